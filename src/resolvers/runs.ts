import type { Resolvers } from '../generated/graphql.ts';
import type { Page } from '../services/paging.ts';
import { projectSaved } from '../services/projections/project.ts';
import { listRuns, type RunRow, runs, runScenario } from '../services/runs.ts';
import { scenarios } from '../services/scenarios/read.ts';
import { ownershipFields } from './ownership.ts';

export type RunParent = RunRow;
export type RunConnectionParent = Page<RunRow>;

export const resolvers: Resolvers = {
  Query: {
    run: (_, { id }, context) => runs.find(context, id),
  },
  Mutation: {
    scenarioRun: async (_, { id }, context) => ({ run: await runScenario(context, id), userErrors: [] }),
  },
  Scenario: {
    runs: ({ id }, request, context) => listRuns(context, id, request),
  },
  Run: {
    ...ownershipFields,
    scenario: ({ scenarioId }, _, context) =>
      scenarioId === null ? null : scenarios.find(context, scenarioId),
    assumptions: (run) => run,
    projection: (run, _, context) => projectSaved(context, run),
  },
};
