import type { AgeVector } from '../ages.ts';
import type { Range } from '../checks.ts';
import { extendToMaxAge, LAST_FITTED_AGE } from '../mortality/extend-to-max-age.ts';
import { lifeExpectancy } from '../mortality/life-table.ts';
import { fillGapsInLogs } from '../numerics/fill-gaps.ts';
import type { Sex } from '../sex.ts';
import { invalidInput } from '../user-error.ts';
import type { Warning, WithWarnings } from '../warning.ts';
import { yearsFromTo } from '../years.ts';
import { describeAges, inYears } from './cells.ts';
import { type DeathRates, deathsBehind, knownAges } from './death-rates.ts';
import { lateStart } from './late-start.ts';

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
