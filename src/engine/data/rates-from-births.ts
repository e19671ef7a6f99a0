import { MAX_AGE } from '../ages.ts';
import { memoizeFor } from '../memoize.ts';
import { sumTables } from '../regional/pooled-table.ts';
import { SEXES } from '../sex.ts';
import type { WithWarnings } from '../warning.ts';
import { yearsFromTo } from '../years.ts';
import { inYears } from './cells.ts';
import { closingStock, withExposure } from './exposure.ts';
import { FERTILE_AGES, withClosedEnd } from './fertile-ages.ts';
import { type AgeTable, findTable, type ObservedData, tablesInYear, yearsOf } from './observed-data.ts';
import { periodOf } from './periods.ts';
import { lastAgeOf, singleAges } from './single-ages.ts';

const ALL_AGES = yearsFromTo(0, MAX_AGE);

/** Births per woman, in the births' own age groups, for each year that has both the births and the women. */
export const ratesFromBirths = memoizeFor<ObservedData, void, ReadonlyMap<number, WithWarnings<AgeTable>>>(
  (data) =>
    new Map(
      yearsOf(data, 'BIRTHS').flatMap((year) => {
        const births = birthsByAge(data, year);
        const rates = births && perWoman(data, births);
        return rates ? [[year, rates]] : [];
      }),
    ),
);

/** Births that are given by sex are those of boys and of girls. */
function birthsByAge(data: ObservedData, year: number): AgeTable | undefined {
  const births = sumTables(SEXES.flatMap((sex) => findTable(data, 'BIRTHS', year, sex) ?? []));
  if (!births || births.ages.length < 2 || lacksZones(data, year)) return undefined;
  return withClosedEnd({ ...births, sex: 'FEMALE' });
}

/** Some zones' births over all zones' women would give rates that are too low. */
function lacksZones(data: ObservedData, year: number): boolean {
  const zones = new Set(tablesInYear(data, 'BIRTHS', year).map(({ region }) => region));
  const people = [year - 1, year].flatMap((each) => tablesInYear(data, 'POPULATION', each));
  return !zones.has(undefined) && people.some(({ region }) => region && !zones.has(region));
}

function perWoman(data: ObservedData, births: AgeTable): WithWarnings<AgeTable> | undefined {
  const counts = withExposure({ tables: womenAround(data, births) }, births);
  if (!counts) return undefined;
  const { deaths: grouped, exposure } = counts.value;
  // Where nobody was born the rate is zero, even if there are no women of that age.
  const values = grouped.values.map((count, index) =>
    count === 0 ? 0 : exposure.values[index] > 0 ? count / exposure.values[index] : NaN,
  );
  const message =
    'The dataset has no FERTILITY_RATE, so the rates are its BIRTHS over the women of each age.';
  return {
    value: { ...grouped, measure: 'FERTILITY_RATE', values },
    warnings: [inYears([births.year], { code: 'FERTILITY_FROM_BIRTHS', message }), ...counts.warnings],
  };
}

/** The women by single age, counted as the mothers are: by the age reached, last year's are one year older. */
function womenAround(data: ObservedData, births: AgeTable): AgeTable[] {
  const { fromYear, toYear } = periodOf(births);
  const stocks = yearsFromTo(fromYear - 1, toYear).map((year) =>
    findTable(data, 'POPULATION', year, 'FEMALE'),
  );
  return [findTable(data, 'EXPOSURE', births.year, 'FEMALE'), ...stocks].flatMap((table) => {
    if (!table || lastAgeOf(table) < FERTILE_AGES.to) return [];
    const women = singleAges(closingStock(table, toYear));
    if (table.lastIsOpen) women.fill(NaN, lastAgeOf(table));
    if (!births.byCompletedAge && table.year < fromYear) women.copyWithin(1, 0);
    const { lastAge, formerTerritory, ...rest } = table;
    return { ...rest, ages: ALL_AGES, values: women, lastIsOpen: false };
  });
}
