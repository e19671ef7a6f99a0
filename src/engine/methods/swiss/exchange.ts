import { type BySex, invalidInput, type Sex, SEXES, sum, sumOf } from '../../core/index.ts';
import { NATIONALITIES, STANDARD_FLOWS } from '../../data/index.ts';
import { type Assumed, FORMULA } from './assumed.ts';
import {
  CELL_COUNT,
  cellOf,
  type Cells,
  cellsByGroup,
  closedAtOpenAge,
  GROUP_LENGTH,
  groupOf,
  GROUPS,
  mixCells,
  NO_CELLS,
} from './cell-layout.ts';
import { DEPARTURE_FACTOR } from '../regions/index.ts';

/** The canton's moves to and from one kind of place. Departures are the sum of both forms. */
export interface Exchange {
  readonly arrivals: Cells;
  readonly departureRates: Cells;
  readonly departures: Cells;
}

export const EXTERNAL_KINDS = ['INTERNATIONAL', 'INTERCANTONAL'] as const;
export type ExternalKind = (typeof EXTERNAL_KINDS)[number];

export interface SwissMigration extends Readonly<Record<ExternalKind, Exchange>> {
  /** The kinds for which only a net figure is assumed, so that the two flows are its gains and losses. */
  readonly netOnly: readonly ExternalKind[];
}

export const NO_EXCHANGE: Exchange = { arrivals: NO_CELLS, departureRates: NO_CELLS, departures: NO_CELLS };

export function migrationOf(
  exchangeOf: (kind: ExternalKind) => Exchange,
  netOnly: readonly ExternalKind[],
): SwissMigration {
  return { INTERNATIONAL: exchangeOf('INTERNATIONAL'), INTERCANTONAL: exchangeOf('INTERCANTONAL'), netOnly };
}

export const CLOSED: SwissMigration = migrationOf(() => NO_EXCHANGE, []);

export function numbersOf(migration: SwissMigration): Float64Array[] {
  return EXTERNAL_KINDS.flatMap((kind) => {
    const { arrivals, departureRates, departures } = migration[kind];
    return [arrivals, departureRates, departures, Float64Array.of(Number(migration.netOnly.includes(kind)))];
  });
}

export function mixMigration(own: SwissMigration, other: SwissMigration, weight: number): SwissMigration {
  return migrationOf(
    (kind) => ({
      arrivals: mixCells(own[kind].arrivals, other[kind].arrivals, weight),
      departureRates: mixCells(own[kind].departureRates, other[kind].departureRates, weight),
      departures: mixCells(own[kind].departures, other[kind].departures, weight),
    }),
    [...new Set([...own.netOnly, ...other.netOnly])],
  );
}

/**
 * Meets a net figure for all moves across the canton's border. People leave at their own rates, or
 * `baseFlow` of them; moves between cantons keep their proportions; arrivals from abroad make up the rest.
 */
