import type { AgeVector } from '../ages.ts';
import { memoizeFor } from '../memoize.ts';
import type { WithWarnings } from '../warning.ts';
import { type ObservedData, yearsOf } from './observed-data.ts';
import { requireTable, singleAges } from './single-ages.ts';

export function fertilityYears(data: ObservedData): readonly number[] {
  return yearsOf(data, 'FERTILITY_RATE');
}

/** A year's births per woman, by her age on 31 December. */
export const observedFertility = memoizeFor((data: ObservedData, year: number): WithWarnings<AgeVector> => ({
  value: singleAges(requireTable(data, 'FERTILITY_RATE', year, 'FEMALE')),
  warnings: [],
}));
