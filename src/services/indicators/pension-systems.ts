import { randomUUID } from 'node:crypto';
import { invalidInput, within } from '../../engine/core/index.ts';
import {
  checkedPension,
  completePension,
  overridePension,
  type PensionChanges,
  type PensionInput,
} from '../../engine/indicators/index.ts';
import {
  insertPensionSystem,
  pensionSystemListing,
  type PensionSystemRow,
  removePensionSystem,
  rulesOf,
} from '../../store/pension-systems.ts';
import { throwNotFound } from '../access.ts';
import type { Context } from '../context.ts';
import { createOnce, type Prepared } from '../idempotency.ts';
import { checkLabels } from '../labels.ts';
import { pensionSystems } from '../lookups.ts';
import { type Page, page, type PageRequest } from '../paging.ts';

export { type PensionSystemRow, rulesOf };

/** Rules as a caller gives them. */
export interface PensionRequest extends PensionChanges {
  readonly basedOn?: string | null;
}

export interface PensionSystemCreateInput {
  readonly name: string;
  readonly description?: string | null;
  readonly rules: PensionRequest;
  readonly shared?: boolean | null;
  readonly idempotencyKey?: string | null;
}

export async function savedRules(context: Context, id: string, field: string): Promise<PensionInput> {
  return rulesOf(await pensionSystems.require(context, id, [field]));
}

export async function composeRules(
  context: Context,
  { basedOn, ...changes }: PensionRequest,
): Promise<PensionInput> {
  if (basedOn == null) return completePension(changes);
  return completePension(overridePension(await savedRules(context, basedOn, 'basedOn'), changes));
}

/** For a pair of fields that give a system inline or by its id. Undefined if both are absent. */
export async function chosenRules(
  context: Context,
  [inlineField, inline]: readonly [string, PensionRequest | null | undefined],
  [idField, id]: readonly [string, string | null | undefined],
): Promise<PensionInput | undefined> {
  if (inline && id != null) throw invalidInput([idField], `Give ${inlineField} or ${idField}, not both.`);
  if (inline) return within([inlineField], () => composeRules(context, inline));
  return id == null ? undefined : savedRules(context, id, idField);
}

/** Following every birth year's mortality takes about as long as a projection, and plain rules a quarter of that. */
export function projectionsFor(rules: PensionInput | null | undefined): number {
  if (!rules) return 0;
  return rules.funded || rules.lifeExpectancyLink ? 1 : 1 / 4;
}

export function listPensionSystems(
  { db, caller }: Context,
  filter: PageRequest & { readonly search?: string | null },
): Promise<Page<PensionSystemRow>> {
  return page('pension systems', filter, pensionSystemListing(db, caller.team, filter.search));
}

export async function createPensionSystem(
  context: Context,
  input: PensionSystemCreateInput,
): Promise<PensionSystemRow> {
  const [row] = await createOnce(context, {
    operation: 'pensionSystemCreate',
    input,
    results: pensionSystems,
    prepare: async () => [await preparePensionSystem(context, input)],
  });
  return row;
}

async function preparePensionSystem(
  context: Context,
  { name, description, shared, rules }: PensionSystemCreateInput,
): Promise<Prepared<PensionSystemRow>> {
  checkLabels({ name, description });
  const checked = await within(['rules'], async () => checkedPension(await composeRules(context, rules)));
  const row = {
    id: randomUUID(),
    team: context.caller.team,
    shared: shared ?? false,
    name,
    description: description ?? null,
  };
  return { id: row.id, write: (db) => insertPensionSystem(db, row, checked) };
}

export async function deletePensionSystem(context: Context, id: string): Promise<void> {
  await pensionSystems.requireOwn(context, id, ['id']);
  if (!(await removePensionSystem(context.db, id))) throwNotFound('pension system', id, ['id']);
}
