import type { SeriesCoefficients, SeriesName } from '../../src/engine/models/pooled/coefficients.ts';
import type { Unknown } from './minimise.ts';

/** The coefficients that a step of the fit sets. The curve has an unknown for each knot. */
export type Unknowns = Partial<Record<keyof SeriesCoefficients, Unknown | readonly Unknown[]>>;

const from = (start: number, min: number, max: number): Unknown => ({ start, min, max });

/** `size` is a rough guess of a year's error. */
function errorUnknowns(size: number): Unknowns {
  return {
    shock: from(size, size / 50, 5 * size),
    drift: from(size / 2, size / 50, 3 * size),
    roughnessFading: from(0.05, 0.02, 0.2),
    errorMemory: from(0.9, 0.5, 1),
    errorByStage: from(0, -1, 1),
    unread: from(0, -3, 2),
    unreadByStage: from(0, -1, 1),
  };
}

const momentumMemory = from(0.8, 0.5, 0.95);
const momentumByStage = from(0, -2, 2);
const decline = from(-0.02, -0.05, -0.002);
const gain = (start: number): Unknown => from(start, 0.1, 0.8);

interface Plan {
  /** Errors of the central path count in full from about this size on. */
  readonly smallError: number;
  /** The shares of outcomes that should lie outside each interval that is fitted. */
  readonly misses: readonly number[];
  readonly central: Unknowns;
  readonly error: Unknowns;
}

const misses = [0.2, 0.05];

/** The starts and the bounds are our choices. */
export const UNKNOWNS: Record<SeriesName, Plan> = {
  fertility: {
    smallError: 0.05,
    misses,
    central: {
      // The signs make every rate end between 1 and 2.
      curve: [from(0.02, 0.005, 0.05), decline, decline, decline, decline],
      momentum: from(0.02, 0.002, 0.06),
      momentumMemory,
      momentumByStage,
      noise: from(0.005, 0.001, 0.03),
    },
    error: {
      ...errorUnknowns(0.02),
      driftByRoughness: from(0.5, 0, 1),
      driftByDoubt: from(0.01, 0.001, 0.06),
    },
  },
  women: {
    smallError: 1,
    misses,
    central: {
      curve: [gain(0.4), gain(0.4), gain(0.3), gain(0.2)],
      momentum: from(0.2, 0.02, 0.6),
      momentumMemory,
      momentumByStage,
      noise: from(0.15, 0.02, 1),
    },
    error: { ...errorUnknowns(0.2), driftByDoubt: from(0.1, 0.01, 0.6) },
  },
  gap: {
    smallError: 0.4,
    misses,
    central: {
      curve: [from(3, 1, 9), from(6, 1, 9), from(4, 3, 9)],
      pull: from(0.03, 0.005, 0.1),
      momentum: from(0.1, 0.01, 0.4),
      momentumMemory,
      noise: from(0.1, 0.02, 1),
    },
    error: { ...errorUnknowns(0.1), driftByDoubt: from(0.05, 0.005, 0.3) },
  },
  migration: {
    smallError: 1,
    // A few countries' flights of refugees would widen everybody's 80% interval.
    misses: [0.2],
    central: { pull: from(0.03, 0.01, 0.2), noise: from(3, 0.5, 15) },
    // With a longer memory, which thirty years cannot rule out, a century's sums would run away.
    error: { ...errorUnknowns(1.5), errorMemory: from(0.9, 0.5, 0.95), errorBySize: from(0, -1, 1) },
  },
};

export const UNUSED: SeriesCoefficients = {
  curve: [],
  pull: 0,
  momentum: 0,
  momentumMemory: 0,
  momentumByStage: 0,
  noise: 0,
  shock: 0,
  drift: 0,
  driftByRoughness: 0,
  driftByDoubt: 0,
  roughnessFading: 0,
  errorMemory: 0,
  errorByStage: 0,
  errorBySize: 0,
  unread: 0,
  unreadByStage: 0,
};

export function valuesOf(unknowns: Unknowns, coefficients: SeriesCoefficients): number[] {
  return Object.keys(unknowns).flatMap((name) => coefficients[name as keyof Unknowns]);
}

export function withValues(
  unknowns: Unknowns,
  others: SeriesCoefficients,
  values: readonly number[],
): SeriesCoefficients {
  const left = [...values];
  const entries = Object.entries(unknowns).map(([name, unknown]) => [
    name,
    Array.isArray(unknown) ? left.splice(0, unknown.length) : left.shift(),
  ]);
  return { ...others, ...Object.fromEntries(entries) };
}
