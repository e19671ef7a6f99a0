import {
  inYears,
  MAX_AGE,
  memoizeFor,
  SEXES,
  warning,
  type WithWarnings,
  yearsFromTo,
} from '../core/index.ts';
import { boundsOf, lastAgeOf } from './age-groups.ts';
import { closingStock, withExposure } from './exposure.ts';
import { findTable, sumTables } from './find-table.ts';
import { type AgeTable, type ObservedData, periodOf, tablesInYear, yearsOf } from './observed-data.ts';
import { singleAges } from './single-ages.ts';

/** The childbearing ages by convention. Both ends are included. */
export const FERTILE_AGES = { from: 15, to: 49 };

/** A rate for "40+" after "35-39" is per woman aged 40-44, so it counts five times. */
export function withClosedEnd(table: AgeTable): AgeTable {
  if (!table.lastIsOpen || table.ages.length < 2) return table;
  const [before, last] = table.ages.slice(-2);
  return { ...table, lastIsOpen: false, lastAge: last + (last - before) - 1 };
}

/** A table for all ages is often left blank where nobody gives birth. Those cells are not gaps to fill. */
export function withoutBlankEnds(table: AgeTable): WithWarnings<AgeTable> {
  const bounds = boundsOf(table);
  const matters = (value: number, index: number): boolean =>
    value > 0 || (bounds[index + 1] > FERTILE_AGES.from && bounds[index] <= FERTILE_AGES.to);
  const [first, end] = [table.values.findIndex(matters), table.values.findLastIndex(matters) + 1];
  const hasBlanks = table.values.some(
    (value, index) => Number.isNaN(value) && (index < first || index >= end),
  );
  if (first === -1 || !hasBlanks) return { value: table, warnings: [] };
  const [ages, values] = [table.ages.slice(first, end), table.values.subarray(first, end)];
  const lastAge = bounds[end] - 1;
  const message = `${table.measure} has blank cells outside the ages ${ages[0]}-${lastAge}, where nobody is taken to give birth.`;
  return {
    value: { ...table, ages, values, lastAge },
    warnings: [
      inYears(
        [table.year],
        warning('MISSING_CELLS_FILLED', message, {
          measure: table.measure,
          fromAge: ages[0],
          toAge: lastAge,
        }),
      ),
    ],
  };
}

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
    warnings: [inYears([births.year], warning('FERTILITY_FROM_BIRTHS', message)), ...counts.warnings],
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
