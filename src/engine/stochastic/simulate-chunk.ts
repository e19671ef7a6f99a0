import { COMMON_INDICATORS } from './fast/common-indicators.ts';
import type { FastPath } from './fast/fast-path.ts';
import { pathViewer } from './fast/path-projection.ts';
import { type Block, encodeBlock } from './results/block.ts';
import { readerOf, type Reading, readingKey } from './results/reading.ts';

/** A stretch of a simulation's paths. */
export interface Chunk {
  readonly firstPath: number;
  readonly paths: number;
}

export const COMMON_READINGS: readonly Reading[] = COMMON_INDICATORS.map((indicator) => ({ indicator }));
export const COMMON_KEYS: readonly string[] = COMMON_READINGS.map(readingKey);

/** Runs a chunk's paths, and returns a block for each reading. */
export function simulateChunk(
  engine: FastPath,
  seed: number,
  chunk: Chunk,
  readings: readonly Reading[],
): Block[] {
  const { central } = engine.model;
  const { firstPath, paths } = chunk;
  const tables = readings.map((reading) => {
    const reader = readerOf(reading, central);
    const common = COMMON_KEYS.indexOf(readingKey(reading));
    return { ...reader, common, values: new Float64Array(reader.columns * paths) };
  });
  const lastYear = Math.max(...tables.map((table) => table.lastYear));
  const view = tables.some(({ common }) => common === -1) ? pathViewer(engine, lastYear) : null;
  for (let path = 0; path < paths; path++) {
    engine.run(seed, firstPath + path, lastYear - central.baseYear, view !== null);
    const projection = view?.(seed, firstPath + path);
    for (const { common, read, values } of tables) {
      if (common !== -1) copyCommon(engine.common, common, values, path, paths);
      else if (projection)
        read(projection).forEach((value, column) => (values[column * paths + path] = value ?? NaN));
    }
  }
  return tables.map(({ values, columns }) => encodeBlock(values, columns, paths));
}

/** Works back from the end year, since a flow has no column for the base year. */
function copyCommon(
  all: Float64Array,
  indicator: number,
  values: Float64Array,
  path: number,
  paths: number,
): void {
  const count = COMMON_KEYS.length;
  for (
    let to = values.length - paths + path, from = all.length - count + indicator;
    to >= 0;
    to -= paths, from -= count
  ) {
    values[to] = all[from] < Infinity ? all[from] : NaN;
  }
}
