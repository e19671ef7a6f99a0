import { Piscina } from 'piscina';
import { UserError } from '../../engine/core/index.ts';
import type { Block, Chunk, Reading, Sample } from '../../engine/simulation/index.ts';
import { giveHeapRoom } from '../heap-growth.ts';
import type { Simulation } from './simulation.ts';
import type { ChunkResult, ChunkTask } from './thread-tasks.ts';

const TASKS = new URL('./thread-tasks.js', import.meta.url);
/** After this long without work, a thread gives its memory back. */
const IDLE_MS = 5 * 60_000;
/** Where the system allows it, requests get a core before a simulation does. */
const NICENESS = 10;

/** Keeps simulating and sorting off the event loop. Threads start when they are first needed. */
export class Threads {
  private readonly pool: Piscina;

  constructor(readonly count: number) {
    this.pool = new Piscina({
      filename: TASKS.href,
      minThreads: 0,
      maxThreads: count,
      idleTimeout: IDLE_MS,
      niceIncrement: NICENESS,
    });
  }

  /** A block for each reading. */
  async simulate(simulation: Simulation, chunk: Chunk, readings: readonly Reading[]): Promise<Block[]> {
    const { assumptionsKey, assumptions, seed } = simulation;
    let task: ChunkTask = { assumptionsKey, seed, chunk, readings };
    for (;;) {
      const result = (await this.run('simulate', task)) as ChunkResult;
      if ('blocks' in result) return result.blocks;
      if ('refusal' in result)
        throw new UserError(result.refusal.code, result.refusal.field, result.refusal.message);
      task = { ...task, assumptions };
    }
  }

  /** The blocks are empty afterwards: copying a large run's would stall the event loop. */
  join(blocks: readonly Block[]): Promise<Sample> {
    const transferList = blocks.map(({ buffer }) => buffer as ArrayBuffer);
    return this.run('join', blocks, transferList) as Promise<Sample>;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  private run(name: 'simulate' | 'join', task: object, transferList?: ArrayBuffer[]): Promise<unknown> {
    giveHeapRoom(IDLE_MS);
    return this.pool.run(task, { name, transferList });
  }
}
