import { envelope } from '../engine/analysis/compare-results.ts';
import { within } from '../engine/core/errors.ts';
import { seriesOf } from '../engine/indicators/common/indicator.ts';
import type { Resolvers } from '../generated/graphql.ts';
import { assumptionDifferences } from '../services/analysis/assumption-differences.ts';
import {
  attributions,
  compare,
  comparedPyramids,
  comparedSeries,
  type Comparison,
  comparisonWarnings,
} from '../services/analysis/compare.ts';
import { composeScenarios } from '../services/analysis/compose.ts';
import { attributeGap, rankEffects, type Solution, solveFor } from '../services/analysis/questions.ts';

export type ComparisonParent = Comparison;
export type SolutionParent = Solution;

export const resolvers: Resolvers = {
  Query: {
    compare: (_, { scenarioIds }, context) => compare(context, scenarioIds),
    gap: (_, { input }, context) => within(['input'], () => attributeGap(context, input)),
    sensitivity: (_, { input }, context) => within(['input'], () => rankEffects(context, input)),
    solve: (_, { input }, context) => within(['input'], () => solveFor(context, input)),
  },
  Mutation: {
    scenarioCompose: async (_, { input }, context) => ({
      scenarios: await within(['input'], () => composeScenarios(context, input)),
      userErrors: [],
    }),
  },
  Comparison: {
    scenarios: ({ members }) => members.map(({ scenario }) => scenario),
    differences: ({ members }) => assumptionDifferences(members.map(({ definition }) => definition)),
    series: (comparison, { indicator }, context) => comparedSeries(context, comparison, indicator),
    envelope: async (comparison, { indicator }, context) =>
      envelope((await comparedSeries(context, comparison, indicator)).map(({ series }) => series)),
    pyramids: (comparison, { year, ...options }) => comparedPyramids(comparison, year, options),
    attribution: (comparison, question, context) => attributions(context, comparison, question),
    warnings: comparisonWarnings,
  },
  Solution: {
    series: ({ projection: { projection }, indicator }) => seriesOf(projection, indicator),
  },
};
