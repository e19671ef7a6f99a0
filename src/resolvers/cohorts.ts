import { chanceOfSurviving, valueOfAnnuity, yearsLeftAt } from '../engine/indicators/cohort/annuity.ts';
import { cohortLifeTable, type CohortLifeTable } from '../engine/indicators/cohort/cohort-life-table.ts';
import type { Resolvers } from '../generated/graphql.ts';
import { cohortBasis, cohortSeries } from '../services/cohorts.ts';

export const resolvers: Resolvers = {
  Projection: {
    cohortLifeTable: (projected, { birthYear, sex, fromAge }) =>
      cohortLifeTable(cohortBasis(projected), birthYear, sex, fromAge ?? 0),
    cohortLifeExpectancy: (projected, options, context) => cohortSeries(context, projected, options),
  },
  LifeTable: {
    warnings: ({ warnings }: Partial<CohortLifeTable>) => warnings ?? [],
    lifeExpectancy: (table, { age }) => yearsLeftAt(table, age),
    survivalProbability: (table, { fromAge, toAge }) => chanceOfSurviving(table, fromAge, toAge),
    annuityValue: (table, terms) => valueOfAnnuity(table, terms),
  },
};
