import { type AgeVector, ageVector, sumAges, weightedSum } from './ages.ts';
import type { Range } from './checks.ts';
import { type BySex, bySex, type Sex, sumOverSexes } from './sexes.ts';
import type { Warning } from './warnings.ts';

/** Mortality whose tables may start late. Below their first age there is no life table and no life expectancy. */
export interface KnownAges {
  /** Absent where both sexes are known from birth. */
  readonly firstKnownAges?: BySex<number>;
}

export function firstKnownAge({ firstKnownAges }: KnownAges, sex: Sex): number {
  return firstKnownAges?.[sex] ?? 0;
}

/** The age from which all of these sources are known, for each sex. */
export function latestStart(sources: readonly KnownAges[]): BySex<number> {
  return bySex((sex) => Math.max(0, ...sources.map((source) => firstKnownAge(source, sex))));
}

/** What a component resolves to: rates for any year, however far ahead. */
export interface Schedule<Rates> extends KnownAges {
  readonly at: (year: number) => Rates;
  /** Rates that give a shape by age where a year has none, as when a shock adds migrants to a flow of zero. */
  readonly pattern?: () => Rates;
  readonly warnings: readonly Warning[];
}

/** Everything assumed for one calendar year. */
export interface YearRates {
  readonly mortality: Mortality;
  readonly fertility: Fertility;
  readonly migration: Migration;
}

/** Probabilities of dying, q(x), with q(MAX_AGE) = 1. */
export type Mortality = BySex<AgeVector>;

export interface Fertility {
  /** Births per woman, by her age on 31 December. */
  readonly rates: AgeVector;
  readonly maleShare: number;
}

/** Boys among live births in Germany, 1991-2010 (Statistisches Bundesamt). */
export const DEFAULT_MALE_SHARE = 0.513;

/** Well above any population's on record, and low enough to catch a rate per 1,000. */
export const TOTAL_FERTILITY_RATES: Range = { min: 0, max: 15 };

/** More than the world's population, and far from overflowing. */
export const MAX_FLOW = 1e10;

/** Arrivals and departures by age on 31 December. Neither is negative. */
export interface Flows {
  readonly immigration: BySex<AgeVector>;
  readonly emigration: BySex<AgeVector>;
}

/** One year's migrants in persons. */
export interface Migration extends Flows {
  /** Further migrants for each resident at the start of the year. A step and a projection never have any: see `among`. */
  readonly perResident?: Flows;
  /** False where only a net figure is assumed, and the two flows are its gains and losses. */
  readonly isGross: boolean;
}

const NOBODY = bySex(() => ageVector());

export const NO_MIGRATION: Migration = { immigration: NOBODY, emigration: NOBODY, isGross: true };

export function flowsOf(vectorOf: (flow: keyof Flows, sex: Sex) => AgeVector): Flows {
  return {
    immigration: bySex((sex) => vectorOf('immigration', sex)),
    emigration: bySex((sex) => vectorOf('emigration', sex)),
  };
}

/** All of the migrants in persons, for a population of this size. */
export function among(migration: Migration, residents: number): Migration {
  const { perResident, isGross } = migration;
  if (!perResident) return migration;
  return {
    ...flowsOf((flow, sex) => weightedSum(migration[flow][sex], 1, perResident[flow][sex], residents)),
    isGross,
  };
}

/** Every vector that a step reads of them, for its key. */
export function vectorsOf({ immigration, emigration, perResident }: Migration): AgeVector[] {
  const flows = [
    immigration,
    emigration,
    ...(perResident ? [perResident.immigration, perResident.emigration] : []),
  ];
  return flows.flatMap(({ MALE, FEMALE }) => [MALE, FEMALE]);
}

export function totalOf(flow: BySex<AgeVector>): number {
  return sumOverSexes(null, (sex) => sumAges(flow[sex]));
}

export function scaleFlow(flow: BySex<AgeVector>, factor: number): BySex<AgeVector> {
  return bySex((sex) => {
    // A loop, because `map` took most of the time of a path in the plain steps.
    const scaled = flow[sex].slice();
    for (let age = 0; age < scaled.length; age++) scaled[age] *= factor;
    return scaled;
  });
}

/** A net figure by age, as its gains and its losses. */
export function asNetMigration(net: BySex<AgeVector>): Migration {
  const positivePart = (sign: number): BySex<AgeVector> =>
    bySex((sex) => {
      const part = net[sex].slice();
      for (let age = 0; age < part.length; age++) part[age] = Math.max(0, sign * part[age]);
      return part;
    });
  return { immigration: positivePart(1), emigration: positivePart(-1), isGross: false };
}

/** One year's closing population and flows, flat so that any method's can be cached alike. */
export type State = Float64Array;
