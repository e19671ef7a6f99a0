import type { Nationality } from '../../data/observed-data.ts';
import type { Sex } from '../../sex.ts';
import { cellOf, GROUP_LENGTH } from '../cells.ts';
import type { FactorKind, MoveKind } from '../regional-settings.ts';
import type { Part } from './part-projection.ts';

export interface ZoneFactor {
  readonly zone: string;
  /** In use, so after any override. */
  readonly value: number;
  readonly estimated: number;
  readonly observedEvents: number;
  readonly expectedEvents: number;
  readonly years: readonly number[];
}

export interface ZoneKey {
  readonly zone: string;
  /** By age reached. In use, so after any override. */
  readonly shares: readonly number[];
  readonly estimated: readonly number[];
  readonly years: readonly number[];
}

/** One for each of the part's zones, and none for a canton that is not divided. */
export function zoneFactors({ results, selection }: Part, kind: FactorKind): ZoneFactor[] {
  const { estimates, factors } = results.regions;
  if (!estimates) return [];
  const { values, observed, expected, years } = estimates.factors[kind];
  return selection.zones.map((zone) => ({
    zone: results.territory.zones[zone],
    value: factors[kind][zone],
    estimated: values[zone],
    observedEvents: observed[zone],
    expectedEvents: expected[zone],
    years,
  }));
}

export function zoneKeys(
  { results, selection }: Part,
  kind: MoveKind,
  nationality: Nationality,
  sex: Sex,
): ZoneKey[] {
  const { estimates, keys, zoneCount } = results.regions;
  if (!estimates) return [];
  const { shares, years } = estimates.keys[kind];
  const byAge = (table: Float64Array, zone: number): number[] =>
    Array.from({ length: GROUP_LENGTH }, (_, age) => table[cellOf(nationality, sex, age) * zoneCount + zone]);
  return selection.zones.map((zone) => ({
    zone: results.territory.zones[zone],
    shares: byAge(keys[kind], zone),
    estimated: byAge(shares, zone),
    years,
  }));
}
