import { invalidInput, within } from '../../engine/core/index.ts';
import { lastCountedYear } from '../../engine/data/index.ts';
import { fertilitySchedule, migrationSchedule, mortalitySchedule } from '../../engine/models/index.ts';
import {
  changeComponent,
  type ChangesByKind,
  COMPONENT_FIELDS,
  type ComponentChanges,
} from '../../engine/projection/index.ts';
import {
  type ComponentFilter,
  componentListing,
  type ComponentRow,
  insertComponent,
} from '../../store/components.ts';
import type { Context } from '../context.ts';
import type { ComponentDefinition } from '../definitions.ts';
import { deletePart } from '../deleting.ts';
import { createOnce, type Prepared } from '../idempotency.ts';
import { checkLabels } from '../labels.ts';
import { components, datasets } from '../lookups.ts';
import { type Page, page, type PageRequest } from '../paging.ts';
import { definitionKeeper, loadNamed, type NamedComponents } from './keeper.ts';
import { resolveComponent } from './resolve.ts';
import { type ComponentLabels, componentRows } from './save.ts';

export { readDefinition } from '../../store/components.ts';
export type { ComponentRow };

export interface ComponentCreateInput extends ComponentLabels, ChangesByKind {
  readonly datasetId?: string | null;
  readonly idempotencyKey?: string | null;
}

const SCHEDULES = {
  MORTALITY: mortalitySchedule,
  FERTILITY: fertilitySchedule,
  MIGRATION: migrationSchedule,
};

export function listComponents(
  { db, caller }: Context,
  filter: ComponentFilter & PageRequest,
): Promise<Page<ComponentRow>> {
  return page('components', filter, componentListing(db, caller.team, filter));
}

export async function createComponent(context: Context, input: ComponentCreateInput): Promise<ComponentRow> {
  const prepare = async (): Promise<Prepared<ComponentRow>[]> => [await prepareComponent(context, input)];
  const [row] = await createOnce(context, {
    operation: 'componentCreate',
    input,
    results: components,
    prepare,
  });
  return row;
}

async function prepareComponent(
  context: Context,
  input: ComponentCreateInput,
): Promise<Prepared<ComponentRow>> {
  checkLabels(input);
  const given = COMPONENT_FIELDS.filter((field) => input[field]);
  if (given.length !== 1) {
    const found = given.join(' and ') || 'none';
    throw invalidInput(
      given.slice(1, 2),
      `Give exactly one of mortality, fertility and migration; found ${found}.`,
    );
  }
  const [field] = given;
  const named =
    input.datasetId == null ? null : await datasets.require(context, input.datasetId, ['datasetId']);
  const definition = await within([field], async () => {
    const changes: ComponentChanges = input[field] ?? {};
    const parts: NamedComponents = new Map();
    await loadNamed(context, field, changes, { named: parts });
    // There is no scenario whose years the changes could name, so by default the dataset stays.
    const inherited = parts.get(changes.componentId ?? '')?.datasetId ?? null;
    const datasetId = named?.id ?? (changes.datasetId === undefined ? inherited : changes.datasetId);
    const result = changeComponent(field, null, { ...changes, datasetId }, definitionKeeper(parts));
    await checkResolvable(context, result);
    return result;
  });
  const [data] = await componentRows(context, definition, input);
  return { id: data.id, write: (db) => insertComponent(db, data) };
}

/** Tries it from the dataset's last year. A component without a dataset can only be checked in full when a scenario uses it. */
async function checkResolvable(context: Context, definition: ComponentDefinition): Promise<void> {
  if (definition.datasetId === null) return;
  const component = await resolveComponent(context, definition, definition.datasetId);
  const { data } = component;
  const baseYear = lastCountedYear(data) ?? data.tables.reduce((last, { year }) => Math.max(last, year), 0);
  SCHEDULES[definition.kind](component, baseYear).at(baseYear + 1);
}

export async function deleteComponent(context: Context, id: string): Promise<void> {
  await components.requireOwn(context, id, ['id']);
  await deletePart(context, 'component', id);
}
