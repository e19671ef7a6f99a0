import { memoizeFor, type Sex, yearsFromTo } from '../core/index.ts';

export type Measure =
  | 'POPULATION'
  | 'DEATH_PROBABILITY'
  | 'DEATH_RATE'
  | 'DEATHS'
  | 'EXPOSURE'
  | 'FERTILITY_RATE'
  | 'SEX_RATIO_AT_BIRTH'
  | 'IMMIGRATION'
  | 'EMIGRATION'
  | 'NET_MIGRATION'
  | RegionalMeasure;

/** Read by the projections of zones, most of them by the method SWISS alone. */
export type RegionalMeasure =
  | 'BIRTHS'
  | 'OPENING_COHORT'
  | 'EMIGRATION_RATE'
  | 'NATURALISATION_RATE'
  | 'NATIONAL_BIRTH_SHARE'
  | 'INTERCANTONAL_IMMIGRATION'
  | 'INTERCANTONAL_EMIGRATION'
  | 'INTERCANTONAL_EMIGRATION_RATE'
  | 'INTERCANTONAL_NET_MIGRATION'
  | 'INTERNAL_IMMIGRATION'
  | 'INTERNAL_EMIGRATION';

export type Nationality = 'NATIONAL' | 'FOREIGN';

/** One measure by age as published, in persons or per person. All but `values` is stored as JSON. */
export interface AgeTable {
  readonly measure: Measure;
  /** A stock is for 31 December of this year. A period's table is filed under its middle year, rounded down. */
  readonly year: number;
  /** Set where the table covers several calendar years. Its counts are the totals of all of them. */
  readonly period?: Period;
  readonly sex: Sex;
  /** Absent for the whole territory. */
  readonly region?: string;
  /** Absent for all nationalities together. */
  readonly nationality?: Nationality;
  /** Each group's lower bound, rising. */
  readonly ages: readonly number[];
  /** NaN marks a missing cell. */
  readonly values: Float64Array;
  readonly lastIsOpen: boolean;
  /** The highest age of a closed last group that is wider than one year, such as 49 for 45-49. */
  readonly lastAge?: number;
  /** Relative sizes of the first single ages within the open group, where they are known. */
  readonly openGroupShape?: readonly number[];
  /** Set on probabilities of dying within the calendar year, by the age reached in it. */
  readonly byAgeReached?: boolean;
  /** Set on fertility rates and migrants by age at the event, rather than by age on 31 December. */
  readonly byCompletedAge?: boolean;
  /** Set on a population that was counted in the middle of its year. */
  readonly midYear?: boolean;
  /** Where the territory changed on this date, the old one's population. `values` is the new one's. */
  readonly formerTerritory?: readonly (number | null)[];
}

/** Both ends are included. */
export interface Period {
  readonly fromYear: number;
  readonly toYear: number;
}

/** One birth year at one age, which it passes in two calendar years: the Lexis triangles II and III. */
export interface TriangleCounts {
  readonly birthYear: number;
  readonly age: number;
  readonly sex: Sex;
  /** P: alive on 31 December of birthYear + age. */
  readonly population: number;
  /** D_II and D_III: died at this age before and after that day. */
  readonly deathsBefore: number;
  readonly deathsAfter: number;
  /** W_II and W_III: net migrants at this age before and after that day. */
  readonly netMigrationBefore: number;
  readonly netMigrationAfter: number;
}

/** The larger regions that each zone belongs to. Stored as JSON. */
export interface Hierarchy {
  readonly levels: readonly string[];
  /** `regions` has one name for each level. */
  readonly zones: readonly { readonly name: string; readonly regions: readonly string[] }[];
}

/** One year's or period's movers by origin and destination. Stored as JSON. */
export interface ZoneMoves extends Pick<AgeTable, 'year' | 'period'> {
  readonly places: readonly string[];
  /** Each has a row for each origin, with a figure for each destination. There are both sexes, or else the total. */
  readonly male?: readonly number[];
  readonly female?: readonly number[];
  readonly total?: readonly number[];
}

/** A dataset's contents. Immutable, so that whatever is derived from it can be memoized. */
export interface ObservedData {
  readonly tables: readonly AgeTable[];
  /** The whole territory's name, where its files give one. */
  readonly territory?: string;
  /** Set where the later tables are known to be a publisher's projection. */
  readonly lastObservedYear?: number;
  readonly hierarchy?: Hierarchy;
  readonly triangles?: readonly TriangleCounts[];
  readonly moves?: readonly ZoneMoves[];
}

