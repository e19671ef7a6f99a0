import { type FieldPath, within } from '../../engine/core/index.ts';
import type { ObservedData } from '../../engine/data/index.ts';
import {
  blendChain,
  COMPONENT_FIELDS,
  type ComponentChanges,
  type ComponentField,
  type NamedParts,
} from '../../engine/projection/index.ts';
import type { Context } from '../context.ts';
import { loadData } from '../datasets/datasets.ts';
import { type ComponentDefinition, componentOf } from '../definitions.ts';
import { loadNamed, type NamedComponents } from './keeper.ts';

type Changes = { readonly [Field in ComponentField]?: ComponentChanges | null };

/**
 * Loads what these changes name and the caller may use, for the engine to apply them by itself. Each comes with its
 * place in the input. A component without a dataset reads `data`, which need not be stored.
 */
export async function namedParts(
  context: Context,
  data: ObservedData,
  inputs: readonly (readonly [FieldPath, Changes])[],
): Promise<NamedParts> {
  const named: NamedComponents = new Map();
  const datasetIds: (string | null | undefined)[] = [];
  for (const [path, changes] of inputs) {
    for (const field of COMPONENT_FIELDS) {
      await within([...path, field], () => loadNamed(context, field, changes[field] ?? {}, { named }));
      for (let own = changes[field]; own; own = own.blend?.[field]) datasetIds.push(own.datasetId);
    }
  }
  datasetIds.push(...[...named.values()].flatMap((one) => blendChain(one).map(({ datasetId }) => datasetId)));
  const loaded = new Map<string | null, ObservedData>([[null, data]]);
  for (const id of new Set(datasetIds)) if (id != null) loaded.set(id, await loadData(context, id));
  const dataset = (id: string | null): ObservedData => loaded.get(id) as ObservedData;
  return { dataset, component: (_, id) => componentOf(named.get(id) as ComponentDefinition, dataset) };
}
