import { randomUUID } from 'node:crypto';
import { UserError, within } from '../../engine/core/index.ts';
import type { AssumptionSetRow } from '../../store/assumption-sets.ts';
import {
  holdScenario,
  insertNextVersion,
  insertScenario,
  removeScenario,
  type ScenarioFilter,
  scenarioListing,
  type ScenarioRow,
  type VersionRow,
} from '../../store/scenarios.ts';
import { sharing, throwNotFound } from '../access.ts';
import { type AssumptionsInput, composeDefinition } from '../assumptions/compose.ts';
import { loadDefinition } from '../assumptions/load.ts';
import { prepareAssumptionSet } from '../assumptions/save.ts';
import type { Context } from '../context.ts';
import type { ScenarioDefinition } from '../definitions.ts';
import { createOnce, type Prepared } from '../idempotency.ts';
import { checkLabels, type Labels } from '../labels.ts';
import { loadVersions, scenarios } from '../lookups.ts';
import { type Page, page, type PageRequest } from '../paging.ts';
import { projectDefinition } from '../projections/project.ts';
import { deleting, saving } from '../writing.ts';

export interface ScenarioLabels extends Labels {
  readonly name: string;
  readonly shared?: boolean | null;
}

export interface ScenarioCreateInput extends ScenarioLabels {
  readonly assumptions: AssumptionsInput;
  readonly idempotencyKey?: string | null;
}

export interface ScenarioUpdateInput extends Labels {
  readonly id: string;
  readonly expectedVersion?: number | null;
  readonly shared?: boolean | null;
  readonly assumptions?: AssumptionsInput | null;
}

export type { ScenarioRow, VersionRow };

export function listScenarios(
  { db, caller }: Context,
  filter: ScenarioFilter & PageRequest,
): Promise<Page<ScenarioRow>> {
  return page('scenarios', filter, scenarioListing(db, caller.team, filter));
}

export function listVersions(
  context: Context,
  scenario: ScenarioRow,
  request: PageRequest,
): Promise<Page<VersionRow>> {
  return page('versions', request, {
    read: async (slice) =>
      (await loadVersions(context, scenario.id, slice)).map((row) => ({ ...row, position: row.version })),
    count: () => Promise.resolve(scenario.version),
  });
}

export async function createScenario(context: Context, input: ScenarioCreateInput): Promise<ScenarioRow> {
  const prepare = async (): Promise<Prepared<ScenarioRow>[]> => [
    await prepareScenario(context, input, await checkedDefinition(context, input.assumptions)),
  ];
  const [row] = await createOnce(context, {
    operation: 'scenarioCreate',
    input,
    results: scenarios,
    prepare,
  });
  return row;
}

/** Projects once, so that nothing is saved that cannot be projected. */
export function checkedDefinition(
  context: Context,
  input: AssumptionsInput,
  present?: ScenarioDefinition,
): Promise<ScenarioDefinition> {
  return within(['assumptions'], async () => {
    const definition = await composeDefinition(context, input, present);
    await projectDefinition(context, definition);
    return definition;
  });
}

export async function prepareScenario(
  context: Context,
  labels: ScenarioLabels,
  definition: ScenarioDefinition,
): Promise<Prepared<ScenarioRow>> {
  checkLabels(labels);
  const set = await prepareAssumptionSet(context, definition);
  const scenario = {
    id: randomUUID(),
    team: context.caller.team,
    name: labels.name,
    description: labels.description ?? null,
    tags: [...new Set(labels.tags)],
    shared: labels.shared ?? false,
    assumptionSetId: set.id,
  };
  return {
    id: scenario.id,
    async write(db) {
      await set.write(db);
      return insertScenario(db, scenario);
    },
  };
}

/** Without `expectedVersion`, a change that loses a race is applied to the winner's version. */
export async function updateScenario(context: Context, input: ScenarioUpdateInput): Promise<ScenarioRow> {
  checkLabels(input);
  const present = await scenarios.requireOwn(context, input.id, ['id']);
  if ((input.expectedVersion ?? present.version) !== present.version) {
    const message = `The scenario is at version ${present.version}, not ${input.expectedVersion}. Read it again.`;
    throw new UserError('CONFLICT', ['expectedVersion'], message);
  }
  const set = input.assumptions && (await changedAssumptions(context, present, input.assumptions));
  const updated = await saving(context, async (db) => {
    if (!(await holdScenario(db, present))) return null;
    await set?.write(db);
    return insertNextVersion(db, present, {
      name: input.name ?? present.name,
      description: input.description === undefined ? present.description : input.description,
      tags: input.tags ? [...new Set(input.tags)] : present.tags,
      ...sharing(context, present, input.shared),
      assumptionSetId: set?.id ?? present.assumptionSetId,
    });
  });
  if (updated) return updated;
  context.loaders.clear();
  return updateScenario(context, input);
}

async function changedAssumptions(
  context: Context,
  { assumptionSetId }: ScenarioRow,
  input: AssumptionsInput,
): Promise<Prepared<AssumptionSetRow>> {
  const present = await loadDefinition(context, assumptionSetId);
  return prepareAssumptionSet(context, await checkedDefinition(context, input, present));
}

/** Its versions go with it. Its runs stay. */
export async function deleteScenario(context: Context, id: string): Promise<void> {
  await scenarios.requireOwn(context, id, ['id']);
  const sets = await deleting(context, (db) => removeScenario(db, id));
  if (sets.length === 0) throwNotFound('scenario', id, ['id']);
}