export function scaledMigration(
  moves: SwissMigration,
  net: number,
  baseFlow?: number,
): Assumed<SwissMigration> {
  return {
    inputs: [Float64Array.of(FORMULA.scaledMigration, net, baseFlow ?? -1), ...numbersOf(moves)],
    given(cohorts) {
      const everyone = cohorts();
      const implied = (kind: ExternalKind): Cells => {
        const [{ departureRates, departures }, exposed] = [moves[kind], cohorts(DEPARTURE_FACTOR[kind])];
        return departures.map(
          (count, cell) => count + Math.min(everyone[cell], departureRates[cell] * exposed[cell]),
        );
      };
      const departures = { INTERNATIONAL: implied('INTERNATIONAL'), INTERCANTONAL: implied('INTERCANTONAL') };
      const byRates = sumOf(departures.INTERNATIONAL) + sumOf(departures.INTERCANTONAL);
      // With nobody left to apply the rates to, the figure is out of reach, which the projection reports.
      const departureScale = byRates > 0 ? Math.max(baseFlow ?? byRates, -net) / byRates : 1;
      const arriving = Math.max(0, byRates * departureScale + net);

      const [fromAbroad, fromCantons] = [
        sumOf(moves.INTERNATIONAL.arrivals),
        sumOf(moves.INTERCANTONAL.arrivals),
      ];
      if (arriving > 0 && fromAbroad + fromCantons === 0) {
        throw invalidInput(['migration', 'net'], 'The dataset has no arrivals to spread these migrants by.');
      }
      const swiss = fromAbroad > 0 ? Math.min(arriving, fromCantons * departureScale) : arriving;
      const arrivalScale = {
        INTERNATIONAL: fromAbroad && (arriving - swiss) / fromAbroad,
        INTERCANTONAL: fromCantons && swiss / fromCantons,
      };
      return migrationOf(
        (kind) => ({
          arrivals: moves[kind].arrivals.map((count) => count * arrivalScale[kind]),
          departureRates: NO_CELLS,
          departures: departures[kind].map((count) => count * departureScale),
        }),
        moves.netOnly,
      );
    },
  };
}

/**
 * Changes the arrivals of these sexes from abroad by `persons`, keeping their ages and nationalities. Once nobody
 * arrives, the rest of a loss adds to the departures, at the same ages.
 */
export function withMoreArrivals(
  moves: SwissMigration,
  persons: number,
  sexes: readonly Sex[] = SEXES,
): SwissMigration {
  if (persons === 0) return moves;
  const ofSexes = (cells: Cells): Cells =>
    sexes === SEXES
      ? cells
      : cells.map((count, cell) => (sexes.includes(GROUPS[groupOf(cell)].sex) ? count : 0));
  const { arrivals, departureRates, departures } = moves.INTERNATIONAL;
  const own = ofSexes(arrivals);
  const shape =
    sumOf(own) > 0
      ? own
      : ofSexes(
          sumOf(ofSexes(moves.INTERCANTONAL.arrivals)) > 0 ? moves.INTERCANTONAL.arrivals : STANDARD_ARRIVALS,
        );
  const arriving = Math.max(persons, -sumOf(own));
  const spread = (cells: Cells, count: number): Cells => {
    const [result, scale] = [cells.slice(), count / sumOf(shape)];
    for (let cell = 0; cell < CELL_COUNT; cell++)
      result[cell] = Math.max(0, cells[cell] + shape[cell] * scale);
    return result;
  };
  return {
    ...moves,
    INTERNATIONAL: {
      arrivals: spread(arrivals, arriving),
      departureRates,
      departures: spread(departures, arriving - persons),
    },
  };
}

/** For a canton without any arrivals to take their ages from. */
const STANDARD_ARRIVALS = cellsByGroup(({ nationality, sex }) =>
  nationality === 'NATIONAL' ? closedAtOpenAge(STANDARD_FLOWS.immigration[sex]) : NO_CELLS,
);

/** Meets a net figure for each sex: their sum as `scaledMigration` does, and the split by moves from and to abroad. */
export function splitBetweenSexes(
  total: Assumed<SwissMigration>,
  net: BySex<number>,
): Assumed<SwissMigration> {
  return {
    inputs: [Float64Array.of(FORMULA.migrationBySex, net.MALE, net.FEMALE), ...total.inputs],
    given: (cohorts) =>
      SEXES.reduce((moves, sex) => {
        const ofSex = (cells: Cells): number =>
          sum(NATIONALITIES.map((nationality) => sumOf(cells, cellOf(nationality, sex, 0), GROUP_LENGTH)));
        const reached = sum(
          EXTERNAL_KINDS.map((kind) => ofSex(moves[kind].arrivals) - ofSex(moves[kind].departures)),
        );
        return withMoreArrivals(moves, net[sex] - reached, [sex]);
      }, total.given(cohorts)),
  };
}
