import { checkInteger, SEXES, within, YEARS } from '../../engine/core/index.ts';
import { type ObservedData, yearsOf } from '../../engine/data/index.ts';
import { checkSize, MAX_IMPORT_BYTES } from '../../import/common/file-limits.ts';
import type { ImportResult } from '../../import/read-dataset.ts';
import { findEqualDataset, packData } from '../../store/datasets.ts';
import { sha256 } from '../../store/sha256.ts';
import type { Context } from '../context.ts';
import { createOnce } from '../idempotency.ts';
import { checkLabels, creditTo, shortened } from '../labels.ts';
import { LIMITS } from '../limits.ts';
import { datasets } from '../lookups.ts';
import { type DatasetLabels, type DatasetRow, loadData, prepareDataset } from './datasets.ts';
import { decodedFile, type EncodedFile } from './encoded-file.ts';

export interface ImportInput extends DatasetLabels {
  readonly basedOn?: string | null;
  readonly files: readonly EncodedFile[];
  readonly dryRun?: boolean | null;
  readonly lastObservedYear?: number | null;
  readonly reuse?: boolean | null;
  readonly idempotencyKey?: string | null;
}

export interface Imported extends Omit<ImportResult, 'data' | 'credits'> {
  readonly dataset: DatasetRow & { readonly data?: ObservedData };
}

/** Base64 has 4 characters for 3 bytes, and may be broken into lines. The reader checks the exact size. */
const FEWEST_BYTES_PER_CHARACTER = 0.72;

export async function importDataset(context: Context, input: ImportInput): Promise<Imported> {
  context.budget.needsThread();
  const { basedOn, files } = input;
  checkLabels(input);
  const characters = files.reduce((sum, { contentBase64 }) => sum + contentBase64.length, 0);
  checkSize(['files'], 'The files hold', characters * FEWEST_BYTES_PER_CHARACTER, MAX_IMPORT_BYTES);
  const origin = basedOn == null ? undefined : await datasets.require(context, basedOn, ['basedOn']);
  const base = origin && (await loadData(context, origin.id));
  const decoded = files.map((file, index) => within(['files', index], () => decodedFile(file)));
  // On demand, so that the readers take memory only where a file is read.
  const { readDataset } = await import('../../import/read-dataset.ts');

  // A repeated request is read again, because the reports are not stored.
  const { data: read, credits, ...reports } = await readDataset(decoded, base);
  const marked = observedUpTo(read, input.lastObservedYear ?? base?.lastObservedYear);
  const data = input.reuse ? inFixedOrder(marked) : marked;

  const labels = { ...input, source: input.source ?? sourceOf(credits, origin?.source) };
  const contents = packData(data);
  const prepared = prepareDataset(context, labels, contents);
  if (input.dryRun) return { ...reports, dataset: preview(context, prepared.id, labels, data) };
  if (input.reuse) {
    const like = { name: labels.name, source: labels.source ?? null, shared: labels.shared ?? false };
    const equal = await findEqualDataset(context.db, context.caller.team, like, contents);
    if (equal) return { ...reports, dataset: equal };
  }
  const filesHash = sha256(JSON.stringify(decoded.map((file) => ({ ...file, bytes: sha256(file.bytes) }))));
  const request = { ...input, files: filesHash };
  const [dataset] = await createOnce(context, {
    operation: 'datasetImport',
    input: request,
    results: datasets,
    prepare: () => Promise.resolve([prepared]),
  });
  return { ...reports, dataset };
}

function observedUpTo(data: ObservedData, lastObservedYear?: number): ObservedData {
  if (lastObservedYear === undefined) return data;
  const [first] = yearsOf(data, 'POPULATION');
  checkInteger(['lastObservedYear'], lastObservedYear, { min: first ?? YEARS.min, max: YEARS.max });
  return { ...data, lastObservedYear };
}

/** So that the same files give the same dataset in any order. Zones keep theirs. */
function inFixedOrder(data: ObservedData): ObservedData {
  const tables = data.tables.toSorted(
    (a, b) =>
      a.measure.localeCompare(b.measure, 'en') ||
      a.year - b.year ||
      SEXES.indexOf(a.sex) - SEXES.indexOf(b.sex),
  );
  return { ...data, tables };
}

/** The files' publishers, and then the source of the dataset that they are laid over. */
function sourceOf(credits: readonly string[], ofOrigin?: string | null): string | null | undefined {
  const added = credits.filter((credit) => !ofOrigin?.includes(credit));
  if (added.length === 0) return creditTo(ofOrigin);
  return shortened([...added, creditTo(ofOrigin) ?? ''].join(' ').trim(), LIMITS.descriptionLength);
}

function preview(
  context: Context,
  id: string,
  labels: DatasetLabels,
  data: ObservedData,
): Imported['dataset'] {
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
    data,
  };
}
