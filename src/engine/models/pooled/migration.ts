import { clamp, median } from '../../core/index.ts';
import { assemble } from './assemble.ts';
import type { PooledCoefficients } from './coefficients.ts';
import { limited } from './curves.ts';
import { POOLED } from './fitted.ts';
import type { History, PooledForecast } from './pooled-forecast.ts';
import { forecastSeries, type Series } from './series.ts';
import { type Point, survey, type Wobble } from './survey.ts';

// The series is the net migrants of a year for 1,000 residents. These constants are our choices.
const MOST = 100;
/** A year counts as at most so far from the median, so that one wave is not taken for lasting roughness. */
const LARGEST_WOBBLE = 20;
/** A few years near zero do not show that a place has little migration. It is then taken to have about so much. */
const UNREAD_RATE = 3;
/** The same for a single observation of exactly zero, which stands for no history. Set on the back-test. */
const UNKNOWN_RATE = 10;
/** The pool has no smaller country, and few larger ones. */
const RESIDENTS = { fewest: 1e6, middling: 1e7, most: 1e8 };

function medianOf(points: readonly Point[]): number {
  return median(points.map(({ value }) => value));
}

/** Migration comes in waves of several years, which bends would not show. */
function distancesFromMedian(points: readonly Point[]): Wobble[] {
  if (points.length === 1) return [];
  const middle = medianOf(points);
  return points.map(({ value, chanceVariance }) => ({
    size: Math.min(Math.abs(value - middle), LARGEST_WOBBLE),
    chanceVariance,
  }));
}

export function migrationSeries(history: History): Series {
  const surveyed = survey(history, 3, distancesFromMedian);
  const { value, residents = RESIDENTS.middling } = history[history.length - 1];
  const unread = history.length === 1 && value === 0 ? UNKNOWN_RATE : (1 - surveyed.known) * UNREAD_RATE;
  return {
    ...surveyed,
    pace: ({ pull }, level) => -pull * level,
    prior: { mean: () => 0, spread: 10 },
    wander: 0.5,
    passes: () => true,
    lingering: 0.8,
    mostLingering: 2,
    limits: [-MOST, MOST],
    stage: Math.log1p(Math.hypot(clamp(medianOf(surveyed.points), -LARGEST_WOBBLE, LARGEST_WOBBLE), unread)),
    size: Math.log(clamp(residents, RESIDENTS.fewest, RESIDENTS.most) / RESIDENTS.middling),
  };
}

/** Net migrants a year for 1,000 residents. */
export function forecastMigrationRate(
  history: History,
  coefficients: PooledCoefficients = POOLED,
): PooledForecast {
  const series = migrationSeries(history);
  const { central, error, figures } = forecastSeries(series, coefficients.migration);
  return assemble({
    startYear: series.startYear,
    leansOnPool: series.leansOnPool,
    figures,
    stream: 'migration',
    central: (horizon) => [central(horizon)],
    errors: [error],
    atQuantile: ([rate], [gap]) => [limited(rate + gap, rate, -MOST, MOST)],
    lay: ([path], [course]) => {
      for (let t = 0; t < path.length; t++) path[t] = limited(course[t] + path[t], course[t], -MOST, MOST);
    },
  });
}
