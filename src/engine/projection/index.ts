// Assumptions, how they are changed, and how they are projected.

export {
  type Assumptions,
  COMPONENT_FIELDS,
  type ComponentField,
  DEFAULT_HORIZON_YEARS,
  KINDS,
  MAX_HORIZON_YEARS,
  overrideSettings,
  type Settings,
  statedSettings,
} from './assumptions.ts';
export {
  applyChanges,
  type AssumptionChanges,
  blendTooDeep,
  changeComponent,
  changedAssumptions,
  type ChangesByKind,
  type ComponentChanges,
  type GivenChanges,
  MAX_BLEND_DEPTH,
  type NamedParts,
} from './change-assumptions.ts';
export { blendChain, type Keeper } from './held-components.ts';
export { newAssumptions } from './new-assumptions.ts';
export { project, stepModel, takeStep, takeSteps } from './project.ts';
export { projectAlone, type RateField, withPlaceholders } from './rates-alone.ts';
