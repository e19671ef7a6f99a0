import type { Owned } from '../store/listing.ts';
import { type Reached, readReached, type SharedTable, writeSharing } from '../store/sharing.ts';
import { isShared, type Lookup, sharing, throwNotFound } from './access.ts';
import type { Context } from './context.ts';
import { batchLoader } from './loaders.ts';
import { components, datasets, pensionSystems, runs, scenarios } from './lookups.ts';

/** Every kind of Node, by the name of its table. */
const KINDS = {
  scenario: scenarios,
  component: components,
  dataset: datasets,
  run: runs,
  pensionSystem: pensionSystems,
} satisfies Record<SharedTable, unknown>;

export type NodeKind = keyof typeof KINDS;
export type NodeRow = Owned & { readonly id: string; readonly nodeKind: NodeKind };

export async function findNode(context: Context, id: string): Promise<NodeRow | null> {
  const kinds = Object.entries(KINDS) as [NodeKind, Lookup<Owned>][];
  const rows = await Promise.all(kinds.map(([, { find }]) => find(context, id)));
  const index = rows.findIndex(Boolean);
  const row = rows[index];
  return row ? { ...row, id, nodeKind: kinds[index][0] } : null;
}

export async function shareNode(context: Context, id: string, shared: boolean): Promise<NodeRow> {
  const node = (await findNode(context, id)) ?? throwNotFound('object', id, ['id']);
  await KINDS[node.nodeKind].requireOwn(context, id, ['id']);
  const data = sharing(context, node, shared);
  await writeSharing(context.db, node.nodeKind, id, data);
  return { ...node, ...data };
}

const loadReached = batchLoader(async ({ db }, ids) => {
  const groups = new Map(ids.map((id): [string, Reached[]] => [id, []]));
  for (const part of await readReached(db, ids)) groups.get(part.rootId)?.push(part);
  return [...groups.values()];
});

/**
 * What other teams cannot read on its own, but can through this object while it is shared. It needs no check of
 * access, because whoever has reached the object can reach all of these from it.
 */
export async function revealedBy(
  context: Context,
  { id, scenarioId }: { readonly id: string; readonly scenarioId?: string | null },
): Promise<NodeRow[]> {
  // A run leads other teams to its scenario only if that is shared too. Its own assumptions are one of the versions.
  const scenario = scenarioId ? await scenarios.find(context, scenarioId) : null;
  const root = scenario && isShared(context, scenario) ? scenario.id : id;
  const parts = await Promise.all(
    (await loadReached(context, root)).map(async (part) => ({
      ...(await KINDS[part.kind].follow(context, part.id)),
      nodeKind: part.kind,
    })),
  );
  return parts.filter((part) => part.deletedAt || !isShared(context, part));
}
