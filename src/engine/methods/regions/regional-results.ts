import { checkInteger, invalidInput, type Sex, SEXES } from '../../core/index.ts';
import type { Nationality } from '../../data/index.ts';
import type { DividedResults, Part, Projection, Selection } from '../../population/index.ts';
import type { FactorKind, MoveKind } from './regional-settings.ts';

/** What a method that moves people between zones can tell besides a projection's figures. */
export interface RegionalResults extends DividedResults {
  readonly moversOf: (selection: Selection, kind: MoveKind, year: number, sex: Sex) => Movers;
  /** False where only a net figure is assumed. */
  readonly isGross: (kind: MoveKind, year: number) => boolean;
  readonly accountsOf: (selection: Selection, year: number, sexes: readonly Sex[]) => Accounts;
  /** A year's flows by age come from taking its step again, unless that was just done. */
  readonly hasLedger: (year: number) => boolean;
  /** This and `keyOf` are absent for a territory that is not divided. */
  readonly factorOf?: (zone: number, kind: FactorKind) => Omit<ZoneFactor, 'zone'>;
  readonly keyOf?: (zone: number, kind: MoveKind, sex: Sex, of?: Nationality | null) => Omit<ZoneKey, 'zone'>;
}

export type RegionalPart = Part<RegionalResults>;

export type Movers = Readonly<Record<'arrivals' | 'departures', number>>;

/** By the age reached in the year: opening + births - deaths + immigration - emigration + naturalisations = closing. */
export type Accounts = Readonly<
  Record<
    'opening' | 'births' | 'deaths' | 'immigration' | 'emigration' | 'naturalisations' | 'closing',
    readonly number[]
  >
>;

export interface ZoneFactor {
  readonly zone: string;
  /** In use, so after any override. */
  readonly value: number;
  readonly estimated: number;
  readonly observedEvents: number;
  readonly expectedEvents: number;
  readonly years: readonly number[];
}

/** Of a zone that has the territory's rates. */
export const NO_FACTOR = { value: 1, estimated: 1, observedEvents: 0, expectedEvents: 0, years: [] };

export interface ZoneKey {
  readonly zone: string;
  /** By age reached. In use, so after any override. */
  readonly shares: readonly number[];
  readonly estimated: readonly number[];
  readonly years: readonly number[];
}

/** Undefined for a projection of one population, and for a sum of projections. */
export function regionalPartOf({ part }: Projection): RegionalPart | undefined {
  return part && 'moversOf' in part.results ? (part as RegionalPart) : undefined;
}

export function requireRegionalPart(projection: Projection): RegionalPart {
  const part = regionalPartOf(projection);
  if (part) return part;
  if (projection.part)
    throw invalidInput([], 'A sum has no moves or accounts of its own. Ask each of its scenarios.');
  throw invalidInput([], 'This needs a projection of zones. Give byZone: true, or the method SWISS.');
}

export function accountsOf({ results, selection }: RegionalPart, year: number, sex?: Sex | null): Accounts {
  checkInteger(['year'], year, { min: results.baseYear + 1, max: results.endYear });
  return results.accountsOf(selection, year, sex ? [sex] : SEXES);
}

export function zoneFactors({ results, selection }: RegionalPart, kind: FactorKind): ZoneFactor[] {
  const { factorOf, territory } = results;
  if (!factorOf) return [];
  return selection.zones.map((zone) => ({ zone: territory.zones[zone], ...factorOf(zone, kind) }));
}

export function zoneKeys(
  { results, selection }: RegionalPart,
  kind: MoveKind,
  nationality: Nationality | null | undefined,
  sex: Sex,
): ZoneKey[] {
  const { keyOf, territory } = results;
  if (!keyOf) return [];
  return selection.zones.map((zone) => ({
    zone: territory.zones[zone],
    ...keyOf(zone, kind, sex, nationality),
  }));
}

/** A breakdown asks for the same few years in every part, so their ledgers are kept, up to this size. */
const LEDGER_BYTES = 200 * 2 ** 20;

/** Every cell's entries of a year. They are held weakly, so that a cached projection does not keep them. */
export function keptLedgers(compute: (year: number) => Float64Array): {
  readonly ledger: (year: number) => Float64Array;
  readonly hasLedger: (year: number) => boolean;
} {
  let kept: WeakRef<Map<number, Float64Array>> | undefined;
  return {
    hasLedger: (year) => kept?.deref()?.has(year) ?? false,
    ledger(year) {
      const ledgers = kept?.deref() ?? new Map<number, Float64Array>();
      kept = new WeakRef(ledgers);
      const known = ledgers.get(year);
      if (known) return known;
      const ledger = compute(year);
      if (ledgers.size * ledger.byteLength > LEDGER_BYTES) ledgers.clear();
      ledgers.set(year, ledger);
      return ledger;
    },
  };
}
