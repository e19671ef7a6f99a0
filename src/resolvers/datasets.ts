import type { ForecastBacktestQuestion } from '../engine/analysis/index.ts';
import { within } from '../engine/core/index.ts';
import { NATIONALITIES, type ObservedData, observedLifeTable, yearsOf } from '../engine/data/index.ts';
import { fitProfile, fitTrend } from '../engine/models/index.ts';
import { datasetTerritory, namedLevels, subpopulationTable } from '../engine/population/index.ts';
import type { MortalityForecastOptions } from '../engine/simulation/index.ts';
import type { AgeValuesResolvers, DatasetResolvers } from '../generated/graphql.ts';
import type { Context } from '../services/context.ts';
import { type DatasetRow, loadData } from '../services/datasets/datasets.ts';
import { backtestForecasts, forecastMortality } from '../services/forecast/dataset-forecasts.ts';
import { datasets } from '../services/lookups.ts';
import { fitted } from './fits.ts';
import type { DatasetParent } from './parents.ts';
import { type Entity, ownershipFields, referenceTo } from './saved-objects.ts';

async function dataOf(dataset: DatasetParent, context: Context): Promise<ObservedData> {
  return dataset.data ?? loadData(context, dataset.id);
}

export const datasetResolvers: DatasetResolvers & Entity<DatasetRow> = {
  __resolveReference: referenceTo(datasets),
  ...ownershipFields,
  measures: async (dataset, _, context) => [
    ...new Set((await dataOf(dataset, context)).tables.map(({ measure }) => measure)),
  ],
  years: async (dataset, { measure }, context) => yearsOf(await dataOf(dataset, context), measure),
  values: async (dataset, choice, context) => subpopulationTable(await dataOf(dataset, context), choice),
  territory: async (dataset, _, context) => (await dataOf(dataset, context)).territory,
  lastObservedYear: async (dataset, _, context) => (await dataOf(dataset, context)).lastObservedYear,
  levels: async (dataset, _, context) => namedLevels(datasetTerritory(await dataOf(dataset, context))),
  yearsOfMoves: async (dataset, _, context) =>
    (await dataOf(dataset, context)).moves?.map(({ year }) => year) ?? [],
  async nationalities(dataset, _, context) {
    const { tables } = await dataOf(dataset, context);
    return NATIONALITIES.filter((wanted) => tables.some(({ nationality }) => nationality === wanted));
  },
  async lifeTable(dataset, { year, sex }, context) {
    const data = await dataOf(dataset, context);
    return within(['year'], () => observedLifeTable(data, year, sex));
  },
  trendFit: async (dataset, { window }, context) =>
    fitted(context, fitTrend, await dataOf(dataset, context), window),
  profileFit: async (dataset, { window }, context) =>
    fitted(context, fitProfile, await dataOf(dataset, context), window),
  mortalityForecast: async (dataset, options, context) =>
    forecastMortality(context, await dataOf(dataset, context), options as MortalityForecastOptions),
  forecastBacktest: async (dataset, question, context) =>
    backtestForecasts(context, await dataOf(dataset, context), question as ForecastBacktestQuestion),
};

export const ageValuesResolvers: AgeValuesResolvers = {
  values: ({ values }) => Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
};
