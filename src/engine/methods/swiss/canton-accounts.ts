import { checkInteger, invalidInput, type Sex, SEXES } from '../../core/index.ts';
import { type Nationality, OPEN_AGE } from '../../data/index.ts';
import type { Part, Projection } from '../../population/index.ts';
import type { SwissResults } from './canton-parts.ts';
import { moveKindsOf, sumByAge, sumEntries } from './canton-results.ts';
import { ARRIVALS, cellOf, DEPARTURES, ENTRIES, GROUP_LENGTH } from './cell-layout.ts';
import type { FactorKind, MoveKind } from './regional-settings.ts';

export type SwissPart = Part<SwissResults>;

/** Undefined for a projection by any other method. */
export function swissPartOf({ part }: Projection): SwissPart | undefined {
  return part && 'ledger' in part.results ? (part as SwissPart) : undefined;
}

export function requireSwissPart(projection: Projection): SwissPart {
  const part = swissPartOf(projection);
  if (part) return part;
  throw invalidInput([], 'Only the method SWISS projects regions and nationalities. Set method to SWISS.');
}

/** By the age reached in the year: opening + births - deaths + immigration - emigration + naturalisations = closing. */
export type Accounts = Readonly<
  Record<
    'opening' | 'births' | 'deaths' | 'immigration' | 'emigration' | 'naturalisations' | 'closing',
    readonly number[]
  >
>;

export function accountsOf({ results, selection }: SwissPart, year: number, sex?: Sex | null): Accounts {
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
export function zoneFactors({ results, selection }: SwissPart, kind: FactorKind): ZoneFactor[] {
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
  { results, selection }: SwissPart,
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
