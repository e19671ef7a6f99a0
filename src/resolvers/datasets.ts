import { type AgeTable, type ObservedData, yearsOf } from '../engine/data/observed-data.ts';
import { subpopulationTable } from '../engine/population/dataset-regions.ts';
import type { Resolvers } from '../generated/graphql.ts';
import { type DatasetRow, datasets, deleteDataset, listDatasets, loadData } from '../services/datasets.ts';
import type { Page } from '../services/paging.ts';
import type { Context } from '../services/context.ts';
import { ownershipFields } from './ownership.ts';

/** A dataset that is not stored, as in a dry run, brings its contents along. */
export type DatasetParent = DatasetRow & { readonly data?: ObservedData };
export type DatasetConnectionParent = Page<DatasetRow>;
export type AgeValuesParent = AgeTable;

export async function dataOf(dataset: DatasetParent, context: Context): Promise<ObservedData> {
  return dataset.data ?? loadData(context, dataset.id);
}

export const resolvers: Resolvers = {
  Query: {
    dataset: (_, { id }, context) => datasets.find(context, id),
    datasets: (_, request, context) => listDatasets(context, request),
  },
  Mutation: {
    async datasetDelete(_, { id }, context) {
      await deleteDataset(context, id);
      return { deletedId: id, userErrors: [] };
    },
  },
  Dataset: {
    ...ownershipFields,
    measures: async (dataset, _, context) => [
      ...new Set((await dataOf(dataset, context)).tables.map(({ measure }) => measure)),
    ],
    years: async (dataset, { measure }, context) => yearsOf(await dataOf(dataset, context), measure),
    values: async (dataset, choice, context) => subpopulationTable(await dataOf(dataset, context), choice),
  },
  AgeValues: {
    values: ({ values }) => Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
  },
};
