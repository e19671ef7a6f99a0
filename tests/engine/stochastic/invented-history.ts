import type { AgeTable, ObservedData } from '../../../src/engine/data/observed-data.ts';
import { SEXES } from '../../../src/engine/sex.ts';
import { yearsFromTo } from '../../../src/engine/years.ts';

export const AGES = yearsFromTo(0, 100);
export const YEARS = yearsFromTo(2001, 2005);
/** Sums to 0. Its steps are -3, -5, -1 and -7: a drift of -4, and shocks of 1, -1, 3 and -3. */
export const K = [7.2, 4.2, -0.8, -1.8, -8.8];
/** Falls with age, and sums to 1. */
export const B = AGES.map((age) => (150 - age) / 10_100);
export const A = AGES.map((age) => -9.5 + 0.087 * age);
export const EXPOSURE = 100_000;

/** Deaths that follow A, B and K exactly, unless `change` alters a rate. */
export function mortalityHistory({ years = YEARS, change = (rate, _age, _year) => rate } = {}): ObservedData {
  const tables = years.flatMap((year, t) =>
    SEXES.flatMap((sex): AgeTable[] => {
      const rates = AGES.map((age) => change(Math.exp(A[age] + B[age] * K[t]), age, year));
      const table = { year, sex, ages: AGES, lastIsOpen: false };
      return [
        { ...table, measure: 'DEATHS', values: Float64Array.from(rates, (rate) => rate * EXPOSURE) },
        { ...table, measure: 'EXPOSURE', values: Float64Array.from(rates, () => EXPOSURE) },
      ];
    }),
  );
  return { tables };
}

export const MOTHERS = yearsFromTo(20, 39);

/** Each year's total, spread evenly over the ages 20-39. */
export function fertilityHistory(firstYear: number, totals: number[]): ObservedData {
  return {
    tables: totals.map((total, t) => ({
      measure: 'FERTILITY_RATE',
      year: firstYear + t,
      sex: 'FEMALE',
      ages: MOTHERS,
      values: Float64Array.from(MOTHERS, () => total / MOTHERS.length),
      lastIsOpen: false,
    })),
  };
}
