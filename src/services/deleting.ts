import { UserError } from '../engine/core/index.ts';
import { type Dependent, readKeepers, readUsers } from '../store/dependents.ts';
import { hidePart, type PartKind } from '../store/orphans.ts';
import { throwNotFound } from './access.ts';
import type { Context } from './context.ts';
import { formatCount, LIMITS } from './limits.ts';
import { batchLoader } from './loaders.ts';
import { findNode, type NodeRow } from './nodes.ts';
import { deleting } from './writing.ts';

const NAMED_IN_REFUSAL = 5;

/** What keeps something stored. */
export interface Keepers {
  readonly nodes: readonly NodeRow[];
  readonly totalCount: number;
  readonly hiddenCount: number;
}

/** Checks no access. The row stays, hidden, while something needs it. */
export async function deletePart(context: Context, kind: PartKind, id: string): Promise<void> {
  await deleting(context, async (db) => {
    if (!(await hidePart(db, kind, id))) throwNotFound(kind, id, ['id']);
    const users = await readUsers(db, id, context.caller.team, NAMED_IN_REFUSAL);
    if (users.length > 0) throw inUse(kind, users);
    return [id];
  });
}

function inUse(kind: PartKind, users: readonly Dependent[]): UserError {
  const groups = groupsOf(users).map((group) => {
    const named = users.filter((user) => user.kind === group.kind);
    const names = named.map(({ name, id }) => `${JSON.stringify(name)} with the id ${id}`);
    if (group.alike > names.length) names.push(`and ${formatCount(group.alike - names.length)} more`);
    return `${formatCount(group.alike)} ${group.kind}${group.alike === 1 ? '' : 's'} (${names.join(', ')})`;
  });
  const message = `This ${kind} is used by ${groups.join(' and ')}. Delete or change those first.`;
  return new UserError('IN_USE', ['id'], message);
}

/** Checks no access to the id: take it from a deletion that has succeeded. */
export const loadKeepers = batchLoader((context, ids) =>
  Promise.all(ids.map((id) => keepersOf(context, id))),
);

async function keepersOf(context: Context, id: string): Promise<Keepers> {
  const keepers = await readKeepers(context.db, id, context.caller.team, LIMITS.pageSize);
  const named = keepers.filter(({ isVisible }) => isVisible).slice(0, LIMITS.pageSize);
  const nodes = await Promise.all(named.map((keeper) => findNode(context, keeper.id)));
  return {
    nodes: nodes.filter((node) => node !== null),
    totalCount: countOf(keepers),
    hiddenCount: countOf(keepers.filter(({ isVisible }) => !isVisible)),
  };
}

/** One of each kind and visibility. */
function groupsOf(dependents: readonly Dependent[]): Dependent[] {
  return [...new Map(dependents.map((one) => [`${one.kind} ${one.isVisible}`, one])).values()];
}

function countOf(dependents: readonly Dependent[]): number {
  return groupsOf(dependents).reduce((count, { alike }) => count + alike, 0);
}
