import { type AgeVector, mixVectors } from '../ages.ts';
import { memoizeFor } from '../memoize.ts';
import { type BySex, bySex } from '../sex.ts';
import type { WithWarnings } from '../warning.ts';
import { closeLifeTable } from './close-life-table.ts';
import { deathRates, mortalityPeriods } from './death-rates.ts';
import type { ObservedData } from './observed-data.ts';
import { coveredYears, neighboursOf } from './periods.ts';

type LifeTables = WithWarnings<BySex<AgeVector>>;

/** Every year that a table covers, also within a longer period. */
export function mortalityYears(data: ObservedData): readonly number[] {
  return coveredYears(mortalityPeriods(data).values());
}

/** The table that is filed under this year, at every age. */
export const publishedMortality = memoizeFor((data: ObservedData, year: number): LifeTables => {
  const closed = bySex((sex) => closeLifeTable(deathRates(data, year, sex), year, sex));
  return {
    value: bySex((sex) => closed[sex].value),
    warnings: [...closed.MALE.warnings, ...closed.FEMALE.warnings],
  };
});

/** Linear between the published tables, each at the middle of its period, and flat outside them. */
function interpolatedMortality(data: ObservedData, year: number): LifeTables {
  const { before, after, weightOfAfter } = neighboursOf(mortalityPeriods(data), year);
  const [from, to] = [publishedMortality(data, before), publishedMortality(data, after)];
  if (from === to) return from;
  return {
    value: bySex((sex) => mixVectors(from.value[sex], to.value[sex], weightOfAfter)),
    warnings: [...from.warnings, ...to.warnings],
  };
}

/** The probabilities of dying in one of the `mortalityYears`, at every age. */
export const observedMortality = memoizeFor((data: ObservedData, year: number): LifeTables =>
  mortalityPeriods(data).has(year) || !mortalityYears(data).includes(year)
    ? publishedMortality(data, year)
    : interpolatedMortality(data, year),
);
