import type { Evidence } from './evidence.ts';
import type { Figure } from './suite.ts';

export type Verdict = 'ok' | 'MISS' | 'not met' | 'shown';

/** A smaller gap is floating-point noise, which the order of a sum can change. */
export const NOISE = 1e-9;

export function gapOf({ published, ours }: Figure): number {
  return Math.abs(ours - published);
}

export function allowedGap({ published, tolerance }: Figure): number | undefined {
  return (
    tolerance && ('absolute' in tolerance ? tolerance.absolute : tolerance.relative * Math.abs(published))
  );
}

/** A figure that is not a number misses, whatever its tolerance and its section. */
export function verdictOf(figure: Figure, evidence: Evidence): Verdict {
  const [gap, allowed] = [gapOf(figure), allowedGap(figure)];
  if (!Number.isFinite(gap)) return 'MISS';
  if (allowed === undefined) return 'shown';
  if (gap <= allowed) return 'ok';
  return evidence === 'NOT_MET' ? 'not met' : 'MISS';
}

function sizeOf({ published, scale = 0 }: Figure): number {
  return Math.abs(published === 0 ? scale : published);
}

/** True of a tolerance as large as the published value, which an answer of zero would meet. */
export function cannotFail(figure: Figure): boolean {
  const allowed = allowedGap(figure) ?? 0;
  return allowed > 0 && allowed >= sizeOf(figure);
}

/** The figure that uses most of its tolerance. Where none has one, that with the largest relative gap. */
export function worstOf(figures: readonly Figure[]): Figure {
  const checked = figures.filter(({ tolerance }) => tolerance);
  const badness = (figure: Figure): number => {
    const gap = gapOf(figure);
    if (Number.isNaN(gap)) return Infinity;
    // Rounded, so that noise does not decide between equals.
    return gap < NOISE ? 0 : Number((gap / (allowedGap(figure) ?? sizeOf(figure))).toPrecision(6));
  };
  return (checked.length > 0 ? checked : figures).reduce((worst, figure) =>
    badness(figure) > badness(worst) ? figure : worst,
  );
}
