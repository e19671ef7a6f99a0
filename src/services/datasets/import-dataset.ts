import { memoize } from '../../engine/core/index.ts';
import type { ObservedData } from '../../engine/data/index.ts';
import { checkSize, MAX_IMPORT_BYTES } from '../../import/common/file-limits.ts';
import { type PackedData, readContents, unpackData } from '../../store/datasets.ts';
import type { Context } from '../context.ts';
import { createOnce } from '../idempotency.ts';
import { checkLabels } from '../labels.ts';
import { LIMITS } from '../limits.ts';
import { datasets } from '../lookups.ts';
import { type DatasetLabels, type DatasetRow, prepareDataset } from './datasets.ts';
import type { EncodedFile, PackedImport } from './read-on-thread.ts';
import { readFiles } from './reader-threads.ts';

export interface ImportInput extends DatasetLabels {
  readonly basedOn?: string | null;
  readonly files: readonly EncodedFile[];
  readonly dryRun?: boolean | null;
  readonly idempotencyKey?: string | null;
}

export interface Imported extends Omit<PackedImport, 'contents' | 'filesHash'> {
  readonly dataset: DatasetRow & { readonly data?: ObservedData };
}

/** Base64 has 4 characters for 3 bytes, and may be broken into lines. The reader checks the exact size. */
const FEWEST_BYTES_PER_CHARACTER = 0.72;

export async function importDataset(context: Context, input: ImportInput): Promise<Imported> {
  const { basedOn, files } = input;
  checkLabels(input);
  const characters = files.reduce((sum, { contentBase64 }) => sum + contentBase64.length, 0);
  checkSize(['files'], 'The files hold', characters * FEWEST_BYTES_PER_CHARACTER, MAX_IMPORT_BYTES);
  const origin = basedOn == null ? undefined : await datasets.require(context, basedOn, ['basedOn']);
  const [base] = origin ? await readContents(context.db, [origin.id]) : [];

  // A repeated request is read again, because the reports are not stored.
  const { contents, filesHash, ...reports } = await readFiles(context.service, { files, base });

  const labels = {
    ...input,
    source:
      input.source ?? (origin?.source && `In part: ${origin.source}`.slice(0, LIMITS.descriptionLength)),
  };
  const prepared = prepareDataset(context, labels, contents);
  if (input.dryRun) return { ...reports, dataset: preview(context, prepared.id, labels, contents) };
  const request = { ...input, files: filesHash };
  const [dataset] = await createOnce(context, {
    operation: 'datasetImport',
    input: request,
    results: datasets,
    prepare: () => Promise.resolve([prepared]),
  });
  return { ...reports, dataset };
}

function preview(
  context: Context,
  id: string,
  labels: DatasetLabels,
  contents: PackedData,
): Imported['dataset'] {
  const unpack = memoize(unpackData);
  return {
    id,
    name: labels.name,
    source: labels.source ?? null,
    shared: labels.shared ?? false,
    team: context.caller.team,
    builtIn: false,
    position: 0,
    checksum: '',
    createdAt: new Date(),
    deletedAt: null,
    get data() {
      return unpack(contents);
    },
  };
}
