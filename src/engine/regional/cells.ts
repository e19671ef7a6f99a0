import { type AgeVector, ageVector, sumAges } from '../ages.ts';
import type { Nationality } from '../data/observed-data.ts';
import { type Sex, SEXES } from '../sex.ts';
import { OPEN_AGE } from './age-reached.ts';

export const NATIONALITIES = ['NATIONAL', 'FOREIGN'] as const;
export type ByNationality<T> = Readonly<Record<Nationality, T>>;

export function byNationality<T>(valueOf: (nationality: Nationality) => T): ByNationality<T> {
  return { NATIONAL: valueOf('NATIONAL'), FOREIGN: valueOf('FOREIGN') };
}

export interface Group {
  readonly nationality: Nationality;
  readonly sex: Sex;
}

export const GROUPS: readonly Group[] = NATIONALITIES.flatMap((nationality) =>
  SEXES.map((sex) => ({ nationality, sex })),
);
export const GROUP_LENGTH = OPEN_AGE + 1;
export const CELL_COUNT = GROUPS.length * GROUP_LENGTH;

/** One value for each group and age from 0 to OPEN_AGE. Shared, so never modify one. */
export type Cells = Float64Array;

/** One value for each cell and zone. A cell's zones lie side by side, at `cell * zoneCount + zone`. */
export type ZoneCells = Float64Array;

export const NO_CELLS: Cells = new Float64Array(CELL_COUNT);

export function cellOf(nationality: Nationality, sex: Sex, age: number): number {
  return ((nationality === 'FOREIGN' ? 2 : 0) + (sex === 'FEMALE' ? 1 : 0)) * GROUP_LENGTH + age;
}

export function groupOf(cell: number): number {
  return Math.floor(cell / GROUP_LENGTH);
}

/** Joins each group's values by age. Those above OPEN_AGE are left out. */
export function cellsByGroup(agesOf: (group: Group) => Float64Array): Cells {
  const cells = new Float64Array(CELL_COUNT);
  GROUPS.forEach((group, index) => cells.set(agesOf(group).subarray(0, GROUP_LENGTH), index * GROUP_LENGTH));
  return cells;
}

/** A group's values, and zero above OPEN_AGE. */
export function agesOfGroup(cells: Cells, { nationality, sex }: Group): AgeVector {
  const [vector, first] = [ageVector(), cellOf(nationality, sex, 0)];
  vector.set(cells.subarray(first, first + GROUP_LENGTH));
  return vector;
}

/** Counts up to OPEN_AGE, which takes in all who are older. */
export function closedAtOpenAge(counts: AgeVector): Float64Array {
  return counts.slice(0, GROUP_LENGTH).fill(sumAges(counts, OPEN_AGE), OPEN_AGE);
}

export function mixCells(a: Cells, b: Cells, weightOfB: number): Cells {
  return a.map((value, cell) => value + (b[cell] - value) * weightOfB);
}

export function sumOf(values: Float64Array, from = 0, length = values.length): number {
  let total = 0;
  for (let index = from; index < from + length; index++) total += values[index];
  return total;
}
