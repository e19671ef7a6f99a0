// The ways of taking a population through one year.

export {
  adjusted,
  type Adjustment,
  type AdjustmentTarget,
  checkAdjustments,
  ENGINE_VERSION,
  isMigration,
  type MethodInputs,
  type StepModel,
  type Stepper,
} from './common/index.ts';
export { checkMethod, idleSettings, type Method, methodOf, type MethodSettings } from './methods.ts';
export {
  type MigrationLine,
  migrationLine,
  ratesMet,
  resolveRates,
  shiftedArrivals,
  shiftedDepartures,
  shockedRates,
} from './national/index.ts';
export {
  type Accounts,
  accountsOf,
  type MoveKind,
  type RegionalPart,
  regionalPartOf,
  requireRegionalPart,
  zoneFactors,
  zoneKeys,
} from './regions/index.ts';
export { unbalancedMoves } from './swiss/index.ts';
