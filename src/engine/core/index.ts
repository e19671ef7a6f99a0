// Ages, sexes, years, rates, errors, warnings, numerics and life-table arithmetic.

export {
  AGE_COUNT,
  type AgeVector,
  ageVector,
  MAX_AGE,
  medianByAge,
  mixVectors,
  shiftedByAge,
  smoothedByAge,
  sumAges,
  sumBetweenExactAges,
  sumProducts,
  weightedSum,
} from './ages.ts';
export {
  AGES,
  checkBounds,
  checkInteger,
  checkLength,
  checkNumber,
  clamp,
  FRACTION,
  type Range,
  YEARS,
} from './checks.ts';
export {
  probabilityOfRate,
  rateOfProbability,
  scaleForce,
  scaleToRate,
  toProbability,
  toRate,
} from './death-probability.ts';
export { type Cell, describeAges, describeAgesBySex, describeCells, listNames } from './describe-cells.ts';
export { type ErrorCode, type FieldPath, invalidInput, unlessRefused, UserError, within } from './errors.ts';
export { findRoot, rootGuesses } from './find-root.ts';
export { curveAt, fillGaps, fillGapsInLogs, splitTotals } from './interpolate.ts';
export { canonicalJson, overridden, type Overrides } from './json.ts';
export {
  infantYearsLived,
  lifeExpectancy,
  lifeTable,
  type LifeTable,
  survivalProbability,
} from './life-table.ts';
export { latestFor, memoize, memoizeFor } from './memoize.ts';
export { EARLY_INFANT_DEATHS, emptyState, midYearStep, populationOf, totalIndex } from './mid-year-step.ts';
export {
  extendToMaxAge,
  fitLogistic,
  LAST_FITTED_AGE,
  standardOldAgeMortality,
} from './old-age-mortality.ts';
export { smoothRates, smoothValues } from './p-spline.ts';
export { checkedPath, lineThrough, type Path, type PathPoint, pathValue, sortedByYear } from './paths.ts';
export { type Pausable, withoutPause } from './pausable.ts';
export {
  among,
  asNetMigration,
  DEFAULT_MALE_SHARE,
  type Fertility,
  firstKnownAge,
  type Flows,
  flowsOf,
  type KnownAges,
  latestStart,
  MAX_FLOW,
  type Migration,
  type Mortality,
  NO_MIGRATION,
  scaleFlow,
  type Schedule,
  type State,
  TOTAL_FERTILITY_RATES,
  totalOf,
  vectorsOf,
  type YearRates,
} from './rates.ts';
export { dot, fitLine, fitRobustLine, mean, median, shockCorrelation, sum, sumOf } from './regression.ts';
export {
  type BySex,
  bySex,
  fromMaleFemale,
  type MaleFemale,
  maleFemale,
  type Sex,
  SEX_KEY,
  SEXES,
  sumOverSexes,
} from './sexes.ts';
export type { Severity, WarningCode } from './warning-codes.ts';
export {
  distinctWarnings,
  inYears,
  mergeYears,
  mostSevereFirst,
  type Warning,
  warning,
  type WarningParams,
  type WithWarnings,
} from './warnings.ts';
export {
  checkWindow,
  describeYears,
  type FitWindow,
  lastKnownYear,
  yearsFromTo,
  yearsInWindow,
} from './years.ts';
