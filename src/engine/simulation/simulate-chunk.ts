import type { Assumptions } from '../projection/index.ts';
import { COMMON_INDICATORS, FastPath, kernelApplies } from './kernel/index.ts';
import { type PathRunner, plainRunner, randomModel } from './paths/index.ts';
import { type Block, encodeBlock, readerOf, type Reading, readingKey } from './results/index.ts';

/** A stretch of a simulation's paths. */
export interface Chunk {
  readonly firstPath: number;
  readonly paths: number;
}

export const COMMON_KEYS: readonly string[] = COMMON_INDICATORS.map((indicator) => readingKey({ indicator }));

const buffers: Float64Array[] = [];

/** A buffer for the reading at `index`. It is reused by the next chunk, because fresh memory is slow to touch. */
function scratch(index: number, length: number): Float64Array {
  if (!(buffers[index]?.length >= length)) buffers[index] = new Float64Array(length);
  return buffers[index];
}

/** The kernel where it applies, and else the plain steps. */
export function pathRunner(assumptions: Assumptions): PathRunner {
  const model = randomModel(assumptions);
  return kernelApplies(model) ? new FastPath(model) : plainRunner(model);
}

/** Runs a chunk's paths, and returns a block for each reading. */
export function simulateChunk(
  runner: PathRunner,
  seed: number,
  chunk: Chunk,
  readings: readonly Reading[],
): Block[] {
  const { central } = runner.model;
  const kernel = runner instanceof FastPath ? runner : null;
  const { baseYear, endYear } = central;
  const { firstPath, paths } = chunk;
  const tables = readings.map((reading, index) => {
    const { columns, lastYear, read } = readerOf(reading, central);
    // The kernel does not know why an indicator may be undefined, as with a life table that starts late.
    const common = read(central).includes(null) ? -1 : COMMON_KEYS.indexOf(readingKey(reading));
    // A flow has no column for the base year.
    const sums = kernel?.common[common]?.subarray(endYear - baseYear + 1 - columns);
    return { columns, lastYear, read, sums, values: scratch(index, columns * paths) };
  });
  const lastYear = Math.max(...tables.map((table) => table.lastYear));
  const areAllCommon = tables.every(({ sums }) => sums);
  for (let path = 0; path < paths; path++) {
    const projection = areAllCommon
      ? kernel?.runCommon(seed, firstPath + path)
      : runner.run(seed, firstPath + path, lastYear);
    for (const { sums, read, values, columns } of tables) {
      if (sums) values.set(sums, path * columns);
      else if (projection)
        read(projection).forEach((value, column) => (values[path * columns + column] = value ?? NaN));
    }
  }
  return tables.map(({ values, columns }) => encodeBlock(values, columns, paths));
}
