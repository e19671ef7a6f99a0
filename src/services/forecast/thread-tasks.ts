import { LRUCache } from 'lru-cache';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { UserError, type Warning } from '../../engine/core/index.ts';
import type { Assumptions } from '../../engine/projection/index.ts';
import {
  type Block,
  type Chunk,
  forecastWarnings,
  joinBlocks,
  type PathRunner,
  pathRunner,
  type Reading,
  simulateChunk,
} from '../../engine/simulation/index.ts';

/** Work on a simulation's paths. */
export interface PathTask {
  readonly assumptionsKey: string;
  /** Sent only to a thread that lacks them, because a dataset is slow to copy. */
  readonly assumptions?: Assumptions;
  readonly seed: number;
  readonly chunk: Chunk;
  readonly readings: readonly Reading[];
}

/** An error loses its class and its fields between threads, so a refusal is returned as data. */
export type PathResult<Value> =
  | { readonly value: Value }
  | { readonly refusal: Pick<UserError, 'code' | 'field' | 'message'> }
  | { readonly lacksAssumptions: true };

/** Each holds its datasets and a few megabytes of rates. */
const runners = new LRUCache<string, PathRunner>({ max: 4 });

/** Runs on a worker thread, and returns a PathResult with a block for each reading. */
export function simulate(task: PathTask): unknown {
  const result = withRunner(task, (runner) => simulateChunk(runner, task.seed, task.chunk, task.readings));
  return 'value' in result ? withoutCopying(result, result.value) : result;
}

/** Runs on a worker thread. */
export function warn(task: PathTask): PathResult<Warning[]> {
  return withRunner(task, (runner) => forecastWarnings(runner, { seed: task.seed, paths: task.chunk.paths }));
}

function withRunner<Value>(
  { assumptionsKey, assumptions }: PathTask,
  work: (runner: PathRunner) => Value,
): PathResult<Value> {
  try {
    const runner = runners.get(assumptionsKey) ?? (assumptions && pathRunner(assumptions));
    if (!runner) return { lacksAssumptions: true };
    runners.set(assumptionsKey, runner);
    return { value: work(runner) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { refusal: { code: error.code, field: error.field, message: error.message } };
  }
}

/** Does nothing, once the thread has loaded this file. */
export function start(): void {}

/** Runs on a worker thread, and returns a Sample. */
export function join(blocks: readonly Block[]): unknown {
  const sample = joinBlocks(blocks);
  return withoutCopying(sample, [sample.sorted]);
}

function withoutCopying(value: object, arrays: readonly ArrayBufferView[]): unknown {
  return move({ [transferableSymbol]: arrays.map(({ buffer }) => buffer), [valueSymbol]: value });
}
