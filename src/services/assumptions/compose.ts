import { invalidInput, within } from '../../engine/core/index.ts';
import { lacksPopulation, lastCountedYear, type ObservedData } from '../../engine/data/index.ts';
import {
  applyChanges,
  blendChain,
  COMPONENT_FIELDS,
  DEFAULT_HORIZON_YEARS,
  type GivenChanges,
  type Keeper,
  type Settings,
} from '../../engine/projection/index.ts';
import type { Context } from '../context.ts';
import { loadData } from '../datasets/datasets.ts';
import { loadDefinition } from './load.ts';
import type { ComponentDefinition, ScenarioDefinition } from '../definitions.ts';
import { components, datasets, requireVersion, scenarios } from '../lookups.ts';
import { definitionKeeper, loadNamed, type NamedComponents } from './keeper.ts';

export interface AssumptionsInput extends GivenChanges {
  readonly basedOn?: string | null;
  readonly basedOnVersion?: number | null;
  readonly inherit?: boolean | null;
  readonly datasetId?: string | null;
}

/** Whatever the input omits comes from its `basedOn`, or else from `present`, or else from the dataset. */
export async function composeDefinition(
  context: Context,
  { basedOn, basedOnVersion, inherit, datasetId: namedDataset, ...changes }: AssumptionsInput,
  present?: ScenarioDefinition,
): Promise<ScenarioDefinition> {
  const origin = (await startingPoint(context, basedOn, basedOnVersion)) ?? present;
  const base = inherit === false ? undefined : origin;
  const named: NamedComponents = new Map();
  for (const field of COMPONENT_FIELDS) {
    await within([field], () => loadNamed(context, field, changes[field] ?? {}, { named, origin }));
  }
  const starts = COMPONENT_FIELDS.flatMap((field) => named.get(changes[field]?.componentId ?? '') ?? []);
  const datasetId = await chooseDataset(context, namedDataset ?? base?.datasetId, origin, starts);
  const data = await loadData(context, datasetId);
  const homeOf = await homesOfFlows(context, datasetId, base, [...named.values()], changes.migration);
  const start = base ?? { settings: defaultSettings(data, changes.baseYear) };
  return { datasetId, ...applyChanges(start, changes, definitionKeeper(named, { data, homeOf })) };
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

/** Without one that is given or inherited, the one that the named components read. */
async function chooseDataset(
  context: Context,
  given: string | undefined,
  origin: ScenarioDefinition | undefined,
  starts: readonly ComponentDefinition[],
): Promise<string> {
  if (given !== undefined)
    return given === origin?.datasetId ? given : (await datasets.require(context, given, ['datasetId'])).id;
  const implied = [...new Set(starts.flatMap(({ datasetId }) => datasetId ?? []))];
  if (implied.length === 1 && (await datasets.find(context, implied[0]))) return implied[0];
  throw invalidInput(['datasetId'], 'Give datasetId, or basedOn to start from a scenario.');
}

function defaultSettings(data: ObservedData, given?: number | null): Settings {
  const baseYear = given ?? lastCountedYear(data);
  if (baseYear === undefined) throw invalidInput(['datasetId'], lacksPopulation(data));
  return { baseYear, endYear: baseYear + DEFAULT_HORIZON_YEARS, method: 'DESTATIS', adjustments: [] };
}

/** Inherited migration was made for the place of the scenario that it comes from, and any other for its dataset's. */
async function homesOfFlows(
  context: Context,
  datasetId: string,
  base: ScenarioDefinition | undefined,
  named: readonly ComponentDefinition[],
  changes: AssumptionsInput['migration'],
): Promise<Keeper<ComponentDefinition>['homeOf']> {
  const inherited = new Map<ComponentDefinition, string | undefined>();
  for (const part of blendChain(base?.migration)) {
    const readsOtherData = part.id !== undefined && (part.datasetId ?? base?.datasetId) !== base?.datasetId;
    const isBuiltIn = readsOtherData && (await components.follow(context, part.id)).builtIn;
    if (!isBuiltIn) inherited.set(part, base?.datasetId);
  }
  const parts = [base?.migration, ...named.filter(({ kind }) => kind === 'MIGRATION')].flatMap((part) =>
    blendChain(part),
  );
  const ids = new Set([base?.datasetId, changes?.datasetId, ...parts.map((part) => part.datasetId)]);
  const homes = new Map<string | null | undefined, ObservedData>();
  for (const id of ids) if (id != null && id !== datasetId) homes.set(id, await loadData(context, id));
  return (part) => {
    const data = homes.get(inherited.get(part) ?? part.datasetId);
    return data && { data, isPresumed: !inherited.has(part) };
  };
}
