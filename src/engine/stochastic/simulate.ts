import { checkInteger } from '../checks.ts';
import type { IndicatorInput } from '../indicators/choose-indicator.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import { UserError } from '../user-error.ts';
import { FastPath } from './fast/fast-path.ts';
import { randomModel } from './paths/random-model.ts';
import { Distribution } from './results/distribution.ts';
import type { Horizon } from './results/reading.ts';
import { joinBlocks } from './results/sample.ts';
import { type Chunk, simulateChunk } from './simulate-chunk.ts';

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
