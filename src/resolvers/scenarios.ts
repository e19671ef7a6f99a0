import { isStochastic } from '../engine/simulation/index.ts';
import type { ScenarioResolvers, ScenarioVersionResolvers } from '../generated/graphql.ts';
import { loadDefinition } from '../services/assumptions/load.ts';
import { assumptionsOf } from '../services/definitions.ts';
import { writeDocument } from '../services/export/document/write-document.ts';
import { scenarios } from '../services/lookups.ts';
import { projectSaved } from '../services/projections/project.ts';
import { listRuns } from '../services/scenarios/runs.ts';
import { listVersions, type ScenarioRow } from '../services/scenarios/scenarios.ts';
import { assumptionFields } from './assumptions.ts';
import { type Entity, ownershipFields, referenceTo } from './saved-objects.ts';

export const scenarioResolvers: ScenarioResolvers & Entity<ScenarioRow> = {
  __resolveReference: referenceTo(scenarios),
  ...ownershipFields,
  ...assumptionFields,
  assumptions: (scenario) => scenario,
  versions: (scenario, request, context) => listVersions(context, scenario, request),
  projection: (scenario, _, context) => projectSaved(context, scenario),
  runs: ({ id }, request, context) => listRuns(context, id, request),
  isStochastic: async ({ assumptionSetId }, _, context) =>
    // It reads the specs alone, so a list of scenarios loads no dataset.
    isStochastic(assumptionsOf(await loadDefinition(context, assumptionSetId), () => ({ tables: [] }))),
  exportJson: async (scenario, _, context) =>
    writeDocument(context, scenario, await loadDefinition(context, scenario.assumptionSetId)),
};

export const scenarioVersionResolvers: ScenarioVersionResolvers = {
  assumptions: (version) => version,
  projection: (version, _, context) => projectSaved(context, version),
};
