import { within } from '../engine/core/errors.ts';
import { isStochastic } from '../engine/models/describe-models.ts';
import { forecastWarnings } from '../engine/simulation/forecast-warnings.ts';
import type { Distribution, PyramidDistribution } from '../engine/simulation/results/distribution.ts';
import type { Resolvers } from '../generated/graphql.ts';
import { loadDefinition } from '../services/assumptions/load.ts';
import { resolveAssumptions } from '../services/assumptions/resolve.ts';
import { cancelRun } from '../services/forecast/cancel-run.ts';
import { distributionOf, type Forecast, forecastOf, pyramidOf } from '../services/forecast/read-forecast.ts';
import { startRun } from '../services/forecast/start-run.ts';
import { watchRun } from '../services/forecast/watch-run.ts';
import { projectSaved } from '../services/projections/project.ts';
import type { RunRow } from '../services/runs.ts';
import { scenarios } from '../services/scenarios/read.ts';

export type ForecastParent = Forecast;
export type DistributionParent = Distribution;
export type PyramidDistributionParent = PyramidDistribution;

export const resolvers: Resolvers = {
  Mutation: {
    scenarioSimulate: async (_, { input }, context) => ({
      run: await within(['input'], () => startRun(context, input)),
      userErrors: [],
    }),
    runCancel: async (_, { id }, context) => ({ run: await cancelRun(context, id), userErrors: [] }),
  },
  Subscription: {
    runUpdated: {
      subscribe: (_, { id }, context) => watchRun(context, id),
      resolve: (run: RunRow) => run,
    },
  },
  Scenario: {
    isStochastic: async ({ assumptionSetId }, _, context) =>
      isStochastic(await resolveAssumptions(context, await loadDefinition(context, assumptionSetId))),
  },
  Run: {
    forecast: (run, _, context) => forecastOf(context, run),
  },
  Forecast: {
    baseYear: ({ central }) => central.baseYear,
    endYear: ({ central }) => central.endYear,
    distribution: (forecast, { indicator }, context) => distributionOf(context, forecast, indicator),
    pyramid: (forecast, { year, ...grouping }) => pyramidOf(forecast, year, grouping),
    warnings: (forecast) => forecastWarnings(forecast.assumptions, forecast),
  },
  Distribution: {
    mean: (distribution) => distribution.mean(),
    quantile: (distribution, { p }) => distribution.quantile(p),
    probabilityAbove: (distribution, { threshold }) => distribution.probabilityAbove(threshold),
    histogram: (distribution, { year, bins }) => distribution.histogram(year, bins),
    samplePaths: (distribution, { count }) => distribution.samplePaths(count),
    async quantileOf(distribution, { scenarioId }, context) {
      const scenario = await scenarios.require(context, scenarioId, ['scenarioId']);
      const { projection } = await projectSaved(context, scenario);
      return within(['scenarioId'], () => distribution.quantileOf(distribution.seriesOf(projection)));
    },
  },
  PyramidDistribution: {
    mean: (distribution) => distribution.mean(),
    quantile: (distribution, { p }) => distribution.quantile(p),
  },
};
