import {
  invalidInput,
  memoize,
  type Pausable,
  type Sex,
  sum,
  type Warning,
  within,
} from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import { chooseIndicator, type Indicator, type IndicatorKind, type Unit } from '../../indicators/index.ts';
import type { NamedParts } from '../../projection/index.ts';
import { forecastCost } from '../../simulation/index.ts';
import { failedOrigins, hindsight, weakEvidence } from './backtest-warnings.ts';
import { assumptionsAt } from './known-then.ts';
import type { Origin } from './origins.ts';
import { observedValue } from './outcomes.ts';
import { type ForecastBacktestQuestion, settle, type Settled } from './question.ts';
import { type Scores, scoresOf } from './scores.ts';
import { type OriginTrial, trialsAt } from './trial.ts';

export interface ModelScores {
  readonly label: string;
  /** Over the back-test's `origins`. Null if the model has no forecast from them. */
  readonly overall: Scores | null;
  readonly byHorizon: readonly { readonly horizon: number; readonly scores: Scores }[];
  readonly byOrigin: readonly OriginTrial[];
}

export interface ForecastBacktest {
  readonly kind: IndicatorKind;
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
  /** One result, or one for each of these sexes, which then share the fits and the paths. */
  readonly run: (sexes?: readonly Sex[]) => Pausable<ForecastBacktest[]>;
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
  const { unit } = within(['indicator'], () => chooseIndicator(settled.indicator));
  const assumptions = models.map((model, index) =>
    within(['models', index], () =>
      origins.map((origin) => assumptionsAt(origin, model, { data, copyOf, named, alone: subject.alone })),
    ),
  );
  return {
    lastYear: Math.max(...assumptions[0].map(({ endYear }) => endYear)),
    fits: models.length * origins.length,
    cost: sum(assumptions.flat().map((one) => forecastCost(one, settled.indicator, paths))),
    *run(sexes) {
      const indicators = sexes?.map((sex) => ({ ...settled.indicator, sex })) ?? [settled.indicator];
      const targets = indicators.map((indicator) => ({
        indicator,
        observed: requireOutcomes(own, chooseIndicator(indicator), origins),
      }));
      const trials: OriginTrial[][][] = models.map(() => []);
      for (const [index, ofModel] of trials.entries())
        for (const [at, origin] of origins.entries())
          ofModel.push(yield* trialsAt(origin, assumptions[index][at], settled, targets));
      const known = models.flatMap(({ label }, index) => hindsight(label, assumptions[index]));
      return indicators.map(({ kind }, target) => {
        const { warnings, ...results } = compared(
          settled,
          trials.map((ofModel) => ofModel.map((ofOrigin) => ofOrigin[target])),
        );
        return { ...results, kind, unit, warnings: [...warnings, ...known] };
      });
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

/** Scores all models on the same forecasts. One that fails everywhere would leave none, so it is set aside. */
function compared(
  { models, origins }: Settled,
  trials: readonly (readonly OriginTrial[])[],
): Pick<ForecastBacktest, 'origins' | 'models' | 'warnings'> {
  const isFitted = ({ failure }: OriginTrial): boolean => failure === null;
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
