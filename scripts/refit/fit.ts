import { sum, yearsFromTo } from '../../src/engine/core/index.ts';
import type {
  PooledCoefficients,
  SeriesCoefficients,
  SeriesName,
} from '../../src/engine/models/pooled/coefficients.ts';
import {
  DRIFT_MEMORY,
  type ErrorStep,
  errorSteps,
  studentQuantile,
} from '../../src/engine/models/pooled/error-process.ts';
import { fertilitySeries } from '../../src/engine/models/pooled/fertility.ts';
import { gapSeries, womenSeries } from '../../src/engine/models/pooled/life-expectancy.ts';
import { migrationSeries } from '../../src/engine/models/pooled/migration.ts';
import {
  centralPath,
  errorProcess,
  forecastSeries,
  read,
  type Series,
} from '../../src/engine/models/pooled/series.ts';
import { type Country, ESTIMATES, inPeriods, knownIn, lastYears, SOURCE, withChance } from './countries.ts';
import { LEAST_GAIN, minimise, type Problem } from './minimise.ts';
import { UNKNOWNS, type Unknowns, UNUSED, valuesOf, withValues } from './unknowns.ts';

export const FIRST_ORIGIN = 1960;
const HORIZONS = [1, 2, 3, 5, 7, 10, 15, 20, 25, 30];
/** Each country gives about so many origins, evenly spaced. Neighbouring ones would tell nearly the same. */
const ORIGINS = 14;
/** Every second origin is used again with one of these, so that the fit also learns what a poor history tells. */
const THINNINGS = [lastYears(1), inPeriods(5), withChance(30_000), lastYears(4)];
/**
 * Later errors are larger than those of the years that were fitted, and more so if those were few. Errors are raised by
 * this number over the years since the first origin. It was chosen with the back-test in view.
 */
const OPTIMISM_IN_YEARS = 3;
/** Rounds the corner of the quantile loss, over about a fifth of an interval's width. */
const SHARPNESS = 5;
const DIGITS = 5;

/** A forecast from the past, with the outcomes by horizon. */
interface Trial {
  readonly series: Series;
  readonly horizons: readonly number[];
  readonly outcomes: readonly number[];
}

/** One step of the fit: it sets some coefficients of a series, given the others. */
type Step = (
  name: SeriesName,
  trials: readonly Trial[],
  given: SeriesCoefficients,
  lastYear: number,
) => Scoring;
interface Scoring extends Pick<Problem, 'loss'> {
  readonly outputs: (coefficients: SeriesCoefficients) => number[];
}

/** The central path has the least absolute error, with its corner rounded. Near years count more, except migration's. */
const central: Step = (name, trials) => {
  const targets = trials.flatMap(({ horizons, outcomes }) =>
    horizons.map((horizon) => ({
      outcome: outcomes[horizon],
      weight: (name === 'migration' ? 1 : Math.sqrt(10 / horizon)) / UNKNOWNS[name].smallError,
    })),
  );
  return {
    outputs(coefficients) {
      const outputs: number[] = [];
      for (const { series, horizons } of trials) {
        const path = centralPath(series, coefficients, read(series, coefficients));
        for (const horizon of horizons) outputs.push(path(horizon));
      }
      return outputs;
    },
    loss(output, index) {
      const { outcome, weight } = targets[index];
      const error = weight * (output - outcome);
      const loss = Math.sqrt(1 + error ** 2);
      return [loss, (weight * error) / loss, weight ** 2 / loss];
    },
  };
};

/**
 * The intervals' half-widths are quantiles of the errors' sizes, so they are fitted as in Koenker and Bassett (1978),
 * "Regression quantiles", in logarithms. Migration's running sums count too, because they move the population.
 */
const error: Step = (name, trials, given, lastYear) => {
  const allowance = 1 + OPTIMISM_IN_YEARS / (lastYear - FIRST_ORIGIN);
  const forecasts = trials.map((trial) => {
    const reading = read(trial.series, given);
    return { ...trial, reading, path: centralPath(trial.series, given, reading) };
  });
  const logSizes = forecasts.flatMap(({ horizons, outcomes, path }) => {
    const errorAt = (horizon: number): number => outcomes[horizon] - path(horizon);
    const sums = name === 'migration' ? horizons.map((last) => sum(yearsFromTo(1, last).map(errorAt))) : [];
    return [...horizons.map(errorAt), ...sums].map((one) => Math.log(allowance * Math.abs(one)));
  });
  const intervals = UNKNOWNS[name].misses.map((miss) => ({
    miss,
    logWidth: Math.log(studentQuantile(1 - miss / 2)),
  }));
  return {
    outputs(coefficients) {
      const outputs: number[] = [];
      for (const { series, horizons, reading, path } of forecasts) {
        const step = errorSteps(errorProcess(series, coefficients, reading), path);
        for (const horizon of horizons) outputs.push(Math.log(step(horizon).spread));
        if (name === 'migration')
          for (const spread of spreadsOfSums(step, horizons)) outputs.push(Math.log(spread));
      }
      return outputs;
    },
    loss(logSpread, index) {
      let [loss, slope] = [0, 0];
      for (const { miss, logWidth } of intervals) {
        const odds = Math.exp(SHARPNESS * (logSizes[index] - logSpread - logWidth));
        loss += Math.log1p(odds) / SHARPNESS + miss * logSpread;
        slope += miss - odds / (1 + odds);
      }
      return [loss, slope, sum(UNKNOWNS[name].misses)];
    },
  };
};

