import { within } from '../engine/core/errors.ts';
import type { Resolvers } from '../generated/graphql.ts';
import { type Imported, importDataset } from '../services/import/import-dataset.ts';

export type FileReportParent = Imported['files'][number];

export const resolvers: Resolvers = {
  Mutation: {
    async datasetImport(_, { input }, context) {
      return { ...(await within(['input'], () => importDataset(context, input))), userErrors: [] };
    },
  },
};
