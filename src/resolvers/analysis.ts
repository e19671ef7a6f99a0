import { envelope } from '../engine/analysis/index.ts';
import { seriesOf } from '../engine/indicators/index.ts';
import type { ComparisonResolvers, SolutionResolvers } from '../generated/graphql.ts';
import { assumptionDifferences } from '../services/analysis/assumption-differences.ts';
import {
  attributions,
  comparedPyramids,
  comparedSeries,
  comparisonWarnings,
} from '../services/analysis/compare.ts';
import { asInput } from '../services/assumptions/as-input.ts';

export const comparisonResolvers: ComparisonResolvers = {
  scenarios: ({ members }) => members.map(({ scenario }) => scenario),
  differences: ({ members }) => assumptionDifferences(members.map(({ definition }) => definition)),
  series: (comparison, { indicator }, context) => comparedSeries(context, comparison, indicator),
  envelope: async (comparison, { indicator }, context) =>
    envelope((await comparedSeries(context, comparison, indicator)).map(({ series }) => series)),
  pyramids: (comparison, { year, ...options }) => comparedPyramids(comparison, year, options),
  attribution: (comparison, question, context) => attributions(context, comparison, question),
  warnings: comparisonWarnings,
};

export const solutionResolvers: SolutionResolvers = {
  series: ({ projection: { projection }, indicator }) => seriesOf(projection, indicator),
  asInput: ({ projection, origin }, _, context) => asInput(context, projection.definition, origin),
};
