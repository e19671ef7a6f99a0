import { LRUCache } from 'lru-cache';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { UserError } from '../../engine/core/index.ts';
import type { Assumptions } from '../../engine/projection/index.ts';
import {
  type Block,
  type Chunk,
  joinBlocks,
  type PathRunner,
  pathRunner,
  type Reading,
  simulateChunk,
} from '../../engine/simulation/index.ts';

export interface ChunkTask {
  readonly assumptionsKey: string;
  /** Sent only to a thread that lacks them, because a dataset is slow to copy. */
  readonly assumptions?: Assumptions;
  readonly seed: number;
  readonly chunk: Chunk;
  readonly readings: readonly Reading[];
}

/** An error loses its class and its fields between threads, so a refusal is returned as data. */
export type ChunkResult =
  | { readonly blocks: Block[] }
  | { readonly refusal: Pick<UserError, 'code' | 'field' | 'message'> }
  | { readonly lacksAssumptions: true };

/** Each holds its datasets and a few megabytes of rates. */
const engines = new LRUCache<string, PathRunner>({ max: 4 });

/** Runs on a worker thread, and returns a ChunkResult. */
export function simulate({ assumptionsKey, assumptions, seed, chunk, readings }: ChunkTask): unknown {
  try {
    const engine = engines.get(assumptionsKey) ?? (assumptions && pathRunner(assumptions));
    if (!engine) return { lacksAssumptions: true } satisfies ChunkResult;
    engines.set(assumptionsKey, engine);
    const blocks = simulateChunk(engine, seed, chunk, readings);
    return withoutCopying({ blocks } satisfies ChunkResult, blocks);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return {
      refusal: { code: error.code, field: error.field, message: error.message },
    } satisfies ChunkResult;
  }
}

/** Runs on a worker thread, and returns a Sample. */
export function join(blocks: readonly Block[]): unknown {
  const sample = joinBlocks(blocks);
  return withoutCopying(sample, [sample.sorted]);
}

function withoutCopying(value: object, arrays: readonly ArrayBufferView[]): unknown {
  return move({ [transferableSymbol]: arrays.map(({ buffer }) => buffer), [valueSymbol]: value });
}
