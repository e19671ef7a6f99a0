import { type Cells, mixCells, NO_CELLS } from '../cells.ts';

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
