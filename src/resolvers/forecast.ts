import { within } from '../engine/core/index.ts';
import type {
  DistributionResolvers,
  ForecastResolvers,
  PyramidDistributionResolvers,
} from '../generated/graphql.ts';
import { distributionOf, pyramidOf } from '../services/forecast/read-forecast.ts';
import { scenarios } from '../services/lookups.ts';
import { projectSaved } from '../services/projections/project.ts';

export const forecastResolvers: ForecastResolvers = {
  baseYear: ({ central }) => central.baseYear,
  endYear: ({ central }) => central.endYear,
  distribution: (forecast, { indicator }, context) => distributionOf(context, forecast, indicator),
  pyramid: (forecast, { year, ...grouping }) => pyramidOf(forecast, year, grouping),
  warnings: (forecast) => forecast.warnings(),
};

export const distributionResolvers: DistributionResolvers = {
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
};

export const pyramidDistributionResolvers: PyramidDistributionResolvers = {
  mean: (distribution) => distribution.mean(),
  quantile: (distribution, { p }) => distribution.quantile(p),
};
