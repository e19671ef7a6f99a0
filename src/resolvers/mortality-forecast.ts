import { describeAutomatic } from '../engine/analysis/index.ts';
import { firstKnownAge, lifeTable } from '../engine/core/index.ts';
import { cohortLifeTable, periodLifeExpectancy, seriesOf } from '../engine/indicators/index.ts';
import { checkProjectedYear } from '../engine/population/index.ts';
import { DEFAULT_SEED } from '../engine/simulation/index.ts';
import type { MortalityForecastResolvers } from '../generated/graphql.ts';
import { distributionNow, pathsNow } from '../services/forecast/dataset-forecasts.ts';
import { resolveIndicator } from '../services/indicators/indicators.ts';
import { cohortBasis, cohortSeries, type WithMortality } from '../services/projections/cohorts.ts';

/** What a projection and a forecast of mortality alone have in common. */
export const mortalityFields = {
  baseYear: ({ projection }: WithMortality) => projection.baseYear,
  endYear: ({ projection }: WithMortality) => projection.endYear,
  lifeExpectancy: ({ projection }: WithMortality, options) =>
    seriesOf(projection, periodLifeExpectancy(options)),
  series: async ({ projection }: WithMortality, { indicator }, context) =>
    seriesOf(projection, await resolveIndicator(context, indicator)),
  lifeTable({ projection }: WithMortality, { year, sex }) {
    checkProjectedYear(['year'], year, projection);
    return lifeTable(projection.rates(year).mortality[sex], sex, firstKnownAge(projection, sex));
  },
  cohortLifeTable: (projected: WithMortality, { birthYear, sex, fromAge }) =>
    cohortLifeTable(cohortBasis(projected), birthYear, sex, fromAge ?? 0),
  cohortLifeExpectancy: (projected: WithMortality, options, context) =>
    cohortSeries(context, projected, options),
  automaticFit: ({ assumptions }: WithMortality, { series }) =>
    assumptions ? describeAutomatic(assumptions, series) : null,
} satisfies MortalityForecastResolvers;

export const mortalityForecastResolvers: MortalityForecastResolvers = {
  ...mortalityFields,
  distribution: (forecaster, request, context) => distributionNow(context, forecaster, request),
  paths: (forecaster, request, context) => pathsNow(context, forecaster, request),
  warnings: (forecaster) => forecaster.warnings({ paths: 1, seed: DEFAULT_SEED }),
};
