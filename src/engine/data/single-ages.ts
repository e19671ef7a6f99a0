import { type AgeVector, ageVector } from '../ages.ts';
import type { Sex } from '../sex.ts';
import { invalidInput } from '../user-error.ts';
import { describeYears } from '../years.ts';
import { type AgeTable, findTable, type Measure, type ObservedData, yearsOf } from './observed-data.ts';

export function requireTable(data: ObservedData, measure: Measure, year: number, sex: Sex): AgeTable {
  const table = findTable(data, measure, year, sex);
  if (table) return table;
  const known = describeYears(yearsOf(data, measure));
  throw invalidInput([], `The dataset has no ${measure} for ${sex} in ${year}. Its years are: ${known}.`);
}

/** The table's values at their ages, and zero elsewhere. */
export function singleAges(table: AgeTable): AgeVector {
  const vector = ageVector();
  table.ages.forEach((age, index) => (vector[age] = table.values[index]));
  return vector;
}

export function lastAgeOf(table: AgeTable): number {
  return table.ages[table.ages.length - 1];
}
