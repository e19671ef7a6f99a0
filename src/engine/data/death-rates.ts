import {
  type AgeVector,
  ageVector,
  describeYears,
  invalidInput,
  MAX_AGE,
  memoizeFor,
  type Sex,
  SEXES,
  toRate,
  type Warning,
} from '../core/index.ts';
import { isGrouped, lastAgeOf } from './age-groups.ts';
import { checkTableUnits } from './check-units.ts';
import { type DeathCounts, ratesFromCounts, withExposure } from './exposure.ts';
import { findTable } from './find-table.ts';
import { type AgeTable, type ObservedData, type Period, periodOf, yearsOf } from './observed-data.ts';
import { singleAges, splitWarnings } from './single-ages.ts';
import { singleAgeProbabilities } from './split-mortality.ts';

/** One table's mortality by single age, with nothing filled in: NaN is missing or outside the table. */
export interface DeathRates {
  /** Central death rates, which may be 0 or above 1. */
  readonly rates: AgeVector;
  /** Probabilities of dying, at the closed ages only. */
  readonly qx: AgeVector;
  readonly firstAge: number;
  readonly lastAge: number;
  /** If so, `rates`, `deaths` and `exposures` hold the whole open group at `lastAge`. */
  readonly lastIsOpen: boolean;
  readonly deaths?: AgeVector;
  readonly exposures?: AgeVector;
  readonly warnings: readonly Warning[];
}

/** The first and last age that is not NaN. `first` is above `last` if there is none. */
export function knownAges(values: AgeVector): { first: number; last: number } {
  const isKnown = (value: number): boolean => !Number.isNaN(value);
  return { first: Math.max(0, values.findIndex(isKnown)), last: values.findLastIndex(isKnown) };
}

/** The number of deaths that a table rests on, or Infinity if it does not say. */
export function deathsBehind({ deaths }: DeathRates): number {
  return deaths?.reduce((sum, count) => sum + (count || 0), 0) ?? Infinity;
}

/** The years with a table of their own. A longer period has only its middle year. */
export function publishedMortalityYears(data: ObservedData): number[] {
  return [...mortalityPeriods(data).keys()];
}

const ratesOfSex = (sex: Sex): ((data: ObservedData, year: number) => DeathRates) =>
  memoizeFor((data: ObservedData, year: number) => readRates(data, year, sex));
const RATES = { MALE: ratesOfSex('MALE'), FEMALE: ratesOfSex('FEMALE') };

export function deathRates(data: ObservedData, year: number, sex: Sex): DeathRates {
  return RATES[sex](data, year);
}

function readRates(data: ObservedData, year: number, sex: Sex): DeathRates {
  const sources = sourcesOf(data, year, sex);
  if (!sources) {
    const known = describeYears(publishedMortalityYears(data).filter((other) => sourcesOf(data, other, sex)));
    const needs = 'DEATH_PROBABILITY, DEATH_RATE, or DEATHS with EXPOSURE or POPULATION';
    throw invalidInput(
      [],
      `The dataset has no mortality for ${sex} in ${year} (${needs}). Its years for ${sex} are: ${known}.`,
    );
  }
  const table = withOpenEnd(sources.table);
  checkTableUnits(table);
  const [qx, lastAge] = [singleAgeProbabilities(table), lastAgeOf(table)];
  const isRate = table.measure === 'DEATH_RATE';
  const rates = isRate && !isGrouped(table) ? asPublished(table) : qx.map((q, age) => toRate(q, age, sex));
  if (table.lastIsOpen) rates[lastAge] = openRate(table, sources.rates);
  return {
    rates,
    qx,
    firstAge: table.ages[0],
    lastAge,
    lastIsOpen: table.lastIsOpen,
    ...countsFor(table, rates, sources, findTable(data, 'EXPOSURE', year, sex) !== undefined),
    warnings: [...sources.warnings, ...splitWarnings(table)],
  };
}

