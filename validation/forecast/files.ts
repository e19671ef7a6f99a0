import type { ObservedData } from '../../src/engine/data/index.ts';
import type { FileInput } from '../../src/import/common/file-input.ts';
import { readDataset } from '../../src/import/read-dataset.ts';

export const WEST_GERMANY = ['hmd/DEU/DEUTW.Mx_1x1.txt'];
export const AUSTRALIA = ['hmd/AUS/Mx_1x1.txt'];
export const NORWAY = ['hmd/NOR/Mx_1x1.txt', 'hmd/NOR/Deaths_1x1.txt', 'hmd/NOR/Population.txt'];

const known = new Map<string, Promise<ObservedData>>();

/** Reads the files through the importer, once for all sections. */
export function datasetOf(
  paths: readonly string[],
  read: (path: string) => Buffer,
  hints: Partial<FileInput> = {},
): Promise<ObservedData> {
  const data =
    known.get(paths.join()) ??
    readDataset(paths.map((name) => ({ name, bytes: read(name), ...hints }))).then(({ data }) => data);
  known.set(paths.join(), data);
  return data;
}
