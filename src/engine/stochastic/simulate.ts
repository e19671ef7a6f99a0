import { checkInteger } from '../checks.ts';
import type { IndicatorInput } from '../indicators/choose-indicator.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import { UserError } from '../user-error.ts';
import { COMMON_INDICATORS } from './fast/common-indicators.ts';
import { FastPath } from './fast/fast-path.ts';
import { pathViewer } from './fast/path-projection.ts';
import { randomModel } from './paths/random-model.ts';
import { type Block, encodeBlock } from './results/block.ts';
import { Distribution } from './results/distribution.ts';
import { type Horizon, readerOf, type Reading, readingKey } from './results/reading.ts';
import { joinBlocks } from './results/sample.ts';

/** Part of every result's key. Raise it when a seed's draws, the fast path or the chunks change. */
export const SIMULATION_VERSION = 1;

export const MAX_PATHS = 100_000;
/** Bounds the memory that one indicator's values take: 100,000 paths reach 150 years ahead. */
export const MAX_PATH_YEARS = 15_000_000;
/** A few hundredths of a second of work. */
const PATH_YEARS_PER_CHUNK = 87_500;
const MAX_CHUNK_PATHS = 5000;

/** A stretch of a simulation's paths. */
export interface Chunk {
  readonly firstPath: number;
  readonly paths: number;
}

export function checkPaths(paths: number, { baseYear, endYear }: Horizon): void {
  checkInteger(['paths'], paths, { min: 1, max: Infinity });
  const years = endYear - baseYear;
  const limit = Math.min(MAX_PATHS, Math.floor(MAX_PATH_YEARS / years));
  if (paths <= limit) return;
  throw new UserError(
    'LIMIT_EXCEEDED',
    ['paths'],
    `paths is ${paths}; over ${years} years the limit is ${limit}.`,
  );
}

/** The chunks depend on the paths and the horizon alone, never on who works them. */
export function chunksOf(paths: number, { baseYear, endYear }: Horizon): Chunk[] {
  const size = Math.min(MAX_CHUNK_PATHS, Math.floor(PATH_YEARS_PER_CHUNK / (endYear - baseYear)));
  return Array.from({ length: Math.ceil(paths / size) }, (_, index) => ({
    firstPath: index * size,
    paths: Math.min(size, paths - index * size),
  }));
}

const COMMON = new Map(COMMON_INDICATORS.map(({ indicator, read }) => [readingKey({ indicator }), read]));

/** Runs a chunk's paths, and returns a block for each reading. */
export function simulateChunk(
  engine: FastPath,
  seed: number,
  chunk: Chunk,
  readings: readonly Reading[],
): Block[] {
  const { frames, model } = engine;
  const { firstPath, paths } = chunk;
  const tables = readings.map((reading) => {
    const reader = readerOf(reading, model.central);
    return {
      ...reader,
      readFrame: COMMON.get(readingKey(reading)),
      values: new Float64Array(reader.columns * paths),
    };
  });
  const lastYear = Math.max(...tables.map((table) => table.lastYear));
  const view = pathViewer(engine, lastYear);
  for (let path = 0; path < paths; path++) {
    engine.run(seed, firstPath + path, lastYear);
    let projection;
    for (const { columns, readFrame, read, values } of tables) {
      if (readFrame) {
        const skipped = frames.length - columns;
        for (let column = 0; column < columns; column++)
          values[column * paths + path] = readFrame(frames[column + skipped]) ?? NaN;
      } else {
        const row = read((projection ??= view(seed, firstPath + path)));
        for (let column = 0; column < columns; column++) values[column * paths + path] = row[column] ?? NaN;
      }
    }
  }
  return tables.map(({ values, columns }) => encodeBlock(values, columns, paths));
}

/** A whole simulation on the calling thread, with the same results as a run on the server. */
export function simulate(
  assumptions: Assumptions,
  { paths, seed }: { readonly paths: number; readonly seed: number },
  indicators: readonly IndicatorInput[],
): Distribution[] {
  checkPaths(paths, assumptions);
  const engine = new FastPath(randomModel(assumptions));
  const readings = indicators.map((indicator) => ({ indicator }));
  const chunks = chunksOf(paths, assumptions).map((chunk) => simulateChunk(engine, seed, chunk, readings));
  return indicators.map(
    (indicator, index) =>
      new Distribution(indicator, assumptions, joinBlocks(chunks.map((blocks) => blocks[index]))),
  );
}