/** The standard deviation of the errors' sum up to each horizon. */
export function spreadsOfSums(step: (horizon: number) => ErrorStep, horizons: readonly number[]): number[] {
  return horizons.map((last) => {
    // Going backwards, these are what a unit of error and of drift add to the sum from there on.
    let [ofError, ofDrift, variance] = [1, 0, 0];
    for (let horizon = last; horizon > 0; horizon--) {
      const { memory, toError, toDrift } = step(horizon);
      variance += (ofError * toError + ofDrift * toDrift) ** 2;
      ofDrift = ofError + DRIFT_MEMORY * ofDrift;
      ofError = 1 + memory * ofError;
    }
    return Math.sqrt(variance);
  });
}

/** `solve` sets each step's unknowns in turn. Nothing after `lastYear` is read. */
function eachStep(
  countries: readonly Country[],
  lastYear: number,
  solve: (problem: Problem, name: SeriesName, unknowns: Unknowns) => readonly number[],
): Record<SeriesName, SeriesCoefficients> {
  const spacing = Math.ceil((lastYear - FIRST_ORIGIN) / ORIGINS);
  const pasts = countries.flatMap((country, place) =>
    yearsFromTo(FIRST_ORIGIN, lastYear - 1)
      .filter((origin) => (origin + place) % spacing === 0)
      .flatMap((origin, count) => {
        const thinning = THINNINGS[((count + place) / 2) % THINNINGS.length];
        const versions = [
          knownIn(country, origin),
          ...((count + place) % 2 ? [] : [knownIn(country, origin, thinning)]),
        ];
        return versions.map((past) => ({ country, origin, past }));
      }),
  );
  const fit = (
    name: SeriesName,
    seriesOf: (past: Country) => Series,
    outcome: (country: Country, index: number) => number,
  ): SeriesCoefficients => {
    const trials = pasts.map(({ country, origin, past }) => {
      const series = seriesOf(past);
      return {
        series,
        horizons: HORIZONS.filter((ahead) => origin + ahead <= lastYear).map(
          (ahead) => origin + ahead - series.startYear,
        ),
        outcomes: yearsFromTo(series.startYear, lastYear).map((year) =>
          outcome(country, year - ESTIMATES.fromYear),
        ),
      };
    });
    let fitted = UNUSED;
    for (const [step, unknowns] of [
      [central, UNKNOWNS[name].central],
      [error, UNKNOWNS[name].error],
    ] as const) {
      const given = fitted;
      const { outputs, loss } = step(name, trials, given, lastYear);
      const problem: Problem = {
        unknowns: Object.values(unknowns).flat(),
        outputs: (values) => new Float64Array(outputs(withValues(unknowns, given, values))),
        loss,
      };
      fitted = withValues(unknowns, given, solve(problem, name, unknowns));
    }
    return fitted;
  };
  const women = fit(
    'women',
    (past) => womenSeries(past.women),
    (country, at) => country.women[at].value,
  );
  return {
    fertility: fit(
      'fertility',
      (past) => fertilitySeries(past.fertility),
      (country, at) => Math.log(country.fertility[at].value),
    ),
    women,
    gap: fit(
      'gap',
      (past) =>
        gapSeries(
          { MALE: past.men, FEMALE: past.women },
          forecastSeries(womenSeries(past.women), women).central,
        ),
      (country, at) => country.women[at].value - country.men[at].value,
    ),
    migration: fit(
      'migration',
      (past) => migrationSeries(past.migration),
      (country, at) => country.migration[at].value,
    ),
  };
}

/** The loss has corners, at which a search can stall. So it is started again until that brings nothing. */
function settled(problem: Problem, from = problem.unknowns.map(({ start }) => start)): number[] {
  const { values, gain } = minimise(problem, from);
  return gain < LEAST_GAIN
    ? from
    : settled(
        problem,
        values.map((value) => Number(value.toPrecision(DIGITS))),
      );
}

export function fitCoefficients(countries: readonly Country[], lastYear: number): PooledCoefficients {
  return {
    source: `${SOURCE}: estimates for ${countries.length} countries, ${ESTIMATES.fromYear}-${lastYear}`,
    lastYear,
    ...eachStep(countries, lastYear, (problem) => settled(problem)),
  };
}

/** The most that one more round of the fit lowers any step's mean loss. It is next to nothing for fitted coefficients. */
export function roomToImprove(countries: readonly Country[], coefficients: PooledCoefficients): number {
  const gains: number[] = [];
  eachStep(countries, coefficients.lastYear, (problem, name, unknowns) => {
    const values = valuesOf(unknowns, coefficients[name]);
    gains.push(minimise(problem, values, 1).gain);
    return values;
  });
  return Math.max(...gains);
}
