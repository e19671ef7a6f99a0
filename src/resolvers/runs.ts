import type { RunResolvers, SubscriptionResolvers } from '../generated/graphql.ts';
import { forecastOf } from '../services/forecast/read-forecast.ts';
import { watchRun } from '../services/forecast/watch-run.ts';
import { runs, scenarios } from '../services/lookups.ts';
import { projectSaved } from '../services/projections/project.ts';
import type { RunRow } from '../services/scenarios/runs.ts';
import { type Entity, ownershipFields, referenceTo } from './saved-objects.ts';

export const runResolvers: RunResolvers & Entity<RunRow> = {
  __resolveReference: referenceTo(runs),
  ...ownershipFields,
  scenario: ({ scenarioId }, _, context) =>
    scenarioId === null ? null : scenarios.find(context, scenarioId),
  assumptions: (run) => run,
  projection: (run, _, context) => projectSaved(context, run),
  forecast: (run, _, context) => forecastOf(context, run),
};

export const subscriptionResolvers: Required<SubscriptionResolvers> = {
  runUpdated: {
    subscribe: (_, { id }, context) => watchRun(context, id),
    resolve: (run: RunRow) => run,
  },
};
