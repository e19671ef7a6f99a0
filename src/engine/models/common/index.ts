// What every rate model is made of.

export { type Arma, armaDrawer, type ArmaFit, fitArma, fitAutoregression } from './arma.ts';
export { changeSpec, fieldsOf, namesYears, specAsInput } from './change-spec.ts';
export {
  checkByAge,
  checkCoefficients,
  checkSource,
  DATASET_FLAG_FIELD,
  DATASET_YEAR_FIELD,
  type Field,
  type Fields,
  type GroupOverrides,
  missingUncertainty,
  pathField,
  uncertaintyField,
  WINDOW_FIELD,
  YEAR_FIELD,
} from './declared-fields.ts';
export {
  firstComponent,
  type LeeCarterTerms,
  normalised,
  type Surface,
  varianceExplained,
} from './first-component.ts';
export {
  type Component,
  componentResolver,
  isRandom,
  isSet,
  type Kind,
  modelOf,
  pooledSamplerOf,
  randomPart,
  type RateModel,
  samplerOf,
  type SamplerSetting,
  scheduleOf,
  type SpecOf,
  weightedParts,
} from './rate-model.ts';
export {
  drawNormals,
  extraMigrants,
  type FertilityShock,
  type Gaps,
  type MigrationShock,
  type MortalityShock,
  type Sampler,
  type Shocks,
} from './sampler.ts';
export { requireLaterYears, requireYears, USUAL_AGE_IN_YEARS, yearByYear } from './year-by-year.ts';
