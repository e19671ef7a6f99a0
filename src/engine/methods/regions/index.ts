// What every method with zones shares: its settings, overrides, guards and results.

export { idleInternalSettings, idleRegionalSettings } from './idle-settings.ts';
export { inFilter, keyRule, type KeyRule, overriddenFactors } from './overrides.ts';
export {
  type Accounts,
  accountsOf,
  keptLedgers,
  ratesOnDemand,
  type RegionalPart,
  regionalPartOf,
  type RegionalResults,
  requireRegionalPart,
  zoneFactors,
  zoneKeys,
} from './regional-results.ts';
export {
  checkRegionalSettings,
  DEPARTURE_FACTOR,
  type FactorKind,
  FACTORS,
  type IntercantonalMoves,
  MOVE_KINDS,
  type MoveKind,
  type RegionalInputs,
  type RegionalSettings,
  type ZoneMove,
  type ZonePlan,
} from './regional-settings.ts';
export {
  checkZoneYears,
  shrunkRatio,
  shrunkShares,
  smallPopulation,
  smallZones,
  unusualFactors,
} from './zone-size.ts';
