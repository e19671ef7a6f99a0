import type { Logger } from 'pino';
import { UserError } from '../../engine/core/index.ts';

import type { Database } from '../../store/database/database.ts';
import type { ChunkJob, ChunkQueue } from '../../store/forecast/chunk-queue.ts';
import {
  abandonRun,
  finishChunk,
  startChunk,
  type SimulationRow,
  unfinishedRuns,
} from '../../store/forecast/run-progress.ts';
import type { Owner } from '../fair-queue.ts';
import { ANY_RUN, type RunEvents } from './run-events.ts';
import type { Simulation } from './simulation.ts';
import { STORED_READINGS, type StoredBlocks } from './stored-blocks.ts';
import type { Threads } from './threads.ts';

const SWEEP_MS = 1000;
/** A chunk that takes down this many workers would take down the rest. */
const MAX_ATTEMPTS = 10;

/** Beside replays, all runs together count as one caller. The queue shares that among the teams. */
const RUNS: Owner = { caller: { id: 'runs' } };

export interface WorkerParts {
  readonly database: Database;
  readonly queue: ChunkQueue;
  readonly events: RunEvents;
  readonly blocks: StoredBlocks;
  readonly threads: Threads;
  readonly logger: Logger;
  readonly simulationOf: (run: SimulationRow) => Promise<Simulation>;
}

/** Works the queue from its creation until it is stopped. */
export class QueueWorker {
  private readonly lanes = new Set<Promise<void>>();
  private readonly inHand = new Set<ChunkJob>();
  private timer?: NodeJS.Timeout;
  private sweeping = Promise.resolve();
  private wakings = 0;
  private isStopped = false;

  constructor(private readonly parts: WorkerParts) {
    parts.events.on(ANY_RUN, () => this.wake());
    this.sweepIn(0);
  }

  /** Finishes the chunks in hand. The rest stay queued, for other workers or the next start. */
  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    await Promise.all([this.sweeping, ...this.lanes]);
  }

  /** Twice as many lanes as threads, so that a thread has its next chunk while the last is being stored. */
  private wake(): void {
    this.wakings++;
    if (this.isStopped || this.lanes.size >= 2 * this.parts.threads.count) return;
    const lane = this.workUntilIdle().finally(() => this.lanes.delete(lane));
    this.lanes.add(lane);
  }

  private async workUntilIdle(): Promise<void> {
    while (!this.isStopped) {
      const wakings = this.wakings;
      const job = await this.parts.queue.take();
      if (!job && wakings === this.wakings) return;
      if (!job) continue;
      this.wake();
      this.inHand.add(job);
      await this.attempt(job, job.earlierAttempts).catch((err: unknown) =>
        this.parts.logger.error({ err, ...job }, 'A chunk failed, and will be tried again'),
      );
      this.inHand.delete(job);
    }
  }

  private async attempt(job: ChunkJob, earlierAttempts: number): Promise<void> {
    const { database, queue } = this.parts;
    const run = await startChunk(database, job);
    if (!run) return queue.remove(job);
    if (earlierAttempts >= MAX_ATTEMPTS) {
      return this.fail(
        job,
        `No worker finished a part of this run in ${MAX_ATTEMPTS} attempts. See the workers' logs.`,
      );
    }
    try {
      await this.work(job, run);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      await this.fail(job, error.message);
    }
  }

  private async work(job: ChunkJob, run: SimulationRow): Promise<void> {
    const { database, queue, blocks, threads, logger, simulationOf } = this.parts;
    const simulation = await simulationOf(run);
    const chunk = (await threads.chunksOf(RUNS, simulation))[job.chunk];
    await blocks.write(
      RUNS,
      simulation,
      chunk,
      await threads.simulate(RUNS, simulation, chunk, STORED_READINGS),
    );
    await finishChunk(database, job);
    await queue.remove(job);
    logger.debug({ runId: job.runId, chunk: job.chunk }, 'Finished a chunk');
  }

  private async fail({ runId }: ChunkJob, message: string): Promise<void> {
    await abandonRun(this.parts.database, runId, 'FAILED', message);
    await this.parts.queue.removeRun(runId);
  }

  private sweepIn(delay: number): void {
    if (this.isStopped) return;
    this.timer = setTimeout(() => {
      this.sweeping = this.sweep()
        .catch(({ message }: Error) => this.parts.logger.warn({ reason: message }, 'Cannot read the queue'))
        .then(() => this.sweepIn(SWEEP_MS));
    }, delay);
  }

  /** Picks up what a dead worker held, and queues runs that have no jobs, as after a crash or a restore. */
  private async sweep(): Promise<void> {
    const { database, queue } = this.parts;
    const runs = await unfinishedRuns(database);
    if (runs.length === 0) return;
    // A slow worker is not a dead one.
    await queue.renew([...this.inHand]);
    await queue.releaseOverdue();
    const jobs = await queue.jobsByRun();
    const jobless = new Set(runs.flatMap(({ id }) => (jobs.has(id) ? [] : id)));
    // Read again, because a run that has ended or been deleted meanwhile has no jobs either.
    for (const { id, pendingChunks } of jobless.size > 0 ? await unfinishedRuns(database) : [])
      if (jobless.has(id)) await queue.add(id, pendingChunks);
    this.wake();
  }
}
