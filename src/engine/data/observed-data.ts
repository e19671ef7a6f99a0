import { memoizeFor } from '../memoize.ts';
import type { Sex } from '../sex.ts';

export type Measure =
  | 'POPULATION'
  | 'DEATH_PROBABILITY'
  | 'DEATH_RATE'
  | 'DEATHS'
  | 'EXPOSURE'
  | 'FERTILITY_RATE'
  | 'IMMIGRATION'
  | 'EMIGRATION'
  | 'NET_MIGRATION';

export type Nationality = 'NATIONAL' | 'FOREIGN';

/** One measure by age as published, in persons or per person. All but `values` is stored as JSON. */
export interface AgeTable {
  readonly measure: Measure;
  /** A stock is for 31 December of this year. */
  readonly year: number;
  readonly sex: Sex;
  /** Absent for the whole territory. */
  readonly region?: string;
  /** Absent for all nationalities together. */
  readonly nationality?: Nationality;
  /** Each group's lower bound, rising. */
  readonly ages: readonly number[];
  /** NaN marks a missing cell. */
  readonly values: Float64Array;
  readonly lastIsOpen: boolean;
  /** Relative sizes of the first single ages within the open group, where they are known. */
  readonly openGroupShape?: readonly number[];
}

/** A dataset's contents. Immutable, so that whatever is derived from it can be memoized. */
export interface ObservedData {
  readonly tables: readonly AgeTable[];
}

export const tablesOf = memoizeFor((data: ObservedData, measure: Measure): readonly AgeTable[] =>
  data.tables.filter((table) => table.measure === measure),
);

/** Sorted. */
export const yearsOf = memoizeFor((data: ObservedData, measure: Measure): readonly number[] =>
  [...new Set(tablesOf(data, measure).map((table) => table.year))].sort((a, b) => a - b),
);

/** The table for the whole population. */
export function findTable(
  data: ObservedData,
  measure: Measure,
  year: number,
  sex: Sex,
): AgeTable | undefined {
  return tablesOf(data, measure).find(
    (table) => table.year === year && table.sex === sex && !table.region && !table.nationality,
  );
}
