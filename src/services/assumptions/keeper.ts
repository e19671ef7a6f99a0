import { canonicalJson, invalidInput, within } from '../../engine/core/index.ts';
import {
  blendChain,
  blendTooDeep,
  type ComponentChanges,
  type ComponentField,
  type Keeper,
  MAX_BLEND_DEPTH,
} from '../../engine/projection/index.ts';
import type { Context } from '../context.ts';
import {
  COMPONENT_KINDS,
  type ComponentDefinition,
  datasetIdsOf,
  type ScenarioDefinition,
} from '../definitions.ts';
import { components, datasets } from '../lookups.ts';
import { loadComponentDefinition } from './load.ts';

/** The saved components that an input names, by their ids. */
export type NamedComponents = Map<string, ComponentDefinition>;

/**
 * Loads what changes name into `named`, and checks that the caller may use it. The parts and datasets of `origin`
 * need no access of their own: a form that was filled from a shared scenario sends their ids back.
 */
export async function loadNamed(
  context: Context,
  field: ComponentField,
  { componentId, datasetId, blend }: ComponentChanges,
  { named, origin }: { readonly named: NamedComponents; readonly origin?: ScenarioDefinition },
  depth = 0,
): Promise<void> {
  if (depth > MAX_BLEND_DEPTH + 1) throw blendTooDeep();
  if (componentId != null) {
    const own = blendChain(origin?.[field]).find(({ id }) => id === componentId);
    named.set(componentId, own ?? (await requireOfKind(context, field, componentId)));
  }
  if (datasetId != null && !(origin && datasetIdsOf(origin).includes(datasetId))) {
    await datasets.require(context, datasetId, ['datasetId']);
  }
  if (!blend) return;
  const load = (changes: ComponentChanges): Promise<void> =>
    loadNamed(context, field, changes, { named, origin }, depth + 1);
  await within(['blend'], async () => {
    await load({ componentId: blend.componentId });
    await within([field], () => load(blend[field] ?? {}));
  });
}

async function requireOfKind(
  context: Context,
  field: ComponentField,
  id: string,
): Promise<ComponentDefinition> {
  const { kind } = await components.require(context, id, ['componentId']);
  if (kind === COMPONENT_KINDS[field]) return loadComponentDefinition(context, id);
  throw invalidInput(
    ['componentId'],
    `componentId names a ${kind} component, but a ${COMPONENT_KINDS[field]} one is needed.`,
  );
}

/** Keeps components as definitions. Without `place` they belong to no scenario. */
export function definitionKeeper(
  named: NamedComponents,
  place?: Pick<Keeper<ComponentDefinition>, 'data' | 'homeOf'>,
): Keeper<ComponentDefinition> {
  return {
    homeOf: () => undefined,
    ...place,
    named: (_, id) => named.get(id) as ComponentDefinition,
    derive(field, base, { spec, blend = null, datasetId = base?.datasetId ?? null }) {
      const isSameBlend = blend?.other === base?.blend?.other && blend?.weight === base?.blend?.weight;
      if (
        base &&
        datasetId === base.datasetId &&
        isSameBlend &&
        canonicalJson(spec) === canonicalJson(base.spec)
      )
        return base;
      return {
        kind: COMPONENT_KINDS[field],
        spec,
        datasetId,
        blend,
        derivedFromId: base?.id ?? base?.derivedFromId,
      };
    },
  };
}
