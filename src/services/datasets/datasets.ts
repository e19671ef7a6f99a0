import { randomUUID } from 'node:crypto';
import type { ObservedData } from '../../engine/data/index.ts';
import {
  datasetListing,
  type DatasetRow,
  insertDataset,
  type PackedData,
  contentsBytes,
  readContents,
  unpackData,
} from '../../store/datasets.ts';
import { throwNotFound } from '../access.ts';
import type { Context } from '../context.ts';
import { deletePart } from '../deleting.ts';
import type { Prepared } from '../idempotency.ts';
import { checkLabels } from '../labels.ts';
import { cachedLoader, rowLoader } from '../loaders.ts';
import { datasets } from '../lookups.ts';
import { type Page, page, type PageRequest } from '../paging.ts';

export type { DatasetRow };

/** A table's own object, and each value with its age. */
const [TABLE_BYTES, CELL_BYTES] = [400, 16];

/** Almost anything that is done with a larger dataset would hold up the event loop. */
const MAX_BYTES_ON_LOOP = 2 ** 19;

const loadContents = rowLoader(async ({ db, budget }, ids) => {
  if (budget.canMove && (await contentsBytes(db, ids)) > MAX_BYTES_ON_LOOP) budget.needsThread();
  return readContents(db, ids);
});

/** Checks no access: get the id from `datasets`, or from something that the caller can see. */
export const loadData = cachedLoader<ObservedData>(
  (caches) => caches.datasets,
  async (context, id) => unpackData((await loadContents(context, id)) ?? throwNotFound('dataset', id, [])),
  ({ tables }) => tables.reduce((bytes, { ages }) => bytes + TABLE_BYTES + CELL_BYTES * ages.length, 1),
);

export function listDatasets({ db, caller }: Context, request: PageRequest): Promise<Page<DatasetRow>> {
  return page('datasets', request, datasetListing(db, caller.team));
}

export interface DatasetLabels {
  readonly name: string;
  readonly source?: string | null;
  readonly shared?: boolean | null;
}

export function prepareDataset(
  context: Context,
  labels: DatasetLabels,
  contents: PackedData,
): Prepared<DatasetRow> {
  checkLabels(labels);
  const { name, source, shared } = labels;
  const row = { id: randomUUID(), team: context.caller.team, name, source, shared: shared ?? false };
  return { id: row.id, write: (db) => insertDataset(db, row, contents) };
}

export async function deleteDataset(context: Context, id: string): Promise<void> {
  await datasets.requireOwn(context, id, ['id']);
  await deletePart(context, 'dataset', id);
}
