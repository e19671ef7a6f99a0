import { memoize } from '../../src/engine/core/index.ts';
import { valueInYear } from '../../src/engine/indicators/index.ts';
import { simulate } from '../../src/engine/simulation/index.ts';
import { builtInAssumptions } from '../../src/store/built-in/catalogue.ts';
import { SEX_NAMES, valueOf } from '../germany/built-in.ts';
import type { Figure, Section } from '../suite.ts';

const ID = 'de2004-stochastic';
const MILLION = 1e6;

/** Table 2.2: the 5% quantile, the median and the 95% quantile, for men and then for women. */
const LIFE_EXPECTANCY = {
  2010: [74.3, 77.0, 79.3, 81.0, 82.8, 84.6],
  2020: [74.8, 78.4, 81.6, 81.8, 84.4, 86.7],
  2030: [75.5, 79.7, 83.4, 82.6, 85.8, 88.5],
  2040: [76.2, 81.0, 84.9, 83.7, 87.1, 89.9],
  2050: [77.0, 82.2, 86.2, 84.8, 88.3, 91.3],
  2060: [77.9, 83.3, 87.4, 85.7, 89.4, 92.5],
  2070: [78.8, 84.3, 88.4, 86.8, 90.5, 93.5],
};
const QUANTILES = [0.05, 0.5, 0.95];

/** Table 5.1: the mean population in millions, every five years from 2005. */
const MEAN_POPULATION = [
  82.43, 82.53, 82.2, 81.63, 81.05, 80.0, 78.4, 76.55, 74.33, 71.92, 69.51, 67.39, 65.58, 63.83,
];

const forecast = memoize((id: string) => {
  const [MALE, FEMALE, fertility, population] = simulate(builtInAssumptions(id), { paths: 20_000, seed: 1 }, [
    { kind: 'LIFE_EXPECTANCY', sex: 'MALE' },
    { kind: 'LIFE_EXPECTANCY', sex: 'FEMALE' },
    { kind: 'TOTAL_FERTILITY_RATE' },
    { kind: 'POPULATION' },
  ]);
  return { MALE, FEMALE, fertility, population };
});

function quantileOf(name: keyof ReturnType<typeof forecast>, p: number, year: number): number {
  return valueInYear(forecast(ID)[name].quantile(p), year) ?? NaN;
}

export const paperLifeExpectancy: Section = {
  title: '`de2004-stochastic`: life expectancy at birth',
  evidence: 'TUNED',
  reason:
    "The values of k in 2004 were tuned to the medians of 2010 in Myšičková's table 2.2. That sets the level of every row; the later rise and the spread are not tuned.",
  note: 'On 20,000 paths with seed 1. The outer quantiles have a tolerance from 2030 on.',
  figures: () =>
    Object.entries(LIFE_EXPECTANCY).flatMap(([year, row]) =>
      SEX_NAMES.flatMap(([sex, name], column) =>
        QUANTILES.map((p, index): Figure => ({
          name: `${year}, ${name}, ${p === 0.5 ? 'median' : `${100 * p}%`}`,
          published: row[QUANTILES.length * column + index],
          ours: quantileOf(sex, p, Number(year)),
          tolerance: p === 0.5 ? { absolute: 0.3 } : Number(year) >= 2030 ? { absolute: 0.5 } : undefined,
          digits: 2,
        })),
      ),
    ),
};

export const paperPopulation: Section = {
  title: '`de2004-stochastic`: population in millions',
  evidence: 'TUNED',
  reason:
    "It rests on the tuned k, and on a starting fertility and migrants' ages that Myšičková does not print.",
  note: 'The central path against the means of her table 5.1.',
  figures: () =>
    MEAN_POPULATION.map((published, index) => ({
      name: `${2005 + 5 * index}`,
      published,
      ours: valueOf(ID, 2005 + 5 * index, { kind: 'POPULATION' }) / MILLION,
      tolerance: { relative: 0.02 },
      digits: 2,
    })),
};

export const paperIntervals: Section = {
  title: '`de2004-stochastic`: intervals of fertility and population',
  evidence: 'NOT_MET',
  reason:
    "Myšičková's printed interval for fertility is about what one year's shock gives without accumulating, so her interval for the population is much too narrow as well. Ours follow her stated ARMA model.",
  figures: () => [
    {
      name: 'Total fertility rate in 2070, 2.5%',
      published: 1.22,
      ours: quantileOf('fertility', 0.025, 2070),
      digits: 2,
    },
    {
      name: 'Total fertility rate in 2070, 97.5%',
      published: 1.54,
      ours: quantileOf('fertility', 0.975, 2070),
      digits: 2,
    },
    {
      name: 'Millions in 2070, 2.5%',
      published: 60.81,
      ours: quantileOf('population', 0.025, 2070) / MILLION,
      digits: 2,
    },
    {
      name: 'Millions in 2070, 97.5%',
      published: 66.9,
      ours: quantileOf('population', 0.975, 2070) / MILLION,
      digits: 2,
    },
  ],
};
