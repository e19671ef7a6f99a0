import { within } from '../engine/core/index.ts';
import type { QueryResolvers } from '../generated/graphql.ts';
import { compare } from '../services/analysis/compare.ts';
import { attributeGap, rankEffects, solveFor } from '../services/analysis/questions.ts';
import { listComponents } from '../services/assumptions/components.ts';
import { listDatasets } from '../services/datasets/datasets.ts';
import { savedProfiles } from '../services/indicators/age-profiles.ts';
import { savedSystems } from '../services/indicators/pension-systems.ts';
import { ageProfiles, components, datasets, pensionSystems, runs, scenarios } from '../services/lookups.ts';
import { findNode } from '../services/nodes.ts';
import { aggregate } from '../services/projections/aggregate.ts';
import { projectInput } from '../services/projections/project.ts';
import { listAllRuns } from '../services/scenarios/runs.ts';
import { listScenarios } from '../services/scenarios/scenarios.ts';

export const queryResolvers: Required<QueryResolvers> = {
  node: (_, { id }, context) => findNode(context, id),

  project: (_, { assumptions }, context) => within(['assumptions'], () => projectInput(context, assumptions)),

  scenario: (_, { id }, context) => scenarios.find(context, id),
  scenarios: (_, filter, context) => listScenarios(context, filter),

  run: (_, { id }, context) => runs.find(context, id),
  runs: (_, request, context) => listAllRuns(context, request),

  component: (_, { id }, context) => components.find(context, id),
  components: (_, filter, context) => listComponents(context, filter),

  dataset: (_, { id }, context) => datasets.find(context, id),
  datasets: (_, request, context) => listDatasets(context, request),

  pensionSystem: (_, { id }, context) => pensionSystems.find(context, id),
  pensionSystems: (_, filter, context) => savedSystems.list(context, filter),

  ageProfile: (_, { id }, context) => ageProfiles.find(context, id),
  ageProfiles: (_, filter, context) => savedProfiles.list(context, filter),

  aggregate: (_, { scenarioIds }, context) => aggregate(context, scenarioIds),
  compare: (_, { scenarioIds }, context) => compare(context, scenarioIds),
  gap: (_, { input }, context) => within(['input'], () => attributeGap(context, input)),
  sensitivity: (_, { input }, context) => within(['input'], () => rankEffects(context, input)),
  solve: (_, { input }, context) => within(['input'], () => solveFor(context, input)),
};
