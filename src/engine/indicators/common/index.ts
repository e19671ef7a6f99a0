// Stocks, flows, vital rates and pyramids.

export { flow, grossMigration, hasGrossFlows, movesOf, netMigration } from './flows.ts';
export {
  type Indicator,
  ofSubpopulation,
  ratio,
  type Series,
  seriesOf,
  type Unit,
  valueInYear,
} from './indicator.ts';
export { type AgeGroup, type AgeGrouping, ageGroups, type Pyramid, pyramid } from './pyramid.ts';
export {
  checkWorkingLife,
  DEFAULT_RETIREMENT_AGE,
  DEFAULT_WORKING_AGE,
  type DependencyKind,
  dependencyRatio,
  medianAge,
  population,
} from './stocks.ts';
export { periodLifeExpectancy, totalFertilityRate } from './vital-rates.ts';
