import { within } from '../engine/core/errors.ts';
import type { Resolvers } from '../generated/graphql.ts';
import { loadDefinition } from '../services/assumptions/load.ts';
import { importScenario } from '../services/export/document/import.ts';
import { writeDocument } from '../services/export/document/write.ts';

export const resolvers: Resolvers = {
  Mutation: {
    scenarioImport: async (_, { input }, context, { schema }) => ({
      scenario: await within(['input'], () => importScenario(context, schema, input)),
      userErrors: [],
    }),
  },
  Scenario: {
    exportJson: async (scenario, _, context) =>
      writeDocument(context, scenario, await loadDefinition(context, scenario.assumptionSetId)),
  },
};
