import { SEXES } from '../../../src/engine/core/sexes.ts';
import { yearsFromTo } from '../../../src/engine/core/years.ts';
import type { AgeTable, ObservedData } from '../../../src/engine/data/observed-data.ts';
import type { Assumptions } from '../../../src/engine/projection/assumptions.ts';
import { AGES } from './invented-history.ts';

/** Infants, and Gompertz's law. Rates fall by 1.5% a year, and men's are 1.6 times women's. */
export const deathRate = (age: number, year: number, sex: string) =>
  ((age === 0 ? 0.004 : 0.0001) + Math.exp(-11 + 0.1 * age)) *
  Math.exp(-0.015 * (year - 2000)) *
  (sex === 'MALE' ? 1.6 : 1);

/** By hand: each year of age is survived with (1 - m/2)/(1 + m/2), and the last rate holds for all who are older. */
export function yearsOfLife(rateAt: (age: number) => number) {
  let [alive, years] = [1, 0];
  for (let age = 0; age < 100; age++) {
    years += alive / (1 + rateAt(age) / 2);
    alive *= (1 - rateAt(age) / 2) / (1 + rateAt(age) / 2);
  }
  return years + alive / rateAt(100);
}

const MOTHERS = yearsFromTo(15, 49);
const SHAPE = AGES.map((age) => Math.exp(-((age / 78) ** 6)));
const SHAPE_TOTAL = SHAPE.reduce((sum, value) => sum + value);

/** Fertility is bell-shaped around a mean age that rises by 0.1 a year. Net migrants are aged 20-39. */
export function inventedCountry({
  years = yearsFromTo(1995, 2019),
  people = 10_000_000,
  rate = deathRate,
  total = (year: number) => 1.7 + 0.02 * Math.sin(year),
  migrantsPer1000 = (year: number): number | null => 4 + Math.sin(2 * year),
} = {}): ObservedData {
  const tables = years.flatMap((year) =>
    SEXES.flatMap((sex): AgeTable[] => {
      const table = (measure, valueAt: (age: number) => number, ages = AGES): AgeTable => ({
        measure,
        year,
        sex,
        ages,
        values: Float64Array.from(ages, valueAt),
        lastIsOpen: ages === AGES,
      });
      const bell = (age) => Math.exp(-(((age - 29 - 0.1 * (year - 2000)) / 5) ** 2) / 2);
      const bells = MOTHERS.reduce((sum, age) => sum + bell(age), 0);
      const net = migrantsPer1000(year);
      return [
        table('POPULATION', (age) => ((people / 2) * SHAPE[age]) / SHAPE_TOTAL),
        table('DEATH_RATE', (age) => rate(age, year, sex)),
        sex === 'FEMALE' && table('FERTILITY_RATE', (age) => (total(year) * bell(age)) / bells, MOTHERS),
        net !== null &&
          table('NET_MIGRATION', (age) => (age >= 20 && age < 40 ? (net * people) / 40_000 : 0)),
      ].filter(Boolean);
    }),
  );
  return { tables };
}

/** The same as the UN gave it until 2019: in five-year groups, with stocks at the ends of five-year periods. */
export function inFives({ tables }: ObservedData): ObservedData {
  return {
    tables: tables.flatMap((table) => {
      const { measure, year, sex } = table;
      if (year % 5 !== 4) return [];
      const isCount = measure === 'POPULATION' || measure === 'NET_MIGRATION';
      const from = measure === 'POPULATION' ? year : year - 4;
      const parts = tables.filter(
        (one) => one.measure === measure && one.sex === sex && one.year >= from && one.year <= year,
      );
      const ages = table.ages.filter((age) => age % 5 === 0 || (age === 1 && measure === 'DEATH_RATE'));
      const values = Float64Array.from(ages, (first, group) => {
        const cells = parts.flatMap((part) =>
          [...part.values].filter((_, at) => part.ages[at] >= first && !(part.ages[at] >= ages[group + 1])),
        );
        return cells.reduce((sum, value) => sum + value) / (isCount ? 1 : cells.length);
      });
      const time = from < year && { year: year - 2, period: { fromYear: from, toYear: year } };
      return { ...table, ...time, ages, values, ...(!table.lastIsOpen && { lastAge: 49 }) };
    }),
  };
}

export function allAutomatic(data: ObservedData, automatic = {}, settings = {}): Assumptions {
  const component = { spec: { automatic }, data };
  return {
    data,
    baseYear: 2019,
    endYear: 2060,
    method: 'DESTATIS',
    adjustments: [],
    mortality: component,
    fertility: component,
    migration: component,
    ...settings,
  };
}

/** For `datasetImport`: one tidy file for each measure. */
export function csvFilesOf({ tables }: ObservedData) {
  return [...new Set(tables.map(({ measure }) => measure))].map((measure) => {
    const rows = tables
      .filter((table) => table.measure === measure)
      .flatMap(({ year, sex, ages, values, lastIsOpen }) =>
        ages.map((age, i) =>
          [year, sex, lastIsOpen && i === ages.length - 1 ? `${age}+` : age, values[i]].join(),
        ),
      );
    const contentBase64 = Buffer.from(['year,sex,age,value', ...rows].join('\n')).toString('base64');
    return { name: 'invented.csv', measure, contentBase64 };
  });
}
