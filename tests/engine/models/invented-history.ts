import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { SEXES } from '../../../src/engine/core/sexes.ts';
import { yearsFromTo } from '../../../src/engine/core/years.ts';
import type { AgeTable, ObservedData } from '../../../src/engine/data/observed-data.ts';

export const AGES = yearsFromTo(0, 100);
export const YEARS = yearsFromTo(2001, 2005);
/** Sums to 0. Its steps are -3, -5, -1 and -7: a drift of -4, and shocks of 1, -1, 3 and -3. */
export const K = [7.2, 4.2, -0.8, -1.8, -8.8];
/** Falls with age, and sums to 1. */
export const B = AGES.map((age) => (150 - age) / 10_100);
export const A = AGES.map((age) => -9.5 + 0.087 * age);
export const EXPOSURE = 100_000;

type Change = (rate: number, age: number, year: number) => number;

/** Deaths that follow A, B and K exactly, unless `change` alters a rate. */
export function mortalityHistory({ years = YEARS, change = ((rate) => rate) as Change } = {}): ObservedData {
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

/** The true rates of a town: those of A in 2020, falling by 2% a year. */
export const townRate = (age: number, year: number) => Math.exp(A[age] - 0.02 * (year - 2020));

/** 1995-2020, with Poisson deaths among a stationary population of `births` a year of each sex. */
export function townHistory(births: number, seed: number, measures = ['DEATHS', 'EXPOSURE']): ObservedData {
  const random = xoroshiro128plus(seed);
  random.jump();
  const poisson = (mean: number) => {
    let count = 0;
    for (
      let time = -Math.log(1 - uniformFloat64(random));
      time < mean;
      time -= Math.log(1 - uniformFloat64(random))
    )
      count++;
    return count;
  };
  let alive = births;
  const exposures = AGES.map((age) => Math.max(1, (alive *= Math.exp(-townRate(age, 2005)))));
  const tables = yearsFromTo(1995, 2020).flatMap((year) =>
    SEXES.flatMap((sex) => {
      const deaths = AGES.map((age) => poisson(exposures[age] * townRate(age, year)));
      const values = {
        DEATHS: deaths,
        EXPOSURE: exposures,
        DEATH_RATE: AGES.map((age) => deaths[age] / exposures[age]),
      };
      return measures.map((measure) => ({
        measure,
        year,
        sex,
        ages: AGES,
        lastIsOpen: false,
        values: Float64Array.from(values[measure]),
      }));
    }),
  );
  return { tables };
}
