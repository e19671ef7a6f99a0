import type { GraphQLSchema } from 'graphql';
import { canonicalJson, within } from '../../../engine/core/index.ts';
import {
  changeSpec,
  type Component,
  type Kind,
  type MortalitySpec,
  specAsInput,
} from '../../../engine/models/index.ts';
import { KINDS } from '../../../engine/projection/index.ts';
import type { ComponentKind, NewComponent } from '../../../store/components.ts';
import { loadComponentDefinition } from '../../assumptions/load.ts';
import { componentRows } from '../../assumptions/save.ts';
import type { Context } from '../../context.ts';
import { type ComponentDefinition, fieldOfKind } from '../../definitions.ts';
import { checkLabels } from '../../labels.ts';
import { components } from '../../lookups.ts';
import { readInput } from '../../read-input.ts';
import type { ComponentEntry } from './document-format.ts';
import type { DatasetFinder } from './import-datasets.ts';

export interface ImportScope {
  readonly context: Context;
  readonly schema: GraphQLSchema;
  readonly datasetAt: DatasetFinder;
  /** The key of the scenario's own dataset. */
  readonly dataset: string;
}

export interface ImportedComponent {
  readonly definition: ComponentDefinition;
  readonly component: Component<object>;
  /** None where the server has the same built-in component. */
  readonly rows: readonly NewComponent[];
}

const INPUTS = { MORTALITY: 'MortalityInput', FERTILITY: 'FertilityInput', MIGRATION: 'MigrationInput' };

/** The entry at `index`, blended with those after it. */
export async function importComponent(
  scope: ImportScope,
  kind: ComponentKind,
  entries: readonly ComponentEntry[],
  index = 0,
): Promise<ImportedComponent> {
  const { context, datasetAt } = scope;
  const entry = entries[index];
  const weight = entry.blendWeight ?? 0;
  const other = index + 1 < entries.length ? await importComponent(scope, kind, entries, index + 1) : null;
  return within([index], async () => {
    const { id: datasetId, data } = datasetAt(entry.dataset ?? scope.dataset);
    const spec = within(['spec'], () => checkedSpec(scope, kind, entry));
    const component = { spec, data, ...(other && { blend: { other: other.component, weight } }) };
    const blend = other && { other: other.definition, weight };
    const definition = { kind, spec, datasetId: entry.dataset === null ? null : datasetId, blend };
    const builtIn = await sameBuiltIn(context, entry.builtInId, definition);
    if (builtIn) return { definition: builtIn, component, rows: [] };
    checkLabels({ description: entry.description });
    const [row] = await componentRows(context, definition, entry);
    const rows = [{ ...row, listed: false }, ...(other?.rows ?? [])];
    return { definition: { ...definition, id: row.id }, component, rows };
  });
}

/** Held to the same rules as a component that is given through the API. */
function checkedSpec({ schema }: ImportScope, kind: ComponentKind, entry: ComponentEntry): object {
  const rules: Kind = KINDS[fieldOfKind(kind)];
  // Options may be left over from a fit that was replaced. As a change, they would be refused.
  const { leeCarterOptions, ...changes } = readInput<MortalitySpec>(
    schema,
    INPUTS[kind],
    specAsInput(rules, entry.spec),
  );
  return changeSpec(rules, leeCarterOptions ? { leeCarterOptions } : {}, changes);
}

async function sameBuiltIn(
  context: Context,
  id: string | undefined,
  imported: ComponentDefinition,
): Promise<ComponentDefinition | null> {
  if (id === undefined || !(await components.find(context, id))?.builtIn) return null;
  const own = await loadComponentDefinition(context, id);
  return canonicalJson(own) === canonicalJson({ ...imported, id }) ? own : null;
}
