import {
  type ForecastBacktest,
  type ForecastBacktestQuestion,
  planBacktest,
} from '../engine/analysis/index.ts';
import { within, withoutPause } from '../engine/core/index.ts';
import type { ObservedData } from '../engine/data/index.ts';
import type { IndicatorInput, Series } from '../engine/indicators/index.ts';
import type { Projection } from '../engine/population/index.ts';
import {
  type Distribution,
  type Draws,
  mortalityForecast as forecastMortality,
  type MortalityForecastOptions,
} from '../engine/simulation/index.ts';
import { BUILT_IN_PARTS } from '../store/built-in/catalogue.ts';
import { checkedChanges } from './change-assumptions.ts';

export interface MortalityForecast {
  /** The central path. It has rates of mortality, and refuses whatever needs people. */
  readonly projection: Projection;
  readonly distribution: (indicator: IndicatorInput, draws: Draws) => Distribution;
  readonly paths: (indicator: IndicatorInput, draws: Draws) => Series[];
}

/** As the server's `Dataset.mortalityForecast`. */
export function mortalityForecast(
  data: ObservedData,
  options: MortalityForecastOptions = {},
): MortalityForecast {
  const checked = checkedChanges({ ...options, mortality: options.mortality ?? undefined });
  const forecaster = forecastMortality(data, checked, BUILT_IN_PARTS);
  return {
    projection: forecaster.projection,
    distribution: (indicator, draws) => withoutPause(forecaster.distributions([indicator], draws))[0],
    paths: (indicator, draws) => withoutPause(forecaster.paths(indicator, draws)),
  };
}

/** As the server's `Dataset.forecastBacktest`. */
export function forecastBacktest(
  data: ObservedData,
  question: ForecastBacktestQuestion = {},
): ForecastBacktest {
  const models = question.models?.map(({ label, historyYears, ...components }, index) => ({
    label,
    historyYears,
    ...within(['models', index], () => checkedChanges(components)),
  }));
  return withoutPause(planBacktest(data, { ...question, models }, BUILT_IN_PARTS).run())[0];
}
