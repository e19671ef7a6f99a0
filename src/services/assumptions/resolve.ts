import { canonicalJson } from '../../engine/core/index.ts';
import type { Component } from '../../engine/models/index.ts';
import { type Assumptions, blendChain, COMPONENT_FIELDS } from '../../engine/projection/index.ts';
import { sha256 } from '../../store/sha256.ts';
import type { Context } from '../context.ts';
import { loadData } from '../datasets/datasets.ts';
import { type ComponentDefinition, type ScenarioDefinition } from '../definitions.ts';
import { oncePer } from '../once-per.ts';

const specHash = oncePer(({ kind, spec }: ComponentDefinition) => sha256(kind, canonicalJson(spec)));

function componentKey(definition: ComponentDefinition | null, datasetId: string): string {
  return blendChain(definition)
    .map((part) => `${specHash(part)} ${part.datasetId ?? datasetId} ${part.blend?.weight}`)
    .join(' ');
}

/** Equal for equal assumptions, saved or not, in every process. */
export function fingerprint(definition: ScenarioDefinition): string {
  const { datasetId, settings } = definition;
  const keys = COMPONENT_FIELDS.map((field) => componentKey(definition[field], datasetId));
  return sha256(canonicalJson([datasetId, settings, keys]));
}

/** Equal components are one object, so that their rates are calibrated once. */
export async function resolveComponent(
  context: Context,
  definition: ComponentDefinition,
  datasetId: string,
): Promise<Component<object>> {
  const cache = context.service.caches.components;
  const { spec, blend } = definition;
  const data = await loadData(context, definition.datasetId ?? datasetId);
  const other = blend && (await resolveComponent(context, blend.other, datasetId));
  const key = componentKey(definition, datasetId);
  const known = cache.get(key);
  if (known) return known;
  const component = { spec, data, ...(blend && other && { blend: { other, weight: blend.weight } }) };
  cache.set(key, component);
  return component;
}

/** Loads the data, giving what the engine projects. */
export async function resolveAssumptions(
  context: Context,
  definition: ScenarioDefinition,
): Promise<Assumptions> {
  const { datasetId, settings } = definition;
  const [data, mortality, fertility, migration] = await Promise.all([
    loadData(context, datasetId),
    resolveComponent(context, definition.mortality, datasetId),
    resolveComponent(context, definition.fertility, datasetId),
    definition.migration && resolveComponent(context, definition.migration, datasetId),
  ]);
  return { ...settings, data, mortality, fertility, migration };
}
