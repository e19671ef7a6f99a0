import type { Nationality } from '../../data/observed-data.ts';
import { memoize } from '../../memoize.ts';
import type { Assumptions } from '../../projection/assumptions.ts';
import type { State } from '../../projection/step-model.ts';
import { CELL_COUNT, type Cells, NATIONALITIES, NO_CELLS } from '../cells.ts';
import type { Assumed } from '../rates/assumed.ts';
import type { CantonRates } from '../rates/canton-rates.ts';
import type { Regionalisation } from '../regionalisation.ts';
import { ENTRY_COUNT, type Ledger } from '../step/swiss-state.ts';
import { cohortsAfter, swissStep } from '../step/swiss-step.ts';
import type { Territory } from '../territory.ts';

/** Some of the canton's people. */
export interface Selection {
  /** Indices, rising. */
  readonly zones: readonly number[];
  readonly nationality?: Nationality;
}

interface Computed {
  readonly assumptions: Assumptions;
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
  readonly ledger: (year: number) => Ledger;
  readonly hasLedger: (year: number) => boolean;
}

const UNSCALED = NO_CELLS.map(() => 1);
/** A breakdown asks for the same few years in every part, so their ledgers are kept, up to this size. */
const LEDGER_BYTES = 200 * 2 ** 20;

export function cantonResults(
  computed: Computed,
  assumed: (year: number) => Assumed<CantonRates>,
): CantonResults {
  const { assumptions, regions, states } = computed;
  const before = (year: number): State =>
    states[Math.max(0, Math.min(year - 1 - assumptions.baseYear, states.length - 1))];
  const rates = memoize((year: number) => assumed(year).given(cohortsAfter(before(year), regions)));
  // Held weakly, so that a cached projection does not keep them.
  let kept: WeakRef<Map<number, Ledger>> | undefined;
  return {
    ...computed,
    before,
    rates,
    fertilityScale: memoize((year) => {
      if (!regions.held) return UNSCALED;
      const cohorts = cohortsAfter(before(year), { ...regions, held: false });
      return cohorts('FERTILITY').map((weighted, cell) => (weighted > 0 ? cohorts()[cell] / weighted : 1));
    }),
    hasLedger: (year) => kept?.deref()?.has(year) ?? false,
    ledger(year) {
      const ledgers = kept?.deref() ?? new Map<number, Ledger>();
      kept = new WeakRef(ledgers);
      const known = ledgers.get(year);
      if (known) return known;
      const ledger = new Float64Array(ENTRY_COUNT * CELL_COUNT * regions.zoneCount);
      swissStep(before(year), rates(year), regions, ledger);
      if (ledgers.size * ledger.byteLength > LEDGER_BYTES) ledgers.clear();
      ledgers.set(year, ledger);
      return ledger;
    },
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
