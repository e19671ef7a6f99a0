import { sumOf } from '../../core/index.ts';
import { type Measure, NATIONALITIES } from '../../data/index.ts';
import { MOVE_MEASURES } from './canton-moves.ts';
import { CELL_COUNT, type ZoneCells } from './cell-layout.ts';
import { EXTERNAL_KINDS, type ExternalKind } from './exchange.ts';
import { type MoveKind, shrunkShares } from '../regions/index.ts';
import { sumOverYears, type ZoneHistory, zoneTotals } from './zone-history.ts';

export interface KeyEstimate {
  readonly years: readonly number[];
  /** Sum to 1 over the zones in every cell. */
  readonly shares: ZoneCells;
}

const CELLS_PER_NATIONALITY = CELL_COUNT / NATIONALITIES.length;

export function keyMeasures(kind: MoveKind): readonly Measure[] {
  return kind === 'INTERNAL'
    ? ['INTERNAL_IMMIGRATION']
    : [MOVE_MEASURES[kind].arrivals, MOVE_MEASURES[kind].net];
}

/**
 * Each zone's share of a cell's arrivals. A thin cell leans on the zone's share of that nationality's
 * arrivals at all ages, and that on its share of the nationality's `people`.
 */
export function estimateKeys(history: ZoneHistory, kind: MoveKind, people: ZoneCells): KeyEstimate {
  const zoneCount = history.zones.length;
  const measures = keyMeasures(kind);
  const measure = measures.find((candidate) => history.years(candidate).length > 0) ?? measures[0];
  const years = history.years(measure);
  // Of a net figure only the gains count: shares of a balance near zero would be wild.
  const arrivals = sumOverYears(years, zoneCount, (year) => history.read(measure, year)).map((count) =>
    Math.max(0, count),
  );

  const everyone = sharesOf(zoneTotals(people), new Float64Array(zoneCount).fill(1 / zoneCount));
  const shares = new Float64Array(arrivals.length);
  for (let first = 0; first < CELL_COUNT; first += CELLS_PER_NATIONALITY) {
    const residents = sharesOf(zoneTotals(people, first, CELLS_PER_NATIONALITY), everyone);
    const prior = shrunkShares(zoneTotals(arrivals, first, CELLS_PER_NATIONALITY), residents);
    for (let cell = first; cell < first + CELLS_PER_NATIONALITY; cell++) {
      shares.set(
        shrunkShares(arrivals.subarray(cell * zoneCount, (cell + 1) * zoneCount), prior),
        cell * zoneCount,
      );
    }
  }
  return { years, shares };
}

function sharesOf(counts: Float64Array, ifNone: Float64Array): Float64Array {
  const total = sumOf(counts);
  return total > 0 ? counts.map((count) => count / total) : ifNone;
}

/** Each zone's yearly gain or loss in each cell. */
export type NetMoves = Readonly<Partial<Record<ExternalKind, ZoneCells>>>;

/** The mean of the history, for the kinds of which it has only net figures. No key can give a zone a loss. */
export function estimateNetMoves(history: ZoneHistory): NetMoves {
  const means = EXTERNAL_KINDS.flatMap((kind) => {
    const { arrivals, net } = MOVE_MEASURES[kind];
    const years = history.years(arrivals).length > 0 ? [] : history.years(net);
    if (years.length === 0) return [];
    const sums = sumOverYears(years, history.zones.length, (year) => history.read(net, year));
    return [[kind, sums.map((sum) => sum / years.length)] as const];
  });
  return Object.fromEntries(means);
}
