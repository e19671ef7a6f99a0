import { Piscina } from 'piscina';
import { UserError, type Warning } from '../../engine/core/index.ts';
import type { Block, Chunk, Reading, Sample } from '../../engine/simulation/index.ts';
import { giveHeapRoom } from '../heap-growth.ts';
import type { Simulation } from './simulation.ts';
import type { PathResult, PathTask } from './thread-tasks.ts';

type TaskName = 'start' | 'simulate' | 'warn' | 'join';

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

  /** Starts the threads that are missing, so that they load while the caller prepares their work. */
  start(): void {
    // A thread that cannot start fails its first real task too.
    for (let thread = this.pool.threads.length; thread < this.count; thread++)
      this.run('start', {}).catch(() => {});
  }

  /** A block for each reading. */
  simulate(simulation: Simulation, chunk: Chunk, readings: readonly Reading[]): Promise<Block[]> {
    return this.onPaths('simulate', simulation, chunk, readings);
  }

  warn(simulation: Simulation): Promise<Warning[]> {
    return this.onPaths('warn', simulation, { firstPath: 0, paths: simulation.paths }, []);
  }

  /** The blocks are empty afterwards: copying a large run's would stall the event loop. */
  join(blocks: readonly Block[]): Promise<Sample> {
    const transferList = blocks.map(({ buffer }) => buffer as ArrayBuffer);
    return this.run('join', blocks, transferList) as Promise<Sample>;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  private async onPaths<Value>(
    name: TaskName,
    { assumptionsKey, assumptions, seed }: Simulation,
    chunk: Chunk,
    readings: readonly Reading[],
  ): Promise<Value> {
    let task: PathTask = { assumptionsKey, seed, chunk, readings };
    for (;;) {
      const result = (await this.run(name, task)) as PathResult<Value>;
      if ('value' in result) return result.value;
      if ('refusal' in result)
        throw new UserError(result.refusal.code, result.refusal.field, result.refusal.message);
      task = { ...task, assumptions };
    }
  }

  private run(name: TaskName, task: object, transferList?: ArrayBuffer[]): Promise<unknown> {
    giveHeapRoom(IDLE_MS);
    return this.pool.run(task, { name, transferList });
  }
}
