import { type AgeVector, ageVector, type Sex, SEXES, type State, sumAges } from '../../core/index.ts';
import { NATIONALITIES, type Nationality, OPEN_AGE } from '../../data/index.ts';
import type { FactorKind, MoveKind } from '../regions/index.ts';

/** The zones share the canton's mortality. */
export type CantonFactor = Exclude<FactorKind, 'MORTALITY'>;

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

export function joinZones<Zone>(zones: readonly Zone[], cellsOf: (zone: Zone) => Cells): ZoneCells {
  const joined = new Float64Array(CELL_COUNT * zones.length);
  zones.forEach((zone, index) => {
    const cells = cellsOf(zone);
    for (let cell = 0; cell < CELL_COUNT; cell++) joined[cell * zones.length + index] = cells[cell];
  });
  return joined;
}

/**
 * A state is a table with a column for each zone. Its rows are the cells' closing population, and then
 * each entry of the accounts for each group, summed over the ages.
 */
export const ENTRIES = { births: 0, deaths: 1, naturalisations: 2, cappedEmigration: 3 } as const;
export const ARRIVALS: Readonly<Record<MoveKind, number>> = {
  INTERNATIONAL: 4,
  INTERCANTONAL: 5,
  INTERNAL: 6,
};
export const DEPARTURES: Readonly<Record<MoveKind, number>> = {
  INTERNATIONAL: 7,
  INTERCANTONAL: 8,
  INTERNAL: 9,
};
export const ENTRY_COUNT = 10;
export const ROW_COUNT = CELL_COUNT + ENTRY_COUNT * GROUPS.length;

/** A year's entries in every cell, too large to keep for every year. Laid out like a state. */
export type YearLedger = Float64Array;

export function totalRow(entry: number, group: number): number {
  return CELL_COUNT + entry * GROUPS.length + group;
}

export function ledgerRow(entry: number, cell: number): number {
  return entry * CELL_COUNT + cell;
}

/**
 * Writes each zone's cohort that reaches a cell's age in the year after `previous`. Those to be born are
 * not known yet, so last year's infants stand in for them.
 */
export function readOpening(previous: State, cell: number, cohort: Float64Array): void {
  const age = cell % GROUP_LENGTH;
  const zones = cohort.length;
  const from = (age === 0 ? cell : cell - 1) * zones;
  for (let zone = 0; zone < zones; zone++) cohort[zone] = previous[from + zone];
  if (age === OPEN_AGE)
    for (let zone = 0; zone < zones; zone++) cohort[zone] += previous[from + zones + zone];
}
