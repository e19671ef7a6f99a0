import { type Country, knownIn, type Measure, type Thinning } from '../../scripts/refit/countries.ts';
import { mean } from '../../src/engine/core/index.ts';
import { lengthOf, middleOf } from '../../src/engine/data/index.ts';
import {
  forecastFertility,
  forecastLifeExpectancy,
  forecastMigrationRate,
  type PooledCoefficients,
  type PooledForecast,
} from '../../src/engine/models/pooled/index.ts';
import type { Figure } from '../suite.ts';
import { POOLED as TO_1980 } from './fitted-1980.ts';
import { POOLED as TO_1990 } from './fitted-1990.ts';
import { POOLED as TO_2000 } from './fitted-2000.ts';

/** Each is used from the last year that it was fitted to. */
export const AT_ORIGINS = [TO_1980, TO_1990, TO_2000];
const YEARS_AHEAD = 20;
const LAST_OUTCOME = 2019;

export const MEASURES: Record<Measure, string> = {
  fertility: 'Births per woman',
  women: "Women's life expectancy",
  men: "Men's life expectancy",
  migration: 'Net migrants per 1,000',
};
export const MEAN_MIGRATION = 'Mean migration over all years ahead';
export const EVERY_MEASURE = Object.keys(MEASURES) as Measure[];

/** The ends of the 95% and 80% intervals, and the median. */
export const LEVELS = [0.025, 0.1, 0.5, 0.9, 0.975];

/** One forecast at `LEVELS`, what came true, and the last value that was known. */
export interface Trial {
  readonly quantiles: readonly number[];
  readonly outcome: number;
  readonly unchanged: number;
}

export function forecastOf(
  past: Country,
  measure: Measure,
  coefficients: PooledCoefficients,
): PooledForecast {
  if (measure === 'fertility') return forecastFertility(past.fertility, coefficients);
  if (measure === 'migration') return forecastMigrationRate(past.migration, coefficients);
  return forecastLifeExpectancy({ MALE: past.men, FEMALE: past.women }, coefficients);
}

export function valueOf(forecast: PooledForecast, measure: Measure, p: number, year: number): number {
  return forecast.quantile(p, year)[measure === 'women' ? 1 : 0];
}

export interface Setup {
  readonly thinning?: Thinning;
  readonly only?: (past: Country) => boolean;
}

function forecastsFromOrigins(countries: readonly Country[], measure: Measure, { thinning, only }: Setup) {
  return AT_ORIGINS.flatMap((coefficients) =>
    countries.flatMap((country) => {
      const origin = coefficients.lastYear;
      const past = knownIn(country, origin, thinning);
      const last = past[measure].at(-1);
      if (!last || only?.(past) === false) return [];
      const later = country[measure].filter(
        ({ toYear }) => toYear > last.toYear && toYear <= Math.min(origin + YEARS_AHEAD, LAST_OUTCOME),
      );
      return { forecast: forecastOf(past, measure, coefficients), later, unchanged: last.value };
    }),
  );
}

/** A period's outcome is held against the forecast for its middle. */
export function backTest(countries: readonly Country[], measure: Measure, setup: Setup = {}): Trial[] {
  return forecastsFromOrigins(countries, measure, setup).flatMap(({ forecast, later, unchanged }) =>
    later.map((one) => ({
      quantiles: LEVELS.map((p) => valueOf(forecast, measure, p, middleOf(one))),
      outcome: one.value,
      unchanged,
    })),
  );
}

const PATHS = 399;

/** The mean rate of migration over all the years ahead, which is what moves a population. It needs drawn paths. */
export function meanMigration(countries: readonly Country[], setup: Setup = {}): Trial[] {
  return forecastsFromOrigins(countries, 'migration', setup).map(({ forecast, later, unchanged }, seed) => {
    const years = later.length * lengthOf(later[0]);
    const baseYear = later[0].fromYear;
    const draw = forecast.drawer(
      { valuesIn: (year) => forecast.quantile(0.5, year), knownUntil: forecast.startYear, baseYear },
      baseYear + years - 1,
    );
    const means = Float64Array.from({ length: PATHS }, (_, path) => mean([...draw(seed, path)[0]])).sort();
    return {
      quantiles: LEVELS.map((p) => means[Math.round(p * (PATHS + 1)) - 1]),
      outcome: mean(later.map(({ value }) => value)),
      unchanged,
    };
  });
}

/** The targets for the share of outcomes in each interval, in per cent. */
const INTERVALS = [
  { level: 80, ends: [1, 3], tolerance: { atLeast: 70, atMost: 90 } },
  { level: 95, ends: [0, 4], tolerance: { atLeast: 88 } },
];

export function coverage(name: string, trials: readonly Trial[], { isChecked = true } = {}): Figure[] {
  return INTERVALS.map(({ level, ends: [low, high], tolerance }) => ({
    name: `${name}: in the ${level}% interval, %`,
    published: level,
    ours:
      100 *
      mean(
        trials.map(({ quantiles, outcome }) =>
          Number(quantiles[low] <= outcome && outcome <= quantiles[high]),
        ),
      ),
    tolerance: isChecked ? tolerance : undefined,
    digits: 1,
  }));
}

/** Beside the error of expecting no change. */
export function meanError(name: string, trials: readonly Trial[], atMost?: number): Figure {
  return {
    name: `${name}: mean absolute error`,
    published: mean(trials.map(({ unchanged, outcome }) => Math.abs(unchanged - outcome))),
    ours: mean(trials.map(({ quantiles, outcome }) => Math.abs(quantiles[2] - outcome))),
    tolerance: atMost === undefined ? undefined : { atMost },
    digits: 2,
  };
}

export function featured(figures: readonly Figure[]): Figure[] {
  return figures.map((figure) => ({ ...figure, featured: true }));
}
