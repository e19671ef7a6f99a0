import { LRUCache } from 'lru-cache';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { memoize, type Warning } from '../../engine/core/index.ts';
import type { Assumptions } from '../../engine/projection/index.ts';
import {
  type Block,
  type Chunk,
  chunksOf,
  forecastWarnings,
  joinBlocks,
  type PathRunner,
  pathRunner,
  type Reading,
  simulateChunk,
} from '../../engine/simulation/index.ts';
import { type PackedData, unpackData } from '../../store/datasets.ts';
import { type Outcome, outcomeOf, yieldToRequests } from '../across-threads.ts';
import { assumptionsOf, type ScenarioDefinition } from '../definitions.ts';

// All of this runs on worker threads.

/** Work on a simulation's paths. */
export interface PathTask {
  readonly assumptionsKey: string;
  /** Sent only to a thread that lacks them, because a dataset is slow to read and to copy. */
  readonly inputs?: {
    readonly definition: ScenarioDefinition;
    readonly datasets: Record<string, PackedData>;
  };
  readonly seed: number;
  readonly chunk: Chunk;
  readonly readings: readonly Reading[];
}

/** Null asks for the task's inputs. */
export type PathResult<Value> = Outcome<Value> | null;

interface Model {
  readonly assumptions: Assumptions;
  readonly runner: PathRunner;
}

/** Each holds its datasets and a few megabytes of rates. */
const models = new LRUCache<string, Model>({ max: 4 });

yieldToRequests();

/** Returns a PathResult with a block for each reading. */
export async function simulate(task: PathTask): Promise<unknown> {
  const result = await withModel(task, ({ runner }) =>
    simulateChunk(runner, task.seed, task.chunk, task.readings),
  );
  return result && 'value' in result ? withoutCopying(result, result.value) : result;
}

export function warn(task: PathTask): Promise<PathResult<Warning[]>> {
  return withModel(task, ({ runner }) =>
    forecastWarnings(runner, { seed: task.seed, paths: task.chunk.paths }),
  );
}

export function divide(task: PathTask): Promise<PathResult<Chunk[]>> {
  return withModel(task, ({ assumptions }) => chunksOf(task.chunk.paths, assumptions));
}

async function withModel<Value>(
  { assumptionsKey, inputs }: PathTask,
  work: (model: Model) => Value,
): Promise<PathResult<Value>> {
  const known = models.get(assumptionsKey);
  if (known) return outcomeOf(() => work(known));
  if (!inputs) return null;
  return outcomeOf(() => {
    const assumptions = assumptionsOf(
      inputs.definition,
      memoize((id) => unpackData(inputs.datasets[id])),
    );
    const model = { assumptions, runner: pathRunner(assumptions) };
    models.set(assumptionsKey, model);
    return work(model);
  });
}

/** Does nothing, once the thread has loaded this file. */
export function start(): void {}

/** Returns a Sample. */
export function join(blocks: readonly Block[]): unknown {
  const sample = joinBlocks(blocks);
  return withoutCopying(sample, [sample.sorted]);
}

function withoutCopying(value: object, arrays: readonly ArrayBufferView[]): unknown {
  return move({ [transferableSymbol]: arrays.map(({ buffer }) => buffer), [valueSymbol]: value });
}
