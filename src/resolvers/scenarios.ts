import { within } from '../engine/core/errors.ts';
import type { Resolvers } from '../generated/graphql.ts';
import type { Page } from '../services/paging.ts';
import { projectSaved } from '../services/projections/project.ts';
import {
  listScenarios,
  listVersions,
  type ScenarioRow,
  scenarios,
  type VersionRow,
} from '../services/scenarios/read.ts';
import { createScenario, deleteScenario, updateScenario } from '../services/scenarios/write.ts';
import { assumptionFields } from './assumptions.ts';
import { ownershipFields } from './ownership.ts';

export type ScenarioParent = ScenarioRow;
export type ScenarioConnectionParent = Page<ScenarioRow>;
export type ScenarioVersionParent = VersionRow;
export type ScenarioVersionConnectionParent = Page<VersionRow>;

export const resolvers: Resolvers = {
  Query: {
    scenario: (_, { id }, context) => scenarios.find(context, id),
    scenarios: (_, filter, context) => listScenarios(context, filter),
  },
  Mutation: {
    scenarioCreate: async (_, { input }, context) => ({
      scenario: await within(['input'], () => createScenario(context, input)),
      userErrors: [],
    }),
    scenarioUpdate: async (_, { input }, context) => ({
      scenario: await within(['input'], () => updateScenario(context, input)),
      userErrors: [],
    }),
    async scenarioDelete(_, { id }, context) {
      await deleteScenario(context, id);
      return { deletedId: id, userErrors: [] };
    },
  },
  Scenario: {
    ...ownershipFields,
    ...assumptionFields,
    assumptions: (scenario) => scenario,
    versions: (scenario, request, context) => listVersions(context, scenario, request),
    projection: (scenario, _, context) => projectSaved(context, scenario),
  },
  ScenarioVersion: {
    assumptions: (version) => version,
    projection: (version, _, context) => projectSaved(context, version),
  },
};
