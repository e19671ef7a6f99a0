import type { AgeVector } from '../ages.ts';
import { memoizeFor } from '../memoize.ts';
import type { Migration } from '../migration/migration.ts';
import { type BySex, bySex } from '../sex.ts';
import type { WithWarnings } from '../warning.ts';
import { type Measure, type ObservedData, yearsOf } from './observed-data.ts';
import { requireTable, singleAges } from './single-ages.ts';

export function migrationYears(data: ObservedData): readonly number[] {
  return yearsOf(data, 'IMMIGRATION');
}

/** A year's migrants by age on 31 December. The few in an open group count at its first age. */
export const observedMigration = memoizeFor((data: ObservedData, year: number): WithWarnings<Migration> => {
  const flow = (measure: Measure): BySex<AgeVector> =>
    bySex((sex) => singleAges(requireTable(data, measure, year, sex)));
  return {
    value: { immigration: flow('IMMIGRATION'), emigration: flow('EMIGRATION'), isGross: true },
    warnings: [],
  };
});
