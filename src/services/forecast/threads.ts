import { LRUCache } from 'lru-cache';
import { Piscina } from 'piscina';
import { Counter } from 'prom-client';
import type { Warning } from '../../engine/core/index.ts';
import type { Block, Chunk, Reading, Sample } from '../../engine/simulation/index.ts';
import { readContents } from '../../store/datasets.ts';
import { throwNotFound } from '../access.ts';
import { valueOf } from '../across-threads.ts';
import { datasetIdsOf } from '../definitions.ts';
import { FairQueue, type Owner } from '../fair-queue.ts';
import { giveHeapRoom } from '../heap-growth.ts';
import type { Service } from '../service.ts';
import type { Simulation } from './simulation.ts';
import type { PathResult, PathTask } from './thread-tasks.ts';

type TaskName = 'start' | 'simulate' | 'warn' | 'divide' | 'join';

const TASKS = new URL('./thread-tasks.js', import.meta.url);
/** After this long without work, a thread gives its memory back. */
const IDLE_MS = 5 * 60_000;

/** Keeps simulating and sorting off the event loop. Threads start when they are first needed, and callers take turns. */
export class Threads {
  private readonly pool: Piscina;
  private readonly queue: FairQueue;
  private readonly tasks = new Set<AbortController>();
  private readonly simulated: Counter;
  private readonly chunks = new LRUCache<string, Chunk[]>({ max: 100 });

  constructor(
    private readonly service: Service,
    readonly count: number,
  ) {
    this.queue = new FairQueue(count);
    this.simulated = new Counter({
      name: 'kohorte_simulated_paths_total',
      help: 'Paths simulated for runs and replays.',
      registers: [service.metrics],
    });
    this.pool = new Piscina({ filename: TASKS.href, minThreads: 0, maxThreads: count, idleTimeout: IDLE_MS });
    // A thread that cannot start would end the process if unheard, and leave its tasks waiting for ever.
    this.pool.on('error', (err: unknown) => {
      service.logger.error({ err }, 'A simulation thread failed');
      for (const task of this.tasks) task.abort(err);
    });
  }

  /** Starts the threads that are missing, so that they load while the caller prepares their work. */
  start(): void {
    // A thread that cannot start fails its first real task too.
    for (let thread = this.pool.threads.length; thread < this.count; thread++)
      this.run('start', {}).catch(() => {});
  }

  /** A block for each reading. */
  async simulate(
    owner: Owner,
    simulation: Simulation,
    chunk: Chunk,
    readings: readonly Reading[],
  ): Promise<Block[]> {
    const blocks = await this.onPaths<Block[]>(owner, 'simulate', simulation, chunk, readings);
    this.simulated.inc(chunk.paths);
    return blocks;
  }

  warn(owner: Owner, simulation: Simulation): Promise<Warning[]> {
    return this.onPaths(owner, 'warn', simulation);
  }

  /** Their size may depend on the dataset, which the event loop must not have to unpack. */
  async chunksOf(owner: Owner, simulation: Simulation): Promise<Chunk[]> {
    const key = `${simulation.assumptionsKey}/${simulation.paths}`;
    const chunks = this.chunks.get(key) ?? (await this.onPaths<Chunk[]>(owner, 'divide', simulation));
    this.chunks.set(key, chunks);
    return chunks;
  }

  /** The blocks are empty afterwards: copying a large run's would stall the event loop. */
  join(owner: Owner, blocks: readonly Block[]): Promise<Sample> {
    const transferList = blocks.map(({ buffer }) => buffer as ArrayBuffer);
    return this.queue.run(owner, () => this.run<Sample>('join', blocks, transferList));
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  private onPaths<Value>(
    owner: Owner,
    name: TaskName,
    simulation: Simulation,
    chunk: Chunk = { firstPath: 0, paths: simulation.paths },
    readings: readonly Reading[] = [],
  ): Promise<Value> {
    return this.queue.run(owner, async () => {
      let task: PathTask = {
        assumptionsKey: simulation.assumptionsKey,
        seed: simulation.seed,
        chunk,
        readings,
      };
      for (;;) {
        const result = await this.run<PathResult<Value>>(name, task);
        if (result) return valueOf(result);
        task = { ...task, inputs: await this.inputsOf(simulation) };
      }
    });
  }

  private async inputsOf({ definition }: Simulation): Promise<PathTask['inputs']> {
    const ids = datasetIdsOf(definition);
    const rows = await readContents(this.service.database.prisma, ids);
    const datasets = ids.map(
      (id) => [id, rows.find((row) => row.id === id) ?? throwNotFound('dataset', id, [])] as const,
    );
    return { definition, datasets: Object.fromEntries(datasets) };
  }

  private run<Result>(name: TaskName, task: object, transferList?: ArrayBuffer[]): Promise<Result> {
    giveHeapRoom(IDLE_MS);
    const stop = new AbortController();
    this.tasks.add(stop);
    const result = this.pool.run(task, { name, transferList, signal: stop.signal }) as Promise<Result>;
    return result.finally(() => this.tasks.delete(stop));
  }
}
