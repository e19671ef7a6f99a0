import { Gauge } from 'prom-client';
import { ChunkQueue } from '../../store/forecast/chunk-queue.ts';
import { unfinishedRuns } from '../../store/forecast/run-progress.ts';
import { createContext } from '../context.ts';
import { oncePer } from '../once-per.ts';
import type { Service } from '../service.ts';
import { QueueWorker } from './queue-worker.ts';
import { listenToRuns, type RunEvents } from './run-events.ts';
import { Samples } from './samples.ts';
import { loadSimulation } from './simulation.ts';
import { StoredBlocks } from './stored-blocks.ts';
import { Threads } from './threads.ts';

/** What a process needs to accept, work and read Monte Carlo runs. */
export interface Forecasting {
  readonly queue: ChunkQueue;

  readonly threads: Threads;
  readonly blocks: StoredBlocks;
  readonly samples: Samples;
}

export const forecasting = oncePer(async (service: Service): Promise<Forecasting> => {
  const { database, options } = service;
  const queue = await ChunkQueue.open(database, options.chunkTimeoutSeconds);

  // An instance that leaves the queue to others still replays and sorts.
  const threads = new Threads(service, Math.max(1, options.workerThreads));
  service.onClose(() => threads.close());
  const blocks = new StoredBlocks(database, options.forecastCacheBytes);
  return { queue, threads, blocks, samples: new Samples(blocks, threads) };
});

export const runEvents = oncePer(({ database }: Service): Promise<RunEvents> => listenToRuns(database));

export type Replays = Pick<Samples, 'read' | 'warningsOf'>;

const borrowed = new WeakMap<Service, Replays>();

/** For a request's thread, which shares the server's simulation threads and their cache. */
export function borrowReplays(service: Service, replays: Replays): void {
  borrowed.set(service, replays);
}

export async function replaysOf(service: Service): Promise<Replays> {
  return borrowed.get(service) ?? (await forecasting(service)).samples;
}

/** Prepares the queue and, unless the process has no worker threads, works it until the service is closed. */
export async function startForecasting(service: Service): Promise<void> {
  const { database, logger, options } = service;
  const parts = await forecasting(service);
  const events = await runEvents(service);
  measureQueue(service, parts.queue);
  if (options.workerThreads === 0) return;
  const worker = new QueueWorker({
    ...parts,
    events,
    database,
    logger,
    simulationOf: (run) => loadSimulation(createContext(service), run),
  });
  service.onClose(() => worker.stop());
}

/** Both count for all instances together, and are left out while the database is away. */
function measureQueue({ database, metrics }: Service, queue: ChunkQueue): void {
  new Gauge({
    name: 'kohorte_queue_runs',
    help: 'Monte Carlo runs that have not ended.',
    labelNames: ['status'],
    registers: [metrics],
    async collect() {
      const runs = await unfinishedRuns(database).catch(() => null);
      this.reset();
      for (const status of runs ? ['QUEUED', 'RUNNING'] : []) {
        this.set({ status }, runs?.filter((run) => run.status === status).length ?? 0);
      }
    },
  });
  new Gauge({
    name: 'kohorte_queue_chunks',
    help: 'Chunks of runs that wait for a worker or are being worked.',
    registers: [metrics],
    async collect() {
      const jobs = await queue.jobsByRun().catch(() => null);
      if (jobs) this.set([...jobs.values()].reduce((sum, count) => sum + count, 0));
      else this.remove();
    },
  });
}
