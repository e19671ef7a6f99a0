import { mean } from '../../core/index.ts';

export interface Interval {
  readonly level: number;
  readonly lower: number;
  readonly upper: number;
}

/** One year's forecast from one origin, beside what happened. */
export interface PastForecast {
  readonly origin: number;
  readonly year: number;
  readonly horizon: number;
  readonly observed: number;
  /** The central path's value. */
  readonly forecast: number;
  /** Null for a model that is not random. */
  readonly intervals: readonly Interval[] | null;
}

export interface IntervalScores {
  readonly level: number;
  readonly coverage: number;
  readonly meanWidth: number;
  readonly intervalScore: number;
}

/** An error is forecast minus observed. */
export interface Scores {
  readonly count: number;
  readonly meanError: number;
  readonly meanAbsoluteError: number;
  readonly intervals: readonly IntervalScores[] | null;
}

/** The forecasts are of one model, and there must be one. */
export function scoresOf(forecasts: readonly PastForecast[]): Scores {
  const errors = forecasts.map(({ forecast, observed }) => forecast - observed);
  return {
    count: forecasts.length,
    meanError: mean(errors),
    meanAbsoluteError: mean(errors.map(Math.abs)),
    intervals:
      forecasts[0].intervals?.map(({ level }, index) => {
        const pairs = forecasts.flatMap(({ intervals, observed }) =>
          intervals ? { ...intervals[index], observed } : [],
        );
        return {
          level,
          coverage: mean(pairs.map((pair) => Number(missOf(pair) === 0))),
          meanWidth: mean(pairs.map(({ lower, upper }) => upper - lower)),
          // Gneiting and Raftery (2007), "Strictly proper scoring rules, prediction, and estimation".
          intervalScore: mean(
            pairs.map((pair) => pair.upper - pair.lower + (2 / (1 - level)) * missOf(pair)),
          ),
        };
      }) ?? null,
  };
}

/** How far the outcome lies outside. */
function missOf({ lower, upper, observed }: Interval & { readonly observed: number }): number {
  return Math.max(0, lower - observed, observed - upper);
}
