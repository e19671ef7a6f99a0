import type { ObservedData } from '../../src/engine/data/index.ts';
import { readDataset } from '../../src/import/read-dataset.ts';

export type Read = (path: string) => Buffer;

const known = new Map<string, Promise<ObservedData>>();

/** The files as `datasetImport` reads them, without any hint. Sections that need the same files share them. */
export function imported(read: Read, paths: readonly string[]): Promise<ObservedData> {
  const key = paths.join('\n');
  const data =
    known.get(key) ??
    readDataset(paths.map((name) => ({ name, bytes: read(name) }))).then(({ data }) => data);
  known.set(key, data);
  return data;
}
