import { checkInteger } from '../core/checks.ts';
import { UserError } from '../core/errors.ts';
import type { IndicatorInput } from '../indicators/choose-indicator.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import { COMMON_INDICATORS } from './kernel/common-indicators.ts';
import { FastPath, pathViewer } from './kernel/fast-path.ts';
import { randomModel } from './paths/random-model.ts';
import { type Block, encodeBlock } from './results/block.ts';
import { Distribution } from './results/distribution.ts';
import { type Horizon, readerOf, type Reading, readingKey } from './results/reading.ts';
import { joinBlocks } from './results/sample.ts';

/** Part of every result's key. Raise it when a seed's draws, the fast path or the chunks change. */
export const SIMULATION_VERSION = 1;

export const DEFAULT_PATHS = 5000;
export const DEFAULT_SEED = 1;
const MAX_PATHS = 100_000;
/** Bounds the memory that one indicator's values take: 100,000 paths reach 150 years ahead. */
const MAX_PATH_YEARS = 15_000_000;
/** A few hundredths of a second of work. */
const PATH_YEARS_PER_CHUNK = 87_500;
const MAX_CHUNK_PATHS = 5000;

export function checkPaths(paths: number, { baseYear, endYear }: Horizon): void {
  const years = endYear - baseYear;
  const limit = Math.min(MAX_PATHS, Math.floor(MAX_PATH_YEARS / years));
  if (paths <= limit) return checkInteger(['paths'], paths, { min: 1, max: limit });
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

/** A stretch of a simulation's paths. */
export interface Chunk {
  readonly firstPath: number;
  readonly paths: number;
}

export const COMMON_KEYS: readonly string[] = COMMON_INDICATORS.map((indicator) => readingKey({ indicator }));

const buffers: Float64Array[] = [];

/** Touching fresh memory took a tenth of a chunk's time, so each reading's place in the list keeps its own. */
function scratch(index: number, length: number): Float64Array {
  if (!(buffers[index]?.length >= length)) buffers[index] = new Float64Array(length);
  return buffers[index];
}

/** Runs a chunk's paths, and returns a block for each reading. */
export function simulateChunk(
  engine: FastPath,
  seed: number,
  chunk: Chunk,
  readings: readonly Reading[],
): Block[] {
  const { central } = engine.model;
  const { baseYear, endYear } = central;
  const { firstPath, paths } = chunk;
  const tables = readings.map((reading, index) => {
    const reader = readerOf(reading, central);
    // The kernel does not know why an indicator may be undefined, as with a life table that starts late.
    const common = reader.read(central).includes(null) ? -1 : COMMON_KEYS.indexOf(readingKey(reading));
    // A flow has no column for the base year.
    const sums =
      common === -1 ? null : engine.common[common].subarray(endYear - baseYear + 1 - reader.columns);
    return { ...reader, sums, values: scratch(index, reader.columns * paths) };
  });
  const lastYear = Math.max(...tables.map((table) => table.lastYear));
  const view = tables.every(({ sums }) => sums) ? null : pathViewer(engine, lastYear);
  for (let path = 0; path < paths; path++) {
    engine.run(seed, firstPath + path, lastYear - baseYear, view !== null);
    const projection = view?.(seed, firstPath + path);
    for (const { sums, read, values, columns } of tables) {
      if (sums) values.set(sums, path * columns);
      else if (projection)
        read(projection).forEach((value, column) => (values[path * columns + column] = value ?? NaN));
    }
  }
  return tables.map(({ values, columns }) => encodeBlock(values, columns, paths));
}