export const tablesOf = memoizeFor((data: ObservedData, measure: Measure): readonly AgeTable[] =>
  data.tables.filter((table) => table.measure === measure),
);

/** Sorted. */
export const yearsOf = memoizeFor((data: ObservedData, measure: Measure): readonly number[] =>
  [...new Set(tablesOf(data, measure).map((table) => table.year))].sort((a, b) => a - b),
);

/** The year of the last population that is no projection, which a scenario starts from by default. */
export function lastCountedYear(data: ObservedData): number | undefined {
  return yearsOf(data, 'POPULATION').findLast((year) => year <= (data.lastObservedYear ?? year));
}

const tablesByYear = memoizeFor((data: ObservedData, measure: Measure) => {
  const byYear = new Map<number, AgeTable[]>(yearsOf(data, measure).map((year) => [year, []]));
  for (const table of tablesOf(data, measure)) byYear.get(table.year)?.push(table);
  return byYear;
});

/** A year's tables for every sex, region and nationality. */
export function tablesInYear(data: ObservedData, measure: Measure, year: number): readonly AgeTable[] {
  return tablesByYear(data, measure).get(year) ?? [];
}

export function periodOf({ year, period }: Pick<AgeTable, 'year' | 'period'>): Period {
  return period ?? { fromYear: year, toYear: year };
}

export function lengthOf({ fromYear, toYear }: Period): number {
  return toYear - fromYear + 1;
}

/** Exact, so half a year off the table's `year` for a period of even length. */
export function middleOf({ fromYear, toYear }: Period): number {
  return (fromYear + toYear) / 2;
}

/** The period of each year under which the measure has tables. */
export const periodsOf = memoizeFor(
  (data: ObservedData, measure: Measure): ReadonlyMap<number, Period> =>
    new Map(tablesOf(data, measure).map((table) => [table.year, periodOf(table)])),
);

/** Sorted. */
export function coveredYears(periods: Iterable<Period>): number[] {
  const years = [...periods].flatMap(({ fromYear, toYear }) => yearsFromTo(fromYear, toYear));
  return [...new Set(years)].sort((a, b) => a - b);
}

export interface Neighbours {
  readonly before: number;
  readonly after: number;
  readonly weightOfAfter: number;
}

const middlesOf = memoizeFor<ReadonlyMap<number, Period>, void, { key: number; at: number }[]>((periods) =>
  [...periods].map(([key, period]) => ({ key, at: middleOf(period) })).sort((a, b) => a.at - b.at),
);

/** The published years around `year`, each placed at its period's middle. Outside them, the nearest. */
export function neighboursOf(periods: ReadonlyMap<number, Period>, year: number): Neighbours {
  const points = middlesOf(periods);
  const before = points.findLast(({ at }) => at <= year) ?? points[0];
  const after = points.find(({ at }) => at >= year) ?? before;
  const weightOfAfter = after.at > before.at ? (year - before.at) / (after.at - before.at) : 0;
  return { before: before.key, after: after.key, weightOfAfter };
}

/** An office's life table "for" a year is the mean of up to this many years around it. */
const MAX_CENTRED_YEARS = 3;

/** The year from which a table can be known: its own, or the last of a long period. */
function knownFrom(table: AgeTable): number {
  const period = periodOf(table);
  return lengthOf(period) > MAX_CENTRED_YEARS ? period.toYear : table.year;
}

const knownYears = memoizeFor<ObservedData, void, number[]>(({ tables }) =>
  [...new Set(tables.map(knownFrom))].sort((a, b) => a - b),
);

const cutAfter = memoizeFor(({ tables, triangles, ...others }: ObservedData, year: number): ObservedData => ({
  ...others,
  tables: tables.filter((table) => knownFrom(table) <= year),
  ...(others.moves && { moves: others.moves.filter((moves) => periodOf(moves).toYear <= year) }),
  ...(triangles && { triangles: triangles.filter(({ birthYear, age }) => birthYear + age < year) }),
}));

/** The dataset as it could be known at the end of `year`. Whoever is given this cannot read anything later. */
export function dataUpTo(data: ObservedData, year: number): ObservedData {
  const years = knownYears(data);
  if (years.every((known) => known <= year)) return data;
  return cutAfter(data, years.findLast((known) => known <= year) ?? -Infinity);
}
