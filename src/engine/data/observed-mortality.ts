import { type AgeVector, mixVectors } from '../core/ages.ts';
import type { Range } from '../core/checks.ts';
import { describeAges } from '../core/describe.ts';
import { invalidInput } from '../core/errors.ts';
import { fillGapsInLogs } from '../core/interpolate.ts';
import { lifeExpectancy, type LifeTable, lifeTable } from '../core/life-table.ts';
import { memoizeFor } from '../core/memoize.ts';
import { extendToMaxAge, LAST_FITTED_AGE } from '../core/old-age-mortality.ts';
import { type BySex, bySex, type Sex } from '../core/sexes.ts';
import { inYears, mergeYears, type Warning, type WithWarnings } from '../core/warnings.ts';
import { yearsFromTo } from '../core/years.ts';
import { deathRates, type DeathRates, deathsBehind, knownAges, mortalityPeriods } from './death-rates.ts';
import { coveredYears, neighboursOf, type ObservedData } from './observed-data.ts';

type LifeTables = WithWarnings<BySex<AgeVector>>;

/** Every year that a table covers, also within a longer period. */
export function mortalityYears(data: ObservedData): readonly number[] {
  return coveredYears(mortalityPeriods(data).values());
}

/** The table that is filed under this year, at every age. */
export const publishedMortality = memoizeFor((data: ObservedData, year: number): LifeTables => {
  const closed = bySex((sex) => closeLifeTable(deathRates(data, year, sex), year, sex));
  return {
    value: bySex((sex) => closed[sex].value),
    warnings: [...closed.MALE.warnings, ...closed.FEMALE.warnings],
  };
});

/** Linear between the published tables, each at the middle of its period, and flat outside them. */
function interpolatedMortality(data: ObservedData, year: number): LifeTables {
  const { before, after, weightOfAfter } = neighboursOf(mortalityPeriods(data), year);
  const [from, to] = [publishedMortality(data, before), publishedMortality(data, after)];
  if (from === to) return from;
  return {
    value: bySex((sex) => mixVectors(from.value[sex], to.value[sex], weightOfAfter)),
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
  const { value, warnings } = both
    ? { ...both, value: both.value[sex] }
    : closeLifeTable(deathRates(data, year, sex), year, sex);
  return { ...lifeTable(value, sex, firstKnownAge(warnings, sex)), warnings: mergeYears(warnings) };
}

/** With fewer, chance alone moves life expectancy by well over a year. */
const FEW_DEATHS = 100;
/** From the years of famines to well above the highest on record. */
const LIFE_EXPECTANCIES: Range = { min: 15, max: 95 };

/** q at every age: gaps are interpolated, and the ages above the last known one are fitted. */
export function closeLifeTable(table: DeathRates, year: number, sex: Sex): WithWarnings<AgeVector> {
  const { first, last } = knownAges(table.qx);
  if (last < first) throw invalidInput([], `The mortality for ${sex} in ${year} is not given by age.`);
  const openRate = table.lastIsOpen && last === table.lastAge - 1 ? table.rates[table.lastAge] : undefined;
  const closed = extendToMaxAge(fillGapsInLogs(table.qx), last, sex, openRate);

  const warnings: Warning[] = [...closed.warnings];
  if (first > 0) warnings.push(lateStart(sex, first));
  if (deathsBehind(table) < FEW_DEATHS) {
    const message = `A life table rests on fewer than ${FEW_DEATHS} deaths, so chance shapes it. smoothJumpOff lessens that; a larger population's mortality, by componentId, avoids it.`;
    warnings.push({ code: 'FEW_DEATHS', message });
  }
  const years = first === 0 ? lifeExpectancy(closed.value, sex) : NaN;
  if (years < LIFE_EXPECTANCIES.min || years > LIFE_EXPECTANCIES.max) {
    const message = `A life table gives a life expectancy at birth outside ${LIFE_EXPECTANCIES.min} to ${LIFE_EXPECTANCIES.max} years. Check its unit, and that deaths and population are of one territory.`;
    warnings.push({ code: 'LIFE_EXPECTANCY_IMPLAUSIBLE', message });
  }
  const gaps = yearsFromTo(first, table.lastAge - Number(table.lastIsOpen)).filter((age) =>
    Number.isNaN(table.qx[age]),
  );
  if (gaps.length > 0) {
    // Most years lack some of the very oldest ages, and one warning serves for them all.
    const where = gaps[0] > LAST_FITTED_AGE ? `some ages above ${LAST_FITTED_AGE}` : describeAges(gaps);
    const message = `Mortality for ${sex} is missing at ${where}, and was estimated from the neighbouring ages.`;
    warnings.push({ code: 'MISSING_CELLS_FILLED', message });
  }
  const lastLived = table.qx.indexOf(1);
  if (lastLived !== -1 && lastLived < LAST_FITTED_AGE) {
    const message = `Nobody passes age ${lastLived}, as its q for ${sex} is 1.`;
    warnings.push({ code: 'LIFE_TABLE_CLOSED', message });
  } else if (last < LAST_FITTED_AGE - 1) {
    const message = `The single ages of mortality end at ${last}. A logistic curve gives the higher ones${openRate ? ", at the open group's death rate" : ''}.`;
    warnings.push({ code: 'LIFE_TABLE_CLOSED', message });
  }
  return {
    value: closed.value,
    warnings: [...table.warnings, ...warnings.map((one) => inYears([year], one))],
  };
}

/** Travels with the other warnings, and so reaches every result that rests on the table. */
interface LateStart extends Warning {
  readonly sex: Sex;
  readonly firstAge: number;
}

export function lateStart(sex: Sex, firstAge: number): LateStart {
  const message = `The life table for ${sex} starts at age ${firstAge}. Younger people take that age's mortality, and have no life expectancy.`;
  return { code: 'LIFE_TABLE_STARTS_LATE', message, sex, firstAge };
}

/** The lowest age at which a result with these warnings has a life table and a life expectancy. */
export function firstKnownAge(warnings: readonly Warning[], sex: Sex): number {
  return (warnings as readonly Partial<LateStart>[]).reduce(
    (highest, warning) => (warning.sex === sex ? Math.max(highest, warning.firstAge ?? 0) : highest),
    0,
  );
}
