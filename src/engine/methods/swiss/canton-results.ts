import { memoize, type Sex, type State } from '../../core/index.ts';
import { NATIONALITIES, type Nationality, OPEN_AGE } from '../../data/index.ts';
import type { Selection, Territory } from '../../population/index.ts';
import type { Assumed } from './assumed.ts';
import type { CantonRates } from './canton-rates.ts';
import {
  CELL_COUNT,
  cellOf,
  type Cells,
  ENTRY_COUNT,
  GROUP_LENGTH,
  groupOf,
  ledgerRow,
  NO_CELLS,
  totalRow,
  type YearLedger,
} from './cell-layout.ts';
import { EXTERNAL_KINDS } from './exchange.ts';
import { keptLedgers, MOVE_KINDS, type MoveKind, type RegionalInputs } from '../regions/index.ts';
import type { Regionalisation } from './regionalisation.ts';
import { cohortsAfter, swissStep } from './swiss-step.ts';

interface Computed {
  readonly assumptions: RegionalInputs;
  readonly territory: Territory;
  readonly regions: Regionalisation;
  /** From the base year to the end year. */
  readonly states: readonly State[];
}

/** One run of the model, which all of its parts read. */
export interface CantonResults extends Computed {
  /** The state that a year opens with. The base year and those past the end take the nearest. */
  readonly before: (year: number) => State;
  readonly rates: (year: number) => CantonRates;
  /** What the fertility factors are multiplied by in each cell: 1 unless the zones are held to the canton. */
  readonly fertilityScale: (year: number) => Cells;
  /** Takes the year's step again, with every cell's entries. */
  readonly ledger: (year: number) => YearLedger;
  readonly hasLedger: (year: number) => boolean;
}

const UNSCALED = NO_CELLS.map(() => 1);

export function cantonResults(
  computed: Computed,
  assumed: (year: number) => Assumed<CantonRates>,
): CantonResults {
  const { assumptions, regions, states } = computed;
  const before = (year: number): State =>
    states[Math.max(0, Math.min(year - 1 - assumptions.baseYear, states.length - 1))];
  const rates = memoize((year: number) => assumed(year).given(cohortsAfter(before(year), regions)));
  return {
    ...computed,
    before,
    rates,
    fertilityScale: memoize((year) => {
      if (!regions.held) return UNSCALED;
      const cohorts = cohortsAfter(before(year), { ...regions, held: false });
      return cohorts('FERTILITY').map((weighted, cell) => (weighted > 0 ? cohorts()[cell] / weighted : 1));
    }),
    ...keptLedgers((year) => {
      const ledger = new Float64Array(ENTRY_COUNT * CELL_COUNT * regions.zoneCount);
      swissStep(before(year), rates(year), regions, ledger);
      return ledger;
    }),
  };
}

export function nationalitiesOf({ nationality }: Selection): readonly Nationality[] {
  return nationality ? [nationality] : NATIONALITIES;
}

/** One row of a state or a ledger, summed over the selected zones. */
export function sumRow(
  { regions }: CantonResults,
  { zones }: Selection,
  table: Float64Array,
  row: number,
): number {
  const first = row * regions.zoneCount;
  let total = 0;
  for (let index = 0; index < zones.length; index++) total += table[first + zones[index]];
  return total;
}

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

/** One entry of a year's accounts, over all ages. */
export function entryTotal(
  results: CantonResults,
  selection: Selection,
  entry: number,
  year: number,
  sex: Sex,
): number {
  const state = results.states[year - results.assumptions.baseYear];
  return nationalitiesOf(selection).reduce(
    (sum, nationality) =>
      sum + sumRow(results, selection, state, totalRow(entry, groupOf(cellOf(nationality, sex, 0)))),
    0,
  );
}