/** A life table ends with q = 1, which marks its open group even where the label does not. */
function withOpenEnd(table: AgeTable): AgeTable {
  const end = knownAges(table.values).last + 1;
  const [ages, values] = [table.ages.slice(0, end), table.values.subarray(0, end)];
  // Several ones in a row are no closing row: they say that nobody gets so old.
  const isClosingRow = table.measure === 'DEATH_PROBABILITY' && values.at(-1) === 1 && values.at(-2) !== 1;
  return isClosingRow ? { ...table, ages, values, lastIsOpen: true } : table;
}

function asPublished(table: AgeTable): AgeVector {
  const [values, lastAge] = [singleAges(table), lastAgeOf(table)];
  return ageVector((age) => (age >= table.ages[0] && age <= lastAge ? values[age] : NaN));
}

/** In an open group q = 1 is true by definition, and so says nothing about its rate. */
function openRate(table: AgeTable, rates: AgeTable | undefined): number {
  const last = table.values[table.values.length - 1];
  if (table.measure === 'DEATH_RATE') return last;
  if (rates?.lastIsOpen && lastAgeOf(rates) === lastAgeOf(table))
    return rates.values[rates.values.length - 1];
  return last < 1 ? toRate(last, MAX_AGE, table.sex) : NaN;
}

/** Counts at the table's own ages. Without a published exposure, the rates imply it wherever somebody died. */
function countsFor(
  table: AgeTable,
  rates: AgeVector,
  { deaths, counts }: Sources,
  hasExposure: boolean,
): Pick<DeathRates, 'deaths' | 'exposures'> {
  const aligned = (other: AgeTable | undefined): AgeVector | undefined =>
    other && lastAgeOf(other) === lastAgeOf(table) ? asPublished(other) : undefined;
  const [died, lived] = [aligned(counts?.deaths) ?? aligned(deaths), aligned(counts?.exposure)];
  if (!died) return {};
  if (lived && hasExposure && !isGrouped(table)) return { deaths: died, exposures: lived };
  const exposures = ageVector((age) =>
    died[age] > 0 && rates[age] > 0 ? died[age] / rates[age] : (lived?.[age] ?? NaN),
  );
  return { deaths: died, exposures };
}

/** All that a dataset says about one year's mortality of one sex. */
export interface Sources {
  /** Probabilities if there are any, else rates, else deaths over exposures. */
  readonly table: AgeTable;
  readonly rates?: AgeTable;
  readonly deaths?: AgeTable;
  readonly counts?: DeathCounts;
  readonly warnings: readonly Warning[];
}

function sourcesOf(data: ObservedData, year: number, sex: Sex): Sources | undefined {
  const find = (measure: AgeTable['measure']): AgeTable | undefined => {
    const table = findTable(data, measure, year, sex);
    return table?.values.some((value) => !Number.isNaN(value)) ? table : undefined;
  };
  const [probabilities, rates, deaths] = [find('DEATH_PROBABILITY'), find('DEATH_RATE'), find('DEATHS')];
  const counts = deaths && withExposure(data, deaths);
  const table = probabilities ?? rates ?? (counts && ratesFromCounts(counts.value));
  const warnings = (!probabilities && !rates && counts?.warnings) || [];
  return table && { table, rates, deaths, counts: counts?.value, warnings };
}

/** The period behind each published year, in order. */
export const mortalityPeriods = memoizeFor<ObservedData, void, ReadonlyMap<number, Period>>((data) => {
  const measures = ['DEATH_PROBABILITY', 'DEATH_RATE', 'DEATHS'] as const;
  const years = [...new Set(measures.flatMap((measure) => yearsOf(data, measure)))].sort((a, b) => a - b);
  const found = years.map((year) => SEXES.flatMap((sex) => sourcesOf(data, year, sex)?.table ?? []));
  // If no year has both sexes, those with one still count, so that the error can name the missing sex.
  const needed = found.some((tables) => tables.length === SEXES.length) ? SEXES.length : 1;
  return new Map(
    found.filter(({ length }) => length >= needed).map(([table]) => [table.year, periodOf(table)]),
  );
});
