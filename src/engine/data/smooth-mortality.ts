import {
  type AgeVector,
  bySex,
  fillGapsInLogs,
  LAST_FITTED_AGE,
  memoizeFor,
  type Sex,
  smoothRates,
  smoothValues,
  toProbability,
  yearsFromTo,
} from '../core/index.ts';
import { deathRates, knownAges } from './death-rates.ts';
import type { ObservedData } from './observed-data.ts';
import { closeLifeTable, type LifeTables, publishedMortality } from './observed-mortality.ts';

/** A published table with P-splines through its ages from 1, so that one year's chance is not projected. */
export const smoothedMortality = memoizeFor((data: ObservedData, year: number): LifeTables => ({
  ...publishedMortality(data, year),
  value: bySex((sex) => smoothed(data, year, sex)),
}));

function smoothed(data: ObservedData, year: number, sex: Sex): AgeVector {
  const table = deathRates(data, year, sex);
  const { qx, deaths, exposures } = table;
  const first = Math.max(1, knownAges(qx).first);
  const last = Math.min(LAST_FITTED_AGE, knownAges(qx).last);
  const ages = yearsFromTo(first, last);
  if (!ages.some((age) => qx[age] > 0)) return publishedMortality(data, year).value[sex];

  const curve = qx.map((q, age) => (age > last ? NaN : q));
  if (deaths && exposures && ages.every((age) => deaths[age] >= 0 && exposures[age] >= 0)) {
    const rates = smoothRates(
      ages.map((age) => deaths[age]),
      ages.map((age) => exposures[age]),
    );
    ages.forEach((age, index) => (curve[age] = toProbability(rates[index], age, sex)));
  } else {
    const { rates: positive } = fillZeroRates(qx, first, last);
    const logs = smoothValues(ages.map((age) => Math.log(positive[age])));
    ages.forEach((age, index) => (curve[age] = Math.min(1, Math.exp(logs[index]))));
  }
  return closeLifeTable({ ...table, qx: curve }, year, sex).value;
}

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
