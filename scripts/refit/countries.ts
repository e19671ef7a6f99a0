import { parse } from 'csv-parse/sync';
import { mean, yearsFromTo } from '../../src/engine/core/index.ts';
import { drawNormals } from '../../src/engine/models/common/index.ts';
import type { History } from '../../src/engine/models/pooled/index.ts';

export type Measure = 'fertility' | 'women' | 'men' | 'migration';

export interface Country extends Readonly<Record<Measure, History>> {
  readonly code: string;
  readonly name: string;
}

export const SOURCE = 'United Nations, World Population Prospects 2024';
export const annualFile = (name: string): string => `wpp/2024-annual/${name}.txt`;
export const STEMS = { fertility: 'tfr', women: 'e0F', men: 'e0M', migration: 'cnmr' } as const;
export const COUNTRY_FILES = [...Object.values(STEMS), 'popprojMed'].map(annualFile);
export const ESTIMATES = { fromYear: 1950, toYear: 2023 };

export function rowsOf(file: Buffer): Record<string, string>[] {
  return parse(file, { columns: true, delimiter: '\t', quote: false });
}

/** Looks up a number by country and column. */
export function tableOf(
  read: (path: string) => Buffer,
  path: string,
): (code: string, year: number) => number {
  const rows = new Map(rowsOf(read(path)).map((row) => [row.country_code, row]));
  return (code, year) => {
    const value = Number(rows.get(code)?.[year] || NaN);
    if (!Number.isFinite(value)) throw new Error(`${path} has no number for the country ${code} in ${year}.`);
    return value;
  };
}

/** The UN's yearly estimates. The files have no earlier population, so that of 2024 stands for a country's size. */
export function readCountries(read: (path: string) => Buffer): Country[] {
  const [fertility, women, men, migration, thousands] = COUNTRY_FILES.map((path) => tableOf(read, path));
  return rowsOf(read(COUNTRY_FILES[0])).map(({ country_code: code, country: name }) => {
    const residents = 1000 * thousands(code, ESTIMATES.toYear + 1);
    const history = (table: typeof fertility): History =>
      yearsFromTo(ESTIMATES.fromYear, ESTIMATES.toYear).map((year) => ({
        fromYear: year,
        toYear: year,
        value: table(code, year),
        chanceVariance: 0,
        residents,
      }));
    return {
      code,
      name,
      fertility: history(fertility),
      women: history(women),
      men: history(men),
      migration: history(migration),
    };
  });
}

/** A way to know less of a yearly history. `seed` sets any chance in it. */
export type Thinning = (history: History, measure: Measure, seed: number) => History;

export const whole: Thinning = (history) => history;

export function lastYears(count: number): Thinning {
  return (history) => history.slice(-count);
}

/** Means over periods that end with the history. */
export function inPeriods(length: number): Thinning {
  return (history) =>
    history.flatMap((last, end) => {
      if ((history.length - 1 - end) % length > 0 || end < length - 1) return [];
      const years = history.slice(end + 1 - length, end + 1);
      return { ...last, fromYear: years[0].fromYear, value: mean(years.map(({ value }) => value)) };
    });
}

/** Adds the chance of a place of so many people, with 1% born, 1% dying and 5% moving in a year. */
export function withChance(people: number): Thinning {
  const LIFESPAN_DEVIATION = 13;
  const ofLifeExpectancy = LIFESPAN_DEVIATION / Math.sqrt((0.01 * people) / 2);
  return (history, measure, seed) => {
    const normals = new Float64Array(2 * history.length);
    drawNormals(normals, seed, Object.keys(STEMS).indexOf(measure), 'mortality');
    return history.map((one, index) => {
      const spread = {
        fertility: one.value / Math.sqrt(0.01 * people),
        women: ofLifeExpectancy,
        men: ofLifeExpectancy,
        migration: 1000 * Math.sqrt(0.05 / people),
      }[measure];
      return { ...one, value: one.value + spread * normals[index], chanceVariance: spread ** 2 };
    });
  };
}

/** More than a forecast reads. */
const YEARS_KEPT = 30;

/** What was known of a country in the year `origin`. */
export function knownIn(country: Country, origin: number, thinning: Thinning = whole): Country {
  const cut = (measure: Measure): History =>
    thinning(
      country[measure].filter(({ toYear }) => toYear <= origin && toYear > origin - YEARS_KEPT),
      measure,
      Number(country.code) * 10_000 + origin,
    );
  return {
    ...country,
    fertility: cut('fertility'),
    women: cut('women'),
    men: cut('men'),
    migration: cut('migration'),
  };
}
