import { invalidInput, type Pausable, UserError, type Warning } from '../../core/index.ts';
import {
  chooseIndicator,
  type IndicatorInput,
  type Series,
  seriesOf,
  valueInYear,
} from '../../indicators/index.ts';
import type { Assumptions } from '../../projection/index.ts';
import { type Distribution, Forecaster } from '../../simulation/index.ts';
import type { Origin } from './origins.ts';
import type { Settled } from './question.ts';
import { type Interval, type PastForecast, type Scores, scoresOf } from './scores.ts';

/** One model at one origin. */
export interface OriginTrial {
  readonly origin: number;
  /** Why there are no forecasts. */
  readonly failure: string | null;
  readonly forecasts: readonly PastForecast[];
  readonly scores: Scores | null;
  readonly warnings: readonly Warning[];
}

/** An indicator with its outcome in each year. */
interface Target {
  readonly indicator: IndicatorInput;
  readonly observed: ReadonlyMap<number, number>;
}

/** One for each target. A model's refusal is a result, not an error. */
export function* trialsAt(
  { origin, outcomes }: Origin,
  assumptions: Assumptions,
  { subject, levels, paths, seed }: Settled,
  targets: readonly Target[],
): Pausable<OriginTrial[]> {
  yield;
  // With the same draws at every origin, their chance would not average out.
  const draws = { paths, seed: seed + origin };
  try {
    const forecaster = new Forecaster(assumptions, subject.alone);
    const indicators = targets.map(({ indicator }) => indicator);
    const distributions = forecaster.isStochastic ? yield* forecaster.distributions(indicators, draws) : null;
    const warnings = forecaster.warnings(draws);
    return targets.map(({ indicator, observed }, index) => {
      const central = seriesOf(forecaster.projection, chooseIndicator(indicator));
      const intervalsIn = distributions && intervalsOf(distributions[index], levels);
      const forecasts = outcomes.map(({ year }) => ({
        origin,
        year,
        horizon: year - origin,
        observed: observed.get(year) as number,
        forecast: requireValue(central, year),
        intervals: intervalsIn?.(year) ?? null,
      }));
      return { origin, failure: null, forecasts, scores: scoresOf(forecasts), warnings };
    });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return targets.map(() => ({ origin, failure: error.message, forecasts: [], scores: null, warnings: [] }));
  }
}

function intervalsOf(distribution: Distribution, levels: readonly number[]): (year: number) => Interval[] {
  const bounds = levels.map((level) =>
    [1 - level, 1 + level].map((twice) => distribution.quantile(twice / 2)),
  );
  return (year) =>
    bounds.map(([lower, upper], index) => ({
      level: levels[index],
      lower: requireValue(lower, year),
      upper: requireValue(upper, year),
    }));
}

function requireValue(series: Series, year: number): number {
  const value = valueInYear(series, year);
  if (value !== null) return value;
  throw invalidInput([], `The model leaves the indicator undefined in ${year}.`);
}
