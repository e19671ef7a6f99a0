import {
  invalidInput,
  memoize,
  type Pausable,
  sum,
  UserError,
  type Warning,
  within,
} from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import {
  chooseIndicator,
  type Indicator,
  type Series,
  seriesOf,
  type Unit,
  valueInYear,
} from '../../indicators/index.ts';
import type { Assumptions, NamedParts } from '../../projection/index.ts';
import { forecastCost, Forecaster } from '../../simulation/index.ts';
import { failedOrigins, hindsight, weakEvidence } from './backtest-warnings.ts';
import { assumptionsAt } from './known-then.ts';
import type { Origin } from './origins.ts';
import { observedValue } from './outcomes.ts';
import { type ForecastBacktestQuestion, settle, type Settled } from './question.ts';
import { type PastForecast, type Scores, scoresOf } from './scores.ts';

/** One model at one origin. */
export interface Trial {
  readonly origin: number;
  /** Why there are no forecasts. */
  readonly failure: string | null;
  readonly forecasts: readonly PastForecast[];
  readonly scores: Scores | null;
  readonly warnings: readonly Warning[];
}

export interface ModelScores {
  readonly label: string;
  /** Over the back-test's `origins`. Null if the model has no forecast from them. */
  readonly overall: Scores | null;
  readonly byHorizon: readonly { readonly horizon: number; readonly scores: Scores }[];
  readonly byOrigin: readonly Trial[];
}

export interface ForecastBacktest {
  readonly kind: Settled['indicator']['kind'];
  readonly unit: Unit;
  /** Those that are scored: where every model was fitted that could be fitted anywhere. */
  readonly origins: readonly number[];
  readonly models: readonly ModelScores[];
  readonly warnings: readonly Warning[];
}

/** A back-test whose input is checked, so that a server can refuse its cost before any of the work. */
export interface BacktestPlan {
  /** That of the latest outcome. */
  readonly lastYear: number;
  readonly fits: number;
  /** Of its paths, in steps of the kernel. */
  readonly cost: number;
  readonly run: () => Pausable<ForecastBacktest>;
}

export function planBacktest(
  data: ObservedData,
  question: ForecastBacktestQuestion,
  named?: NamedParts,
): BacktestPlan {
  // Whatever is derived from a dataset lives as long as it does, and a back-test derives much.
  const copyOf = memoize((one: ObservedData) => ({ ...one }));
  const own = copyOf(data);
  const settled = settle(own, question);
  const { models, origins, paths, subject } = settled;
  const indicator = within(['indicator'], () => chooseIndicator(settled.indicator));
  const assumptions = models.map((model, index) =>
    within(['models', index], () =>
      origins.map((origin) => assumptionsAt(origin, model, { data, copyOf, named, alone: subject.alone })),
    ),
  );
  return {
    lastYear: Math.max(...assumptions[0].map(({ endYear }) => endYear)),
    fits: models.length * origins.length,
    cost: sum(assumptions.flat().map((one) => forecastCost(one, settled.indicator, paths))),
    *run() {
      const observed = requireOutcomes(own, indicator, origins);
      const trials: Trial[][] = models.map(() => []);
      for (const [index, ofModel] of trials.entries())
        for (const [at, origin] of origins.entries())
          ofModel.push(yield* trial(assumptions[index][at], origin, settled, observed));
      const { warnings, ...results } = compared(settled, trials);
      return {
        ...results,
        kind: settled.indicator.kind,
        unit: indicator.unit,
        warnings: [
          ...warnings,
          ...models.flatMap(({ label }, index) => hindsight(label, assumptions[index])),
        ],
      };
    },
  };
}

function requireOutcomes(
  data: ObservedData,
  indicator: Indicator,
  origins: readonly Origin[],
): ReadonlyMap<number, number> {
  const years = new Set(origins.flatMap(({ outcomes }) => outcomes.map(({ year }) => year)));
  return new Map(
    [...years].map((year) => {
      const value = observedValue(data, indicator, year);
      if (value !== null) return [year, value];
      throw invalidInput(['indicator'], `The dataset's figures leave the indicator undefined in ${year}.`);
    }),
  );
}

function* trial(
  assumptions: Assumptions,
  { origin, outcomes }: Origin,
  { indicator, subject, levels, paths, seed }: Settled,
  observed: ReadonlyMap<number, number>,
): Pausable<Trial> {
  yield;
  // With the same draws at every origin, their chance would not average out.
  const draws = { paths, seed: seed + origin };
  try {
    const forecaster = new Forecaster(assumptions, subject.alone);
    const central = seriesOf(forecaster.projection, chooseIndicator(indicator));
    const distribution = forecaster.isStochastic ? yield* forecaster.distribution(indicator, draws) : null;
    const bands =
      distribution &&
      levels.map((level) => ({
        level,
        lower: distribution.quantile((1 - level) / 2),
        upper: distribution.quantile((1 + level) / 2),
      }));
    const forecasts = outcomes.map(({ year }) => ({
      origin,
      year,
      horizon: year - origin,
      observed: observed.get(year) as number,
      forecast: requireValue(central, year),
      intervals:
        bands?.map(({ level, lower, upper }) => ({
          level,
          lower: requireValue(lower, year),
          upper: requireValue(upper, year),
        })) ?? null,
    }));
    return {
      origin,
      failure: null,
      forecasts,
      scores: scoresOf(forecasts),
      warnings: forecaster.warnings(draws),
    };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { origin, failure: error.message, forecasts: [], scores: null, warnings: [] };
  }
}

function requireValue(series: Series, year: number): number {
  const value = valueInYear(series, year);
  if (value !== null) return value;
  throw invalidInput([], `The model leaves the indicator undefined in ${year}.`);
}

/** Scores all models on the same forecasts. One that fails everywhere would leave none, so it is set aside. */
function compared(
  { models, origins }: Settled,
  trials: readonly (readonly Trial[])[],
): Pick<ForecastBacktest, 'origins' | 'models' | 'warnings'> {
  const isFitted = ({ failure }: Trial): boolean => failure === null;
  const rivals = trials.filter((ofModel) => ofModel.some(isFitted));
  const shared = origins.filter(
    (_, at) => rivals.length > 0 && rivals.every((ofModel) => isFitted(ofModel[at])),
  );
  const years = shared.map(({ origin }) => origin);
  return {
    origins: years,
    models: trials.map((byOrigin, index) => {
      const forecasts = byOrigin.flatMap((one) => (years.includes(one.origin) ? one.forecasts : []));
      const horizons = [...new Set(forecasts.map(({ horizon }) => horizon))].sort((a, b) => a - b);
      return {
        label: models[index].label,
        overall: forecasts.length > 0 ? scoresOf(forecasts) : null,
        byHorizon: horizons.map((horizon) => ({
          horizon,
          scores: scoresOf(forecasts.filter((one) => one.horizon === horizon)),
        })),
        byOrigin,
      };
    }),
    warnings: [
      ...trials.flatMap((ofModel, index) => {
        const failed = ofModel.filter((one) => !isFitted(one));
        const reason = failed[0]?.failure;
        return reason
          ? failedOrigins(
              models[index].label,
              failed.map(({ origin }) => origin),
              reason,
              rivals.includes(ofModel),
            )
          : [];
      }),
      ...weakEvidence(shared),
    ],
  };
}
