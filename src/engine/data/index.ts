// From published tables to clean vectors by single age.

export { boundsOf, isGrouped, widthsOf } from './age-groups.ts';
export { OPEN_AGE, toAgeReached } from './age-reached.ts';
export { FERTILE_AGES } from './births.ts';
export { checkTableUnits, checkUnits, derivedRates } from './check-units.ts';
export {
  deathRates,
  type DeathRates,
  deathsBehind,
  knownAges,
  mortalityPeriods,
  publishedMortalityYears,
} from './death-rates.ts';
export {
  findTable,
  foreignShareByAge,
  isPerPerson,
  requireTable,
  sumOfNationality,
  sumTables,
  unusableTables,
} from './find-table.ts';
export {
  alongCohorts,
  completeStockYears,
  MAX_YEARS_TRACED,
  observedPeople,
  populationEstimated,
} from './nearby-years.ts';
export {
  type AgeTable,
  coveredYears,
  dataUpTo,
  type Hierarchy,
  lastCountedYear,
  lengthOf,
  type Measure,
  middleOf,
  type Nationality,
  neighboursOf,
  type ObservedData,
  type Period,
  periodOf,
  tablesInYear,
  tablesOf,
  type TriangleCounts,
  yearsOf,
  type ZoneMoves,
} from './observed-data.ts';
export { fertilityPeriods, fertilityYears, observedFertility } from './observed-fertility.ts';
export {
  dataOfMigrantAges,
  dataOfMigrantTotals,
  hasMigrationBothWays,
  hasPublishedMigration,
  migrationPeriods,
  migrationYears,
  observedMigration,
} from './observed-migration.ts';
export {
  closeLifeTables,
  type LifeTables,
  mortalityAloneHint,
  mortalityYears,
  observedLifeTable,
  observedMortality,
  publishedMortality,
} from './observed-mortality.ts';
export {
  cantonTables,
  NATIONALITIES,
  nationalityYears,
  type Place,
  placeTables,
  tablesByZone,
  zoneYears,
} from './places.ts';
export { publishedResidual } from './published-residual.ts';
export { stockYears } from './residual-migration.ts';
export { hasSexRatio, observedMaleShare } from './sex-ratio.ts';
export { fillZeroRates, smoothedMortality } from './smooth-mortality.ts';
export {
  spreadByStandardProfile,
  STANDARD_FLOWS,
  STANDARD_MOVE_RATES,
  STANDARD_PROFILE_USED,
  standardFlowsOf,
} from './standard-profile.ts';
export {
  lacksPopulation,
  populationSize,
  residentsIn,
  startingPopulation,
  stockByAge,
} from './starting-population.ts';
export { countedMortality, triangleProbability } from './triangles.ts';
export { movesAmong } from './zone-moves.ts';
