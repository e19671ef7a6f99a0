// Questions that take many projections: attribution, sensitivity, the solver and back-tests.

export { attribute, attributing, type Attribution, type AttributionQuestion } from './attribute.ts';
export { type Backtest, backtest, type BacktestOptions } from './backtest.ts';
export {
  checkSharedYear,
  type ComparedPyramid,
  type ComparedSeries,
  comparePyramids,
  compareSeries,
  envelope,
} from './compare-results.ts';
export { type AutomaticDescription, describeAutomatic } from './describe-automatic.ts';
export { type Difference, differences } from './differences.ts';
export {
  type BacktestModel,
  type ForecastBacktest,
  type ForecastBacktestQuestion,
  planBacktest,
  type Scores,
  scoresOf,
} from './forecast-backtest/index.ts';
export type { Lever } from './levers.ts';
export { rankingEffects, type Sensitivity, sensitivity, type SensitivityQuestion } from './sensitivity.ts';
export { type Solution, solve, type SolveQuestion, solving } from './solve.ts';
export type { Projector } from './trials.ts';
