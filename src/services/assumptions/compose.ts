import { invalidInput, UserError, within } from '../../engine/core/errors.ts';
import type { Overrides } from '../../engine/core/json.ts';
import { yearsOf } from '../../engine/data/observed-data.ts';
import type { MigrationSpec } from '../../engine/models/migration/migration.ts';
import { overrideSettings, type Settings } from '../../engine/projection/assumptions.ts';
import type { Context } from '../context.ts';
import { loadData } from '../datasets/datasets.ts';
import {
  COMPONENT_KINDS,
  type ComponentDefinition,
  type ComponentField,
  type ScenarioDefinition,
} from '../definitions.ts';
import { datasets, requireVersion, scenarios } from '../lookups.ts';
import { type ComponentInputs, composeComponent, type Composed } from './compose-component.ts';
import { loadDefinition } from './load.ts';

export interface AssumptionsInput extends ComponentInputs, Overrides<Settings> {
  readonly basedOn?: string | null;
  readonly basedOnVersion?: number | null;
  readonly datasetId?: string | null;
}

const DEFAULT_HORIZON_YEARS = 50;

const flows = (spec: MigrationSpec): ComponentDefinition => ({
  kind: 'MIGRATION',
  spec,
  datasetId: null,
  blend: null,
});
const OWN_FLOWS = flows({ observed: true });

/** Whatever the input omits comes from its `basedOn`, or else from `present`, or else from the dataset. */
export async function composeDefinition(
  context: Context,
  input: AssumptionsInput,
  present?: ScenarioDefinition,
): Promise<ScenarioDefinition> {
  const { basedOn, basedOnVersion, datasetId: namedDataset, ...rest } = input;
  const { mortality, fertility, migration, ...overrides } = rest;
  const base = (await startingPoint(context, basedOn, basedOnVersion)) ?? present;
  const compose = (
    field: ComponentField,
    given: object,
    inherited = base?.[field] ?? null,
  ): Promise<Composed> =>
    within([field], () => composeComponent(context, COMPONENT_KINDS[field], given, inherited));

  const inheritedFlows = base ? base.migration : overrides.method === 'SWISS' ? OWN_FLOWS : null;
  const startingFlows = inheritedFlows ?? (migration && flowsBeforeChanges(migration));
  const parts = [
    await compose('mortality', mortality ?? {}),
    await compose('fertility', fertility ?? {}),
    migration !== null && startingFlows ? await compose('migration', migration ?? {}, startingFlows) : null,
  ] as const;
  const datasetId = await chooseDataset(context, namedDataset, base, parts);
  const settings = base?.settings ?? (await defaultSettings(context, datasetId, overrides.baseYear));
  return {
    datasetId,
    settings: overrideSettings(settings, overrides),
    mortality: parts[0].definition,
    fertility: parts[1].definition,
    migration: parts[2]?.definition ?? null,
  };
}

/** What changes to a closed population start from. Unless they name flows, there are none to change. */
function flowsBeforeChanges(input: NonNullable<ComponentInputs['migration']>): ComponentDefinition | null {
  if ((input.componentId ?? input.profile ?? input.baseFlow ?? input.net) != null || input.observed)
    return flows({});
  return (input.blend ?? input.uncertainty) ? flows({ baseFlow: 0 }) : null;
}

async function startingPoint(
  context: Context,
  id?: string | null,
  version?: number | null,
): Promise<ScenarioDefinition | undefined> {
  if (id == null) {
    if (version == null) return undefined;
    throw invalidInput(['basedOnVersion'], 'basedOnVersion needs basedOn.');
  }
  const scenario = await scenarios.require(context, id, ['basedOn']);
  const source =
    version == null ? scenario : await requireVersion(context, scenario, version, ['basedOnVersion']);
  return loadDefinition(context, source.assumptionSetId);
}

async function chooseDataset(
  context: Context,
  named: string | null | undefined,
  base: ScenarioDefinition | undefined,
  parts: readonly (Composed | null)[],
): Promise<string> {
  if (base && (named ?? base.datasetId) === base.datasetId) return base.datasetId;
  if (named != null) return (await datasets.require(context, named, ['datasetId'])).id;
  const implied = [...new Set(parts.flatMap((part) => part?.base?.datasetId ?? []))];
  if (implied.length === 1 && (await datasets.find(context, implied[0]))) return implied[0];
  throw new UserError('INVALID_INPUT', ['datasetId'], 'Give datasetId, or basedOn to start from a scenario.');
}

async function defaultSettings(
  context: Context,
  datasetId: string,
  given?: number | null,
): Promise<Settings> {
  const baseYear = given ?? yearsOf(await loadData(context, datasetId), 'POPULATION').at(-1);
  if (baseYear === undefined)
    throw invalidInput(['datasetId'], 'The dataset has no POPULATION to start from.');
  return { baseYear, endYear: baseYear + DEFAULT_HORIZON_YEARS, method: 'DESTATIS', adjustments: [] };
}
