import { AGE_COUNT, emptyState, type Sex, SEXES, type State } from '../../core/index.ts';
import { CELL_COUNT, cellOf, type ZoneCells } from './zone-cells.ts';

/** Whether each entry adds people to a zone or takes them. Arrivals and departures are those between zones. */
const SIGNS = { births: 1, deaths: -1, immigration: 1, emigration: -1, arrivals: 1, departures: -1 } as const;
export type Entry = keyof typeof SIGNS;
const ENTRIES = Object.keys(SIGNS) as Entry[];

const WHOLE_LENGTH = emptyState().length;
const ROW_COUNT = CELL_COUNT + ENTRIES.length * SEXES.length;

/**
 * A view of a state. That holds the territory's own state, the zones' people, each entry's total for each sex and
 * zone, and last the planned movers who could not be found.
 */
export class ZoneBooks {
  readonly whole: State;
  readonly people: ZoneCells;
  private readonly zoneCount: number;

  /** `ledger` takes every entry of every cell, which is too much to keep for every year. */
  constructor(
    readonly state: State,
    private readonly ledger?: Float64Array,
  ) {
    this.zoneCount = (state.length - WHOLE_LENGTH - 1) / ROW_COUNT;
    this.whole = state.subarray(0, WHOLE_LENGTH);
    this.people = state.subarray(WHOLE_LENGTH, WHOLE_LENGTH + CELL_COUNT * this.zoneCount);
  }

  /** Of the territory's state, with nobody in the zones yet. */
  static opened(whole: State, zoneCount: number, ledger?: Float64Array): ZoneBooks {
    const state = new Float64Array(WHOLE_LENGTH + ROW_COUNT * zoneCount + 1);
    state.set(whole);
    return new ZoneBooks(state, ledger);
  }

  get unmet(): number {
    return this.state[this.state.length - 1];
  }

  set unmet(persons: number) {
    this.state[this.state.length - 1] = persons;
  }

  /** By zone. */
  totals(entry: Entry, sex: Sex): Float64Array {
    const first = this.firstTotal(entry, cellOf(sex, 0));
    return this.state.subarray(first, first + this.zoneCount);
  }

  /** Books a cell's events in each of `zones`, or in all, and changes its people by them. */
  add(entry: Entry, cell: number, counts: Float64Array, zones?: readonly number[]): void {
    const { people, state } = this;
    const [first, firstTotal, sign] = [cell * this.zoneCount, this.firstTotal(entry, cell), SIGNS[entry]];
    const entries = this.ledger && entriesIn(this.ledger, entry);
    for (let at = 0; at < counts.length; at++) {
      const zone = zones ? zones[at] : at;
      // Rounding must not leave less than nobody.
      people[first + zone] = Math.max(0, people[first + zone] + sign * counts[at]);
      state[firstTotal + zone] += counts[at];
      if (entries) entries[first + zone] += counts[at];
    }
  }

  private firstTotal(entry: Entry, cell: number): number {
    const row = CELL_COUNT + ENTRIES.indexOf(entry) * SEXES.length + Math.floor(cell / AGE_COUNT);
    return WHOLE_LENGTH + row * this.zoneCount;
  }
}

export function emptyLedger(zoneCount: number): Float64Array {
  return new Float64Array(ENTRIES.length * CELL_COUNT * zoneCount);
}

export function entriesIn(ledger: Float64Array, entry: Entry): ZoneCells {
  const length = ledger.length / ENTRIES.length;
  return ledger.subarray(ENTRIES.indexOf(entry) * length, (ENTRIES.indexOf(entry) + 1) * length);
}

export function sumOfZones(row: Float64Array, zones: readonly number[]): number {
  let total = 0;
  for (let at = 0; at < zones.length; at++) total += row[zones[at]];
  return total;
}
