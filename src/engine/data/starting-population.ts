import {
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  invalidInput,
  lastKnownYear,
  lifeTable,
  MAX_AGE,
  memoizeFor,
  type Path,
  pathValue,
  type Sex,
  SEXES,
  sum,
  sumAges,
  type Warning,
  warning,
  type WithWarnings,
} from '../core/index.ts';
import { lastAgeOf, missingGroups } from './age-groups.ts';
import { findTable, requireTable } from './find-table.ts';
import { type AgeTable, type ObservedData, yearsOf } from './observed-data.ts';
import { mortalityAloneHint, mortalityYears, observedMortality } from './observed-mortality.ts';
import { singleAges, splitWarnings } from './single-ages.ts';

/** Tables that stop here leave out the centenarians; they do not claim that there are none. */
const CUT_OFF_AGE = 99;

/**
 * The population on 31 December at every single age. The oldest ages follow the dataset's own life
 * table, so that all of its scenarios start alike; `fallbackMortality` serves if it has none.
 */
export function startingPopulation(
  data: ObservedData,
  year: number,
  fallbackMortality: BySex<AgeVector>,
  lifeTables = data,
): WithWarnings<BySex<AgeVector>> {
  if (yearsOf(data, 'POPULATION').length === 0) throw invalidInput([], lacksPopulation(data));
  const years = mortalityYears(lifeTables);
  const mortality =
    years.length > 0 ? observedMortality(lifeTables, lastKnownYear(years, year)).value : fallbackMortality;
  const stocks = bySex((sex) => stockByAge(requireTable(data, 'POPULATION', year, sex), mortality[sex]));
  return {
    value: bySex((sex) => stocks[sex].value),
    warnings: [...stocks.MALE.warnings, ...stocks.FEMALE.warnings],
  };
}

/** The message for a dataset without any. */
export function lacksPopulation(data: ObservedData): string {
  return ['The dataset has no POPULATION to start from.', ...mortalityAloneHint(data)].join(' ');
}

/** Hundreds of zones share one life table. */
const personYearsOf = memoizeFor((qx: AgeVector, sex: Sex) => lifeTable(qx, sex).personYears);

/** One table of persons at every single age. */
export function stockByAge(published: AgeTable, qx: AgeVector): WithWarnings<AgeVector> {
  const table = withoutMissingTop(published);
  checkComplete(table);
  const { year } = table;
  const [counts, lastAge] = [singleAges(table), lastAgeOf(table)];
  const personYears = personYearsOf(qx, table.sex);
  const warnings: Warning[] = [...splitWarnings(table), ...(table.midYear ? [midYearStock(year)] : [])];
  if (table.lastIsOpen) {
    const message = `The people aged ${lastAge} and over in ${year} were spread over single ages, keeping their total.`;
    if (counts[lastAge] > 0)
      warnings.push(warning('OPEN_GROUP_SPREAD', message, { measure: 'POPULATION', openAge: lastAge, year }));
    return { value: spreadOpenGroup(counts, lastAge, personYears, table.openGroupShape), warnings };
  }
  const ending = `The population of ${year} ends at age ${lastAge}`;
  if (table !== published || lastAge === CUT_OFF_AGE) {
    const message = `${ending}; those aged ${lastAge + 1} and over were estimated from the life table.`;
    warnings.push(warning('OLDEST_AGES_ESTIMATED', message, { year, lastAge }));
    return { value: continueAbove(counts, lastAge, personYears), warnings };
  }
  const message = `${ending} without an open group, so it is taken to have nobody older.`;
  if (counts[lastAge] > 0 && lastAge < CUT_OFF_AGE)
    warnings.push(warning('NO_OPEN_GROUP', message, { year, lastAge }));
  return { value: counts, warnings };
}

/** Above this age a life table can stand in for missing counts. */
const FIRST_ESTIMATED_AGE = 80;

function withoutMissingTop(table: AgeTable): AgeTable {
  const kept = table.values.findLastIndex((count) => !Number.isNaN(count)) + 1;
  if (kept === 0 || !(table.ages[kept] >= FIRST_ESTIMATED_AGE)) return table;
  const [ages, values] = [table.ages.slice(0, kept), table.values.subarray(0, kept)];
  return { ...table, ages, values, lastIsOpen: false, lastAge: table.ages[kept] - 1 };
}

function checkComplete(table: AgeTable): void {
  const subject = `POPULATION for ${table.sex} in ${table.year}`;
  const [firstAge] = table.ages;
  const missing = [
    ...(firstAge > 0 ? [firstAge === 1 ? '0' : `0-${firstAge - 1}`] : []),
    ...missingGroups(table),
  ];
  if (missing.length > 0) {
    throw invalidInput(
      [],
      `${subject} is missing at age ${missing.join(', ')}. A projection needs every age.`,
    );
  }
  if (table.ages.length === 1 && table.lastIsOpen) {
    throw invalidInput([], `${subject} is only a total. A projection needs it by age.`);
  }
}

function midYearStock(year: number): Warning {
  const message = `The population of ${year} was counted at mid-year, so the projected stocks are for mid-year too, not for 31 December.`;
  return warning('MID_YEAR_POPULATION', message, { year });
}

/** Continues `counts` above `lastAge` in proportion to a life table's person-years. */
function continueAbove(counts: AgeVector, lastAge: number, personYears: AgeVector): AgeVector {
  const scale = personYears[lastAge] > 0 ? counts[lastAge] / personYears[lastAge] : 0;
  return ageVector((age) => (age <= lastAge ? counts[age] : scale * personYears[age]));
}

/**
 * Spreads the count at `openAge` over the ages from there on, keeping its total: by `shape` as far
 * as that reaches, and by a life table's person-years beyond.
 */
function spreadOpenGroup(
  counts: AgeVector,
  openAge: number,
  personYears: AgeVector,
  shape: readonly number[] = [1],
): AgeVector {
  const known = ageVector((age) => shape[age - openAge] ?? 0);
  const weights = continueAbove(known, Math.min(MAX_AGE, openAge + shape.length - 1), personYears);
  const scale = counts[openAge] / sumAges(weights);
  return ageVector((age) => (age < openAge ? counts[age] : scale * weights[age]));
}

/** Everyone in the dataset's last population up to `year`, or else in its first. Null if it has none. */
export const populationSize = memoizeFor((data: ObservedData, year: number): number | null => {
  const known = lastKnownYear(yearsOf(data, 'POPULATION'), year);
  const tables = SEXES.flatMap((sex) => findTable(data, 'POPULATION', known, sex) ?? []);
  return tables.length === 0
    ? null
    : sum(tables.flatMap(({ values }) => Array.from(values, (count) => count || 0)));
});

const residentsByYear = memoizeFor<ObservedData, void, Path>((data) =>
  yearsOf(data, 'POPULATION')
    .filter((year) => SEXES.every((sex) => findTable(data, 'POPULATION', year, sex)))
    .map((year) => ({ year: year + 1, value: populationSize(data, year) ?? 0 })),
);

/** Everyone at the start of a year: linear between the stocks of both sexes, and flat outside them. 0 without any. */
export function residentsIn(data: ObservedData, year: number): number {
  const sizes = residentsByYear(data);
  return sizes.length > 0 ? pathValue(sizes, year) : 0;
}
