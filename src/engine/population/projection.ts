import {
  type AgeVector,
  type BySex,
  checkInteger,
  distinctWarnings,
  type FieldPath,
  invalidInput,
  type KnownAges,
  memoize,
  type Sex,
  totalOf,
  type Warning,
  type YearRates,
  yearsFromTo,
} from '../core/index.ts';
import type { Nationality } from '../data/index.ts';
import type { Territory } from './territory.ts';

export type Flow = 'births' | 'deaths' | 'immigration' | 'emigration' | 'naturalisations';

/** A population through the years: all that an indicator may read, whatever produced it. */
export interface Projection extends KnownAges {
  readonly baseYear: number;
  readonly endYear: number;
  /** On 31 December, from the base year to the end year. */
  readonly population: (year: number) => BySex<AgeVector>;
  /** As realised, from the year after the base year. */
  readonly flow: (flow: Flow, year: number, sex: Sex) => number;
  /** As assumed, from the base year on and also past the end year. */
  readonly rates: (year: number) => YearRates;
  readonly warnings: readonly Warning[];
  /** Set if it can be divided. */
  readonly part?: Part;
}

/** Some of a population's people. */
export interface Selection {
  /** Indices, rising. */
  readonly zones: readonly number[];
  readonly nationality?: Nationality;
}

/** Results that are kept by zone, and perhaps by nationality, and can be summed over any selection. */
export interface DividedResults extends KnownAges {
  readonly baseYear: number;
  readonly endYear: number;
  readonly territory: Territory;
  /** 1 for a territory that is not divided. */
  readonly zoneCount: number;
  readonly hasNationalities: boolean;
  /** The highest age that is kept, which stands for all who are older. */
  readonly lastAge: number;
  readonly populationOf: (selection: Selection, year: number) => BySex<AgeVector>;
  readonly flowOf: (selection: Selection, flow: Flow, year: number, sex: Sex) => number;
  readonly ratesOf: (selection: Selection, year: number) => YearRates;
  readonly warningsOf: (selection: Selection) => readonly Warning[];
}

/** Where a projection lies within divided results. */
export interface Part<Results = DividedResults> {
  readonly results: Results;
  readonly selection: Selection;
  /** Another part of the same results. Nothing is projected again. */
  readonly select: (selection: Selection) => Projection;
}

/** Sums are taken when they are read, so that hundreds of parts cost no more memory than one. */
export function projectionOf(
  results: DividedResults,
  selection: Selection = { zones: yearsFromTo(0, results.zoneCount - 1) },
): Projection {
  const warnings = memoize<void, Warning[]>(() => distinctWarnings(results.warningsOf(selection)));
  return {
    baseYear: results.baseYear,
    endYear: results.endYear,
    firstKnownAges: results.firstKnownAges,
    population: keepLast((year) => results.populationOf(selection, year)),
    flow: (flow, year, sex) => results.flowOf(selection, flow, year, sex),
    rates: keepLast((year) => results.ratesOf(selection, year)),
    get warnings() {
      return warnings();
    },
    part: { results, selection, select: (other) => projectionOf(results, other) },
  };
}

function keepLast<Value>(compute: (year: number) => Value): (year: number) => Value {
  let last: { readonly year: number; readonly value: Value } | undefined;
  return (year) => (last?.year === year ? last : (last = { year, value: compute(year) })).value;
}

/** The same projection with further warnings, which its parts share. They are found when they are first read. */
export function withWarnings(projection: Projection, more: () => readonly Warning[]): Projection {
  const { baseYear, endYear, firstKnownAges, population, flow, rates, part } = projection;
  const added = memoize<void, readonly Warning[]>(more);
  const warnings = memoize<void, Warning[]>(() => distinctWarnings([...projection.warnings, ...added()]));
  return {
    baseYear,
    endYear,
    firstKnownAges,
    population,
    flow,
    rates,
    get warnings() {
      return warnings();
    },
    ...(part && { part: { ...part, select: (selection) => withWarnings(part.select(selection), added) } }),
  };
}

export function totalPopulation(projection: Projection, year: number): number {
  return totalOf(projection.population(year));
}

export function checkProjectedYear(field: FieldPath, year: number, { baseYear, endYear }: Span): void {
  checkInteger(field, year, { min: baseYear, max: endYear });
}

export type Span = Pick<Projection, 'baseYear' | 'endYear'>;

/** The years that all cover. There must be one. */
export function sharedYears(spans: readonly Span[]): Span {
  const baseYear = Math.max(...spans.map((span) => span.baseYear));
  const endYear = Math.min(...spans.map((span) => span.endYear));
  if (baseYear <= endYear) return { baseYear, endYear };
  throw invalidInput(
    [],
    `The scenarios share no year: one ends in ${endYear}, and another starts in ${baseYear}.`,
  );
}
