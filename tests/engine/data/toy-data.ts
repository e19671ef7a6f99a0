import { SEXES } from '../../../src/engine/core/sexes.ts';
import { project } from '../../../src/engine/projection/project.ts';

export const range = (from, to, step = 1) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + index * step);

export const sum = (values) => [...values].reduce((total, value) => total + value, 0);

export const codes = ({ warnings }) => warnings.map(({ code }) => code);

export const messageOf = ({ warnings }, wanted) => warnings.find(({ code }) => code === wanted)?.message;

/** An invented life table with a life expectancy near 80. */
export const toyQ = (age) => (age === 0 ? 0.004 : 1 - Math.exp(-0.0002 - 0.00002 * Math.exp(0.1 * age)));

export function table(measure, year, sex, valueAt, { ages = range(0, 100), ...rest } = {}) {
  return { measure, year, sex, ages, values: Float64Array.from(ages, valueAt), lastIsOpen: false, ...rest };
}

export const bothSexes = (measure, year, valueAt, options?) =>
  SEXES.map((sex) => table(measure, year, sex, (age) => valueAt(age, sex), options));

export const lifeTables = (year, qAt = toyQ, options?) => bothSexes('DEATH_PROBABILITY', year, qAt, options);

export const people = (year, countAt = (age) => 1000 - 9 * age, options?) =>
  bothSexes('POPULATION', year, countAt, { lastIsOpen: true, ...options });

/** A total fertility rate of 1.6. */
export const fertility = (year) =>
  table('FERTILITY_RATE', year, 'FEMALE', () => 0.08, { ages: range(20, 39) });

export const dataOf = (...tables) => ({ tables: tables.flat(Infinity) });

export function toyAssumptions(data, { mortality = {}, migration = null, ...settings } = {}) {
  return {
    data,
    baseYear: 2020,
    endYear: 2030,
    method: 'DESTATIS',
    adjustments: [],
    mortality: { spec: mortality, data },
    fertility: { spec: {}, data },
    migration: migration && { spec: migration, data },
    ...settings,
  };
}

export const toyProjection = (data, options?) => project(toyAssumptions(data, options));

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return { code: error.code, field: error.field, message: error.message };
  }
  throw new Error('Nothing was thrown.');
}
