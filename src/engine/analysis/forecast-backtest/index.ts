// Forecasts from past origins, scored against what then happened.

export { type ForecastBacktest, planBacktest } from './plan.ts';
export type { BacktestModel, ForecastBacktestQuestion } from './question.ts';
export { type Scores, scoresOf } from './scores.ts';
