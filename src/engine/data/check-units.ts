import {
  fillGapsInLogs,
  invalidInput,
  lifeExpectancy,
  type Sex,
  SEXES,
  sumAges,
  TOTAL_FERTILITY_RATES,
} from '../core/index.ts';
import { groupLabel } from './age-groups.ts';
import { ratesFromBirths } from './births.ts';
import { type DeathCounts, ratesFromCounts, withExposure } from './exposure.ts';
import { findTable } from './find-table.ts';
import { type AgeTable, type ObservedData, yearsOf } from './observed-data.ts';
import { singleAges } from './single-ages.ts';
import { singleAgeProbabilities } from './split-mortality.ts';
import { triangleProbability } from './triangles.ts';

/** Below this age a death rate above 1 is a rare accident of tiny numbers. */
const OLDEST_AGES = 90;
const MAX_SHARE_ABOVE_ONE = 0.1;
/** Among so many people, a crude death rate under this limit means deaths in thousands. */
const MANY_PERSON_YEARS = 50_000;
const MIN_CRUDE_DEATH_RATE = 1e-4;

/** Refuses rates that cannot be per person, with the TFR or life expectancy that they would imply. */
export function checkTableUnits(table: AgeTable): void {
  const subject = `${table.measure} for ${table.sex} in ${table.year}`;
  if (table.measure === 'FERTILITY_RATE') {
    const total = sumAges(singleAges({ ...table, values: table.values.map((rate) => rate || 0) }));
    if (total <= TOTAL_FERTILITY_RATES.max) return;
    const implied = `${subject} implies a total fertility rate (TFR) of ${rounded(total)} births per woman.`;
    throw invalidInput(
      [],
      `${implied} The rates must be per woman: are they per 1,000, or counts of births?`,
    );
  }
  if (table.measure === 'DEATH_RATE' && hasImpossibleRates(table)) {
    throw invalidInput(
      [],
      `${subject} ${implication(table)}. The rates must be per person: are they per 1,000?`,
    );
  }
  const index = table.measure === 'DEATH_PROBABILITY' ? table.values.findIndex((q) => q > 1) : -1;
  if (index === -1) return;
  const guess = hasImpossibleRates(table)
    ? 'per 1,000 or in percent'
    : 'death rates (the measure DEATH_RATE)';
  const found = `${subject} is ${table.values[index]} at age ${groupLabel(table, index)}`;
  throw invalidInput(
    [],
    `${found}, and ${implication(table)}. A probability is at most 1: are these ${guess}?`,
  );
}

/** Refuses counts that do not fit together, as when only one table of two is in thousands. */
export function checkUnits(data: ObservedData): void {
  for (const year of yearsOf(data, 'DEATHS')) {
    for (const sex of SEXES) {
      const counts = countsOf(data, year, sex);
      if (counts) checkCounts(counts);
    }
  }
  data.triangles?.forEach(triangleProbability);
}

/** The rates that `data` gives for the years in which `own`, a part of it, has deaths or births. */
export function derivedRates(data: ObservedData, own: ObservedData): AgeTable[] {
  const mortality = yearsOf(own, 'DEATHS').flatMap((year) =>
    SEXES.flatMap((sex) => countsOf(data, year, sex) ?? []),
  );
  const fertility = yearsOf(own, 'BIRTHS').flatMap((year) => ratesFromBirths(data).get(year)?.value ?? []);
  return [...mortality.map(ratesFromCounts), ...fertility];
}

function countsOf(data: ObservedData, year: number, sex: Sex): DeathCounts | undefined {
  const deaths = findTable(data, 'DEATHS', year, sex);
  return deaths && withExposure(data, deaths)?.value;
}

function checkCounts(counts: DeathCounts): void {
  const rates = ratesFromCounts(counts);
  const total = ({ values }: AgeTable): number => values.reduce((sum, value) => sum + (value || 0), 0);
  const [died, lived] = [total(counts.deaths), total(counts.exposure)];
  const hasOldAges = rates.lastIsOpen || rates.ages.some((age) => age >= OLDEST_AGES);
  const tooFew = hasOldAges && lived > MANY_PERSON_YEARS && died > 0 && died / lived < MIN_CRUDE_DEATH_RATE;
  if (!tooFew && !hasImpossibleRates(rates)) return;
  const found = `Dividing the ${rounded(died)} DEATHS for ${rates.sex} in ${rates.year} by ${rounded(lived)} person-years`;
  const guess = tooFew ? 'Are the deaths' : 'Is the population or exposure';
  throw invalidInput([], `${found} ${implication(rates)}. ${guess} in thousands?`);
}

function hasImpossibleRates({ ages, values }: AgeTable): boolean {
  const known = values.filter((value, index) => ages[index] < OLDEST_AGES && !Number.isNaN(value));
  return known.filter((value) => value > 1).length > Math.max(1, known.length * MAX_SHARE_ABOVE_ONE);
}

function implication(table: AgeTable): string {
  const limit = table.measure === 'DEATH_PROBABILITY' ? 1 : Infinity;
  const capped = { ...table, values: table.values.map((value) => Math.min(limit, value)) };
  const [firstAge] = table.ages;
  const years = lifeExpectancy(fillGapsInLogs(singleAgeProbabilities(capped)), table.sex, firstAge);
  return `implies a life expectancy (e${firstAge}) of ${rounded(years)} years`;
}

function rounded(value: number): number {
  return Number(value.toFixed(1));
}
