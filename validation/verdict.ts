import type { Evidence } from './evidence.ts';
import type { Bounds, Figure } from './suite.ts';

export type Verdict = 'ok' | 'MISS' | 'not met' | 'shown';

/** A smaller gap is floating-point noise, which the order of a sum can change. */
export const NOISE = 1e-9;

export function gapOf({ published, ours }: Figure): number {
  return Math.abs(ours - published);
}

export function boundsOf({ tolerance }: Figure): Bounds | undefined {
  return tolerance && !('absolute' in tolerance || 'relative' in tolerance) ? tolerance : undefined;
}

export function allowedGap({ published, tolerance }: Figure): number | undefined {
  if (tolerance && 'absolute' in tolerance) return tolerance.absolute;
  return tolerance && 'relative' in tolerance ? tolerance.relative * Math.abs(published) : undefined;
}

/** How far `ours` lies beyond the nearer bound, as a share of that bound. Negative within the bounds. */
function overshoot(ours: number, { atLeast, atMost }: Bounds): number {
  return Math.max(
    atLeast === undefined ? -Infinity : (atLeast - ours) / (Math.abs(atLeast) || 1),
    atMost === undefined ? -Infinity : (ours - atMost) / (Math.abs(atMost) || 1),
  );
}

/** A figure that is not a number misses, whatever its tolerance and its section. */
export function verdictOf(figure: Figure, evidence: Evidence): Verdict {
  const [gap, bounds] = [gapOf(figure), boundsOf(figure)];
  if (!Number.isFinite(gap)) return 'MISS';
  if (!figure.tolerance) return 'shown';
  if (bounds ? overshoot(figure.ours, bounds) <= 0 : gap <= (allowedGap(figure) ?? 0)) return 'ok';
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

/** The figure that uses most of its tolerance, or is nearest a bound. Where none has one, that with the largest relative gap. */
export function worstOf(figures: readonly Figure[]): Figure {
  const checked = figures.filter(({ tolerance }) => tolerance);
  const badness = (figure: Figure): number => {
    const gap = gapOf(figure);
    if (Number.isNaN(gap)) return Infinity;
    const bounds = boundsOf(figure);
    if (bounds) return 1 + overshoot(figure.ours, bounds);
    // Rounded, so that noise does not decide between equals.
    return gap < NOISE ? 0 : Number((gap / (allowedGap(figure) ?? sizeOf(figure))).toPrecision(6));
  };
  return (checked.length > 0 ? checked : figures).reduce((worst, figure) =>
    badness(figure) > badness(worst) ? figure : worst,
  );
}
