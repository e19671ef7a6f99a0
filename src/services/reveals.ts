import type { ComponentRow } from '../store/components.ts';
import type { DatasetRow } from '../store/datasets.ts';
import type { PartKind } from '../store/orphans.ts';
import { readReferences, type References } from '../store/sharing.ts';
import { isShared } from './access.ts';
import type { Context } from './context.ts';
import { groupLoader } from './loaders.ts';
import { components, datasets, scenarios } from './lookups.ts';
import type { NodeRow } from './nodes.ts';

/** The row of any kind of saved object. */
export type Revealing = References & { readonly id: string; readonly scenarioId?: string | null };

type Part = (DatasetRow | ComponentRow) & { readonly nodeKind: PartKind };

const loadReferences = groupLoader(
  ({ ownerId }: References & { ownerId: string }) => ownerId,
  ({ db }, ids) => readReferences(db, ids),
);

/**
 * What other teams cannot read on its own, but can through this object while it is shared: datasets, then components.
 * It needs no check of access, because whoever has reached the object can reach all of these from it.
 */
export async function revealedBy(context: Context, row: Revealing): Promise<NodeRow[]> {
  // A run leads other teams to its scenario only if that is shared too. Its own assumptions are one of the versions.
  const scenario = row.scenarioId ? await scenarios.find(context, row.scenarioId) : null;
  const sets = await loadReferences(context, scenario && isShared(context, scenario) ? scenario.id : row.id);
  return (await partsBehind(context, [row, ...sets]))
    .filter((part) => part.deletedAt || !isShared(context, part))
    .sort((a, b) => b.nodeKind.localeCompare(a.nodeKind) || b.position - a.position);
}

async function partsBehind(context: Context, starts: readonly References[]): Promise<Part[]> {
  const seen = new Set<string>();
  const parts: Part[] = [];

  async function visit(nodeKind: PartKind, id?: string | null): Promise<void> {
    if (id == null || seen.has(id)) return;
    seen.add(id);
    const row = await (nodeKind === 'dataset' ? datasets : components).follow(context, id);
    parts.push({ ...row, nodeKind });
    if ('blendWithId' in row) await follow(row);
  }

  function follow(from: References): Promise<unknown> {
    const ids = [from.mortalityId, from.fertilityId, from.migrationId, from.blendWithId];
    return Promise.all([visit('dataset', from.datasetId), ...ids.map((id) => visit('component', id))]);
  }

  await Promise.all(starts.map(follow));
  return parts;
}
