import type { AgeVector } from '../ages.ts';
import { memoizeFor } from '../memoize.ts';
import { extendToMaxAge } from '../mortality/extend-to-max-age.ts';
import { type BySex, bySex } from '../sex.ts';
import type { WithWarnings } from '../warning.ts';
import { type ObservedData, yearsOf } from './observed-data.ts';
import { lastAgeOf, requireTable, singleAges } from './single-ages.ts';

export function mortalityYears(data: ObservedData): readonly number[] {
  return yearsOf(data, 'DEATH_PROBABILITY');
}

/** A year's probabilities of dying, at every age. */
export const observedMortality = memoizeFor(
  (data: ObservedData, year: number): WithWarnings<BySex<AgeVector>> => {
    const extended = bySex((sex) => {
      const table = requireTable(data, 'DEATH_PROBABILITY', year, sex);
      return extendToMaxAge(singleAges(table), lastAgeOf(table), sex);
    });
    return {
      value: bySex((sex) => extended[sex].value),
      warnings: [...extended.MALE.warnings, ...extended.FEMALE.warnings],
    };
  },
);
