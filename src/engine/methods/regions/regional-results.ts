import {
  type AgeVector,
  checkInteger,
  type Flows,
  invalidInput,
  memoize,
  type Mortality,
  type Sex,
  SEXES,
  type YearRates,
} from '../../core/index.ts';
import { type Nationality, OPEN_AGE } from '../../data/index.ts';
import type { DividedResults, Flow, Part, Projection, Selection } from '../../population/index.ts';
import type { FactorKind, MoveKind } from './regional-settings.ts';

/** What a method that moves people between zones can tell besides a projection's figures. */
export interface RegionalResults extends DividedResults {
  readonly moversOf: (selection: Selection, kind: MoveKind, year: number, sex: Sex) => Movers;
  /** False where only a net figure is assumed. */
  readonly isGross: (kind: MoveKind, year: number) => boolean;
  /** Both end with OPEN_AGE, which stands for all who are older. The people are those of 31 December. */
  readonly peopleByAge: (selection: Selection, year: number, sexes: readonly Sex[]) => number[];
  readonly flowByAge: (selection: Selection, flow: Flow, year: number, sexes: readonly Sex[]) => number[];
  /** A year's flows by age come from taking its step again, unless that was just done. */
  readonly hasLedger: (year: number) => boolean;
  /** This and `keyOf` are absent for a territory that is not divided. */
  readonly factorsOf?: (kind: FactorKind) => Factors | undefined;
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

/** Each array has a value for each zone. A kind that the method does not read has none. */
export interface Factors {
  readonly inUse: Float64Array;
  readonly estimated: Float64Array;
  readonly observed: Float64Array;
  readonly expected: Float64Array;
  readonly years: readonly number[];
}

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
  const sexes = sex ? [sex] : SEXES;
  const booked = (flow: Flow): number[] => results.flowByAge(selection, flow, year, sexes);
  const lastYear = results.peopleByAge(selection, year - 1, sexes);
  return {
    opening: lastYear.map((count, age) => (lastYear[age - 1] ?? 0) + (age === OPEN_AGE ? count : 0)),
    births: booked('births'),
    deaths: booked('deaths'),
    immigration: booked('immigration'),
    emigration: booked('emigration'),
    naturalisations: booked('naturalisations'),
    closing: results.peopleByAge(selection, year, sexes),
  };
}

export function zoneFactors({ results, selection }: RegionalPart, kind: FactorKind): ZoneFactor[] {
  if (!results.factorsOf) return [];
  const factors = results.factorsOf(kind);
  return selection.zones.map((zone) => ({
    zone: results.territory.zones[zone],
    value: factors?.inUse[zone] ?? 1,
    estimated: factors?.estimated[zone] ?? 1,
    observedEvents: factors?.observed[zone] ?? 0,
    expectedEvents: factors?.expected[zone] ?? 0,
    years: factors?.years ?? [],
  }));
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

/** A selection's rates. Each component is computed when it is first read, since its flows take a step again. */
export function ratesOnDemand(
  { maleShare, isGross }: { readonly maleShare: number; readonly isGross: boolean },
  compute: {
    readonly mortality: () => Mortality;
    readonly fertility: () => AgeVector;
    readonly flows: () => Flows;
  },
): YearRates {
  const mortality = memoize<void, Mortality>(compute.mortality);
  const fertility = memoize<void, AgeVector>(compute.fertility);
  const flows = memoize<void, Flows>(compute.flows);
  return {
    get mortality() {
      return mortality();
    },
    fertility: {
      get rates() {
        return fertility();
      },
      maleShare,
    },
    migration: {
      get immigration() {
        return flows().immigration;
      },
      get emigration() {
        return flows().emigration;
      },
      isGross,
    },
  };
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
