import type { AgeVector } from '../ages.ts';
import { fillGapsInLogs } from '../numerics/fill-gaps.ts';

/** What a cell without deaths is taken to hold, where its logarithm is needed. */
const HALF_A_DEATH = 0.5;

export interface FilledRates {
  /** Zero throughout if no age had a death. */
  readonly rates: AgeVector;
  readonly filledAges: readonly number[];
}

/**
 * Makes the rates from `fromAge` to `toAge` fit for a logarithm. A zero becomes half a death over
 * its exposure; without one, it and any missing cell follow the neighbouring ages.
 */
export function fillZeroRates(
  rates: AgeVector,
  fromAge: number,
  toAge: number,
  exposures?: AgeVector,
): FilledRates {
  const filledAges: number[] = [];
  for (let age = fromAge; age <= toAge; age++) if (!(rates[age] > 0)) filledAges.push(age);
  if (filledAges.length === 0) return { rates, filledAges };
  const neighbours = fillGapsInLogs(rates.map((rate) => (rate > 0 ? rate : NaN)));
  const filled = rates.slice();
  for (const age of filledAges) {
    const halfDeath = rates[age] === 0 && exposures?.[age] ? HALF_A_DEATH / exposures[age] : Infinity;
    // In a village half a death is far above any true rate of a child, so it is only a ceiling.
    filled[age] = Math.min(halfDeath, neighbours[age]);
  }
  return { rates: filled, filledAges };
}
