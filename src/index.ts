// The package's entry: the engine and the built-in scenarios, without a server or a database.
// Whatever is named here is public for good, so it lists what a caller needs and no more.

export { builtInAssumptions, builtInScenarioIds } from './store/built-in/catalogue.ts';
export { type AssumptionChanges, changeAssumptions } from './engine/projection/change-assumptions.ts';
export { project } from './engine/projection/project.ts';

export {
  chooseIndicator,
  type IndicatorInput,
  type IndicatorKind,
} from './engine/indicators/choose-indicator.ts';
export { type Indicator, type Series, seriesOf, type Unit } from './engine/indicators/common/indicator.ts';
export { type AgeGrouping, type Pyramid, pyramid } from './engine/indicators/common/pyramid.ts';
export { type LifeTable, lifeTable } from './engine/core/life-table.ts';
export { type CohortLifeTable, cohortLifeTable } from './engine/indicators/cohort/cohort-life-table.ts';
export { breakdown, type BreakdownPart, subpopulation } from './engine/population/parts.ts';
export { type Backtest, backtest, type BacktestOptions } from './engine/analysis/backtest.ts';

export { attribute, type Attribution, type AttributionQuestion } from './engine/analysis/attribute.ts';
export { type Sensitivity, sensitivity, type SensitivityQuestion } from './engine/analysis/sensitivity.ts';
export { type Solution, solve, type SolveQuestion } from './engine/analysis/solve.ts';
export { simulate } from './engine/simulation/simulate.ts';

export { type ErrorCode, UserError } from './engine/core/errors.ts';

export type { Lever } from './engine/analysis/levers.ts';
export type { AgeTable, ObservedData } from './engine/data/observed-data.ts';
export type { PensionInput } from './engine/indicators/pension/pension-input.ts';
export type { Adjustment } from './engine/methods/common/adjustments.ts';
export type { Assumptions } from './engine/projection/assumptions.ts';
export type { Projection } from './engine/population/projection.ts';
export type { Sex } from './engine/core/sexes.ts';
export type { Distribution } from './engine/simulation/results/distribution.ts';
export type { Warning } from './engine/core/warnings.ts';
