import { blendChain, statedSettings } from '../../../engine/projection/index.ts';
import { inlineName } from '../../assumptions/save.ts';
import type { Context } from '../../context.ts';
import { loadData } from '../../datasets/datasets.ts';
import { type ComponentDefinition, datasetIdsOf, type ScenarioDefinition } from '../../definitions.ts';
import { components, datasets } from '../../lookups.ts';
import type { ScenarioLabels } from '../../scenarios/scenarios.ts';
import { toEntry } from './data-format.ts';
import {
  type ComponentEntry,
  type DatasetEntry,
  FORMAT,
  type ScenarioDocument,
  VERSION,
} from './document-format.ts';

/** So that a request's budget ends at about as many values as an import can take. */
const VALUES_PER_PROJECTION = 5_000;

/** All that another server needs to give the same results, as JSON. Checks no access. */
export async function writeDocument(
  context: Context,
  { name, description, tags }: ScenarioLabels,
  definition: ScenarioDefinition,
): Promise<string> {
  const entries = (component: ComponentDefinition): Promise<ComponentEntry[]> =>
    Promise.all(blendChain(component).map((part) => componentEntry(context, part)));

  const document: ScenarioDocument = {
    format: FORMAT,
    version: VERSION,
    name,
    description,
    tags: tags ?? [],
    settings: { ...statedSettings(definition.settings) },
    dataset: definition.datasetId,
    mortality: await entries(definition.mortality),
    fertility: await entries(definition.fertility),
    migration: definition.migration && (await entries(definition.migration)),
    datasets: await Promise.all(datasetIdsOf(definition).map((id) => datasetEntry(context, id))),
  };
  return JSON.stringify(document);
}

async function componentEntry(context: Context, definition: ComponentDefinition): Promise<ComponentEntry> {
  const { id, spec, datasetId, blend } = definition;
  const row = id === undefined ? null : await components.follow(context, id);
  return {
    builtInId: row?.builtIn ? id : undefined,
    name: row?.name ?? (await inlineName(context, definition)),
    description: row?.description,
    dataset: datasetId,
    spec: { ...spec },
    blendWeight: blend?.weight,
  };
}

async function datasetEntry(context: Context, id: string): Promise<DatasetEntry> {
  const [{ name, source }, data] = await Promise.all([datasets.follow(context, id), loadData(context, id)]);
  const values = data.tables.reduce((count, table) => count + table.values.length, 0);
  context.budget.spendProjections(Math.ceil(values / VALUES_PER_PROJECTION));
  return { key: id, name, source, data: toEntry(data) };
}
