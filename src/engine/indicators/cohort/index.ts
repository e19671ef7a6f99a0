// Mortality along a birth year's life.

export { annuityValue } from './annuity.ts';
export { type AnnuityOptions, cohortAnnuity, cohortYearsLeft } from './cohort-indicators.ts';
export {
  cohortLifeExpectancy,
  type CohortLifeTable,
  cohortLifeTable,
  type CohortSeriesOptions,
} from './cohort-life-table.ts';
export { type CohortBasis, projectedCohortMortality } from './cohort-mortality.ts';
export { chanceOfSurviving, valueOfAnnuity, yearsLeftAt } from './life-table-questions.ts';
