import { sumOf } from '../cells.ts';

/**
 * Every estimate is drawn towards a neutral one that weighs as much as this many events. Our choice: for
 * a factor it is a gamma prior with mean 1 and a standard deviation of about 0.3.
 */
const PRIOR_EVENTS = 10;

/** Observed over expected events: 1 where there are none, and the plain ratio where there are many. */
export function shrunkRatio(observed: number, expected: number): number {
  return (observed + PRIOR_EVENTS) / (expected + PRIOR_EVENTS);
}

/** The zones' shares of `counts`: `prior` where there are none. They sum to 1 if the prior does. */
export function shrunkShares(counts: Float64Array, prior: Float64Array): Float64Array {
  const total = sumOf(counts) + PRIOR_EVENTS;
  return counts.map((count, zone) => (count + PRIOR_EVENTS * prior[zone]) / total);
}
