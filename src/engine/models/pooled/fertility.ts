import { clamp, curveAt, mean } from '../../core/index.ts';
import { assemble } from './assemble.ts';
import type { PooledCoefficients } from './coefficients.ts';
import { limited } from './curves.ts';
import { POOLED } from './fitted.ts';
import type { History, PooledForecast } from './pooled-forecast.ts';
import { forecastSeries, type Series } from './series.ts';
import { bends, survey } from './survey.ts';

// The series is the logarithm of the total fertility rate. These constants are our choices.
const KNOTS = [1, 2, 3.5, 5, 7].map(Math.log);
const MIDDLING = Math.log(2.5);
const [LOWEST, HIGHEST] = [0.5, 9];
/** Stands in for a rate of zero, which has no logarithm. */
const NEXT_TO_NONE = 0.01;
/** An error fades at low fertility. At high fertility it is a decline that comes earlier or later, and stays. */
const FADING = [1.5, 3].map(Math.log);
/** So sudden a change comes from a war or a famine. */
const CRISIS = 0.15;

export function fertilitySeries(history: History): Series {
  const usual = Math.max(NEXT_TO_NONE, mean(history.map(({ value }) => value)));
  const logs = history.map(({ fromYear, toYear, value, chanceVariance }) => ({
    fromYear,
    toYear,
    // This adds half a birth, without which the logarithm of a small count is too low on average.
    value: Math.log(Math.max(NEXT_TO_NONE, value + chanceVariance / (2 * usual))),
    chanceVariance: chanceVariance / usual ** 2,
  }));
  const surveyed = survey(logs, 0.02, bends);
  return {
    ...surveyed,
    pace: ({ curve }, level) => curveAt(KNOTS, curve, level),
    prior: { mean: () => MIDDLING, spread: 0.8 },
    wander: 0.002,
    passes: (surprise) => Math.abs(surprise) > CRISIS,
    lingering: 0.6,
    limits: [Math.log(LOWEST), Math.log(HIGHEST)],
    stage: clamp(surveyed.latest - MIDDLING, -0.5, 1),
    errorMemory: (fitted, central) => curveAt(FADING, [fitted, 1], central),
  };
}

/** The total fertility rate, in births per woman. */
export function forecastFertility(
  history: History,
  coefficients: PooledCoefficients = POOLED,
): PooledForecast {
  const series = fertilitySeries(history);
  const { central, error, figures } = forecastSeries(series, coefficients.fertility);
  const withError = (rate: number, gap: number): number =>
    limited(rate * Math.exp(gap), rate, LOWEST, HIGHEST);
  return assemble({
    startYear: series.startYear,
    leansOnPool: series.leansOnPool,
    figures: { ...figures, level: Math.exp(figures.level) },
    stream: 'fertility',
    central: (horizon) => [Math.exp(central(horizon))],
    errors: [{ ...error, memory: (rate) => error.memory(Math.log(rate)) }],
    atQuantile: ([rate], [gap]) => [withError(rate, gap)],
    lay: ([path], [course]) => {
      for (let t = 0; t < path.length; t++) path[t] = withError(course[t], path[t]);
    },
  });
}
