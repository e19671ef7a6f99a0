import { checkInteger } from '../../checks.ts';
import { type Sex, SEXES } from '../../sex.ts';
import { OPEN_AGE } from '../age-reached.ts';
import { cellOf, GROUP_LENGTH } from '../cells.ts';
import { EXTERNAL_KINDS } from '../rates/exchange.ts';
import { MOVE_KINDS, type MoveKind } from '../regional-settings.ts';
import { ARRIVALS, DEPARTURES, ENTRIES, ledgerRow } from '../step/swiss-state.ts';
import { type CantonResults, nationalitiesOf, type Selection, sumRow } from './canton-results.ts';
import type { Part } from './part-projection.ts';

/** By the age reached in the year: opening + births - deaths + immigration - emigration + naturalisations = closing. */
export type Accounts = Readonly<
  Record<
    'opening' | 'births' | 'deaths' | 'immigration' | 'emigration' | 'naturalisations' | 'closing',
    readonly number[]
  >
>;

/** The moves that count as a selection's migration. Those between zones do not cross the canton's border. */
export function moveKindsOf({ regions }: CantonResults, { zones }: Selection): readonly MoveKind[] {
  return zones.length === regions.zoneCount ? EXTERNAL_KINDS : MOVE_KINDS;
}

/** The selection's sums by age, of the rows that `rowOf` gives for its cells. */
export function sumByAge(
  results: CantonResults,
  selection: Selection,
  sexes: readonly Sex[],
  table: Float64Array,
  rowOf: (cell: number) => number = (cell) => cell,
  sums: Float64Array = new Float64Array(GROUP_LENGTH),
): Float64Array {
  for (const nationality of nationalitiesOf(selection)) {
    for (const sex of sexes) {
      const first = cellOf(nationality, sex, 0);
      for (let age = 0; age <= OPEN_AGE; age++)
        sums[age] += sumRow(results, selection, table, rowOf(first + age));
    }
  }
  return sums;
}

/** Each entry's persons by age, added together. */
export function sumEntries(
  results: CantonResults,
  selection: Selection,
  year: number,
  sexes: readonly Sex[],
  entries: readonly number[],
): Float64Array {
  const sums = new Float64Array(GROUP_LENGTH);
  for (const entry of entries)
    sumByAge(results, selection, sexes, results.ledger(year), (cell) => ledgerRow(entry, cell), sums);
  return sums;
}

export function accountsOf({ results, selection }: Part, year: number, sex?: Sex | null): Accounts {
  const { baseYear, endYear } = results.assumptions;
  checkInteger(['year'], year, { min: baseYear + 1, max: endYear });
  const sexes = sex ? [sex] : SEXES;
  const booked = (...entries: number[]): number[] => [
    ...sumEntries(results, selection, year, sexes, entries),
  ];
  const kinds = moveKindsOf(results, selection);
  const lastYear = [...sumByAge(results, selection, sexes, results.before(year))];
  return {
    opening: lastYear.map((count, age) => (lastYear[age - 1] ?? 0) + (age === OPEN_AGE ? count : 0)),
    births: booked(ENTRIES.births),
    deaths: booked(ENTRIES.deaths),
    immigration: booked(...kinds.map((kind) => ARRIVALS[kind])),
    emigration: booked(...kinds.map((kind) => DEPARTURES[kind])),
    naturalisations: booked(ENTRIES.naturalisations),
    closing: [...sumByAge(results, selection, sexes, results.before(year + 1))],
  };
}
