import { memoize } from '../../engine/core/index.ts';
import type { Assumptions } from '../../engine/projection/index.ts';
import {
  type Block,
  type Chunk,
  chunksOf,
  decodeColumn,
  type PathRunner,
  pathRunner,
  type Reading,
  simulateChunk,
} from '../../engine/simulation/index.ts';
import type { Context } from '../context.ts';
import { inTurn, takeTurn } from '../pace.ts';
import { forecasting } from './forecasting.ts';
import { readingCost } from './read-forecast.ts';
import type { Simulation } from './simulation.ts';

/** Some of a reading's values on each path, by their places among all of them. */
export interface Selection {
  readonly reading: Reading;
  readonly columns: readonly number[];
}

/**
 * For each selection and each of its columns, the values on the wanted paths in their order, with NaN where a path
 * has none. They are read from whole chunks, as the summaries are, so that both agree to the last digit.
 */
export async function pathValues(
  context: Context,
  simulation: Simulation & { readonly assumptions: Assumptions },
  wanted: Chunk,
  selections: readonly Selection[],
): Promise<Float64Array[][]> {
  const { assumptions, paths } = simulation;
  const end = wanted.firstPath + wanted.paths;
  const chunks = chunksOf(paths, assumptions).filter(
    (chunk) => chunk.firstPath < end && chunk.firstPath + chunk.paths > wanted.firstPath,
  );
  const start = chunks[0].firstPath;
  const covered = chunks.reduce((count, chunk) => count + chunk.paths, 0);
  for (const { columns } of selections)
    context.budget.spendReplays(readingCost({ paths: covered, assumptions }, columns.length));

  const readings = selections.map(({ reading }) => reading);
  const runner = memoize<void, PathRunner>(() => pathRunner(assumptions));
  const values = selections.map(({ columns }) => columns.map(() => new Float64Array(covered)));
  for (const chunk of chunks) {
    for (const [index, block] of (await blocksOf(context, simulation, chunk, readings, runner)).entries()) {
      await takeTurn(context);
      selections[index].columns.forEach((column, at) =>
        decodeColumn(block, column, values[index][at], chunk.firstPath - start),
      );
    }
  }
  return values.map((columns) => columns.map((all) => all.subarray(wanted.firstPath - start, end - start)));
}

/** What is not stored is replayed by the request's own thread, which thus holds only one chunk at a time. */
async function blocksOf(
  context: Context,
  simulation: Simulation,
  chunk: Chunk,
  readings: readonly Reading[],
  runner: () => PathRunner,
): Promise<Block[]> {
  const { blocks } = await forecasting(context.service);
  const stored = await inTurn(
    context,
    Promise.all(readings.map((reading) => blocks.read(context, { ...simulation, chunks: [chunk] }, reading))),
  );
  context.budget.check();
  const missing = readings.filter((_, index) => !stored[index]);
  if (missing.length > 0) context.budget.needsThread();
  const replayed = missing.length > 0 ? simulateChunk(runner(), simulation.seed, chunk, missing) : [];
  return readings.map((reading, index) => stored[index]?.[0] ?? replayed[missing.indexOf(reading)]);
}
