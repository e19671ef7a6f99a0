import {
  type AgeVector,
  bySex,
  describeAges,
  extendToMaxAge,
  fillGapsInLogs,
  firstKnownAge,
  invalidInput,
  inYears,
  type KnownAges,
  LAST_FITTED_AGE,
  latestStart,
  lifeExpectancy,
  type LifeTable,
  lifeTable,
  memoizeFor,
  mergeYears,
  mixVectors,
  type Mortality,
  type Range,
  type Sex,
  type Warning,
  warning,
  type WithWarnings,
  yearsFromTo,
} from '../core/index.ts';
import { deathRates, type DeathRates, deathsBehind, knownAges, mortalityPeriods } from './death-rates.ts';
import { coveredYears, neighboursOf, type ObservedData } from './observed-data.ts';

export interface LifeTables extends WithWarnings<Mortality>, KnownAges {}

/** Every year that a table covers, also within a longer period. */
export const mortalityYears = memoizeFor<ObservedData, void, readonly number[]>((data) =>
  coveredYears(mortalityPeriods(data).values()),
);

/** A sentence for the error of a dataset that cannot be projected, if its mortality can be. */
export function mortalityAloneHint(data: ObservedData): string[] {
  if (mortalityYears(data).length === 0) return [];
  return [
    "For life expectancy, life tables and annuities, the dataset's mortalityForecast needs neither people nor fertility.",
  ];
}

/** The table that is filed under this year, at every age. */
export const publishedMortality = memoizeFor((data: ObservedData, year: number): LifeTables =>
  closeLifeTables((sex) => deathRates(data, year, sex), year),
);

export function closeLifeTables(ratesOf: (sex: Sex) => DeathRates, year: number): LifeTables {
  const closed = bySex((sex) => closeLifeTable(ratesOf(sex), year, sex));
  return {
    value: bySex((sex) => closed[sex].value),
    firstKnownAges: bySex((sex) => closed[sex].firstAge),
    warnings: [...closed.MALE.warnings, ...closed.FEMALE.warnings],
  };
}

/** Linear between the published tables, each at the middle of its period, and flat outside them. */
function interpolatedMortality(data: ObservedData, year: number): LifeTables {
  const { before, after, weightOfAfter } = neighboursOf(mortalityPeriods(data), year);
  const [from, to] = [publishedMortality(data, before), publishedMortality(data, after)];
  if (from === to) return from;
  return {
    value: bySex((sex) => mixVectors(from.value[sex], to.value[sex], weightOfAfter)),
    firstKnownAges: latestStart([from, to]),
    warnings: [...from.warnings, ...to.warnings],
  };
}

/** The probabilities of dying in one of the `mortalityYears`, at every age. */
export const observedMortality = memoizeFor((data: ObservedData, year: number): LifeTables =>
  mortalityPeriods(data).has(year) || !mortalityYears(data).includes(year)
    ? publishedMortality(data, year)
    : interpolatedMortality(data, year),
);

/** A year's period table from its first known age. A year with a table of its own needs only this sex's. */
export function observedLifeTable(
  data: ObservedData,
  year: number,
  sex: Sex,
): LifeTable & { readonly warnings: readonly Warning[] } {
  const between = !mortalityPeriods(data).has(year) && mortalityYears(data).includes(year);
  const both = between ? observedMortality(data, year) : undefined;
  const { value, firstAge, warnings } = both
    ? { ...both, value: both.value[sex], firstAge: firstKnownAge(both, sex) }
    : closeLifeTable(deathRates(data, year, sex), year, sex);
  return { ...lifeTable(value, sex, firstAge), warnings: mergeYears(warnings) };
}

/** With fewer, chance alone moves life expectancy by well over a year. */
const FEW_DEATHS = 100;
/** From the years of famines to well above the highest on record. */
const LIFE_EXPECTANCIES: Range = { min: 15, max: 95 };
/** Tables after this year are someone's projection, and the UN's pass 95 in several countries by 2100. */
const FAR_FUTURE = { afterYear: 2050, range: { min: 15, max: 100 } };

/** q at every age: gaps are interpolated, and the ages above the last known one are fitted. */
export function closeLifeTable(
  table: DeathRates,
  year: number,
  sex: Sex,
): WithWarnings<AgeVector> & { readonly firstAge: number } {
  const { first, last } = knownAges(table.qx);
  if (last < first) throw invalidInput([], `The mortality for ${sex} in ${year} is not given by age.`);
  const openRate = table.lastIsOpen && last === table.lastAge - 1 ? table.rates[table.lastAge] : undefined;
  const closed = extendToMaxAge(fillGapsInLogs(table.qx), last, sex, openRate);

  const warnings: Warning[] = [...closed.warnings];
  if (first > 0) {
    const message = `The life table for ${sex} starts at age ${first}. Younger people take that age's mortality, and have no life expectancy.`;
    warnings.push(warning('LIFE_TABLE_STARTS_LATE', message, { sex, firstAge: first }));
  }
  if (deathsBehind(table) < FEW_DEATHS) {
    const message = `A life table rests on fewer than ${FEW_DEATHS} deaths, so chance shapes it. smoothJumpOff lessens that; a larger population's mortality, by componentId, avoids it.`;
    warnings.push(warning('FEW_DEATHS', message, { limit: FEW_DEATHS }));
  }
  const years = first === 0 ? lifeExpectancy(closed.value, sex) : NaN;
  const plausible = year > FAR_FUTURE.afterYear ? FAR_FUTURE.range : LIFE_EXPECTANCIES;
  if (years < plausible.min || years > plausible.max) {
    const message = `A life table gives a life expectancy at birth outside ${plausible.min} to ${plausible.max} years. Check its unit, and that deaths and population are of one territory.`;
    warnings.push(warning('LIFE_EXPECTANCY_IMPLAUSIBLE', message, { ...plausible }));
  }
  const gaps = yearsFromTo(first, table.lastAge - Number(table.lastIsOpen)).filter((age) =>
    Number.isNaN(table.qx[age]),
  );
  if (gaps.length > 0) {
    // Most years lack some of the very oldest ages, and one warning serves for them all.
    const where = gaps[0] > LAST_FITTED_AGE ? `some ages above ${LAST_FITTED_AGE}` : describeAges(gaps);
    const message = `Mortality for ${sex} is missing at ${where}, and was estimated from the neighbouring ages.`;
    warnings.push(warning('MISSING_CELLS_FILLED', message, { subject: 'mortality', sex, ages: gaps }));
  }
  const lastLived = table.qx.indexOf(1);
  if (lastLived !== -1 && lastLived < LAST_FITTED_AGE) {
    const message = `Nobody passes age ${lastLived}, as its q for ${sex} is 1.`;
    warnings.push(warning('LIFE_TABLE_CLOSED', message, { sex, lastLivedAge: lastLived }));
  } else if (last < LAST_FITTED_AGE - 1) {
    const message = `The single ages of mortality end at ${last}. A logistic curve gives the higher ones${openRate ? ", at the open group's death rate" : ''}.`;
    warnings.push(warning('LIFE_TABLE_CLOSED', message, { lastAge: last }));
  }
  return {
    value: closed.value,
    firstAge: first,
    warnings: [...table.warnings, ...warnings.map((one) => inYears([year], one))],
  };
}
