import { Worker } from 'node:worker_threads';
import type { BirpcReturn } from 'birpc';
import type { Logger } from 'pino';
import { Counter, Gauge } from 'prom-client';
import { outcomeOf } from '../../services/across-threads.ts';
import type { Caller, Progress } from '../../services/context.ts';
import { FairQueue, type Owner } from '../../services/fair-queue.ts';
import { replaysOf } from '../../services/forecast/forecasting.ts';
import type { Service } from '../../services/service.ts';
import { Refusal, unavailable } from '../gate/refusal.ts';
import { persistedQueries } from '../graphql/persisted-queries.ts';
import type { Job, Reply } from './job.ts';
import {
  connect,
  type ServerSide,
  type ThreadReply,
  type ThreadSetUp,
  type ThreadSide,
} from './thread-channel.ts';

/** Who asks. The signal is aborted when the client has left. */
export interface Asker {
  readonly caller: Caller;
  readonly logger: Logger;
  readonly signal: AbortSignal;
}

// docs/operations.md states these.
const [THREADS, THREADS_OF_CALLER] = [4, 2];
/** After this long without work, a thread gives its memory back. */
const IDLE_MS = 5 * 60_000;
/** So does one that a request has made this large, at once. */
const MAX_KEPT_BYTES = 384 * 2 ** 20;
/** A thread takes about as long to start again, so one that is nearly done may finish for a client that has left. */
const GRACE_MS = 1_000;
// The last defences against what the other limits let through.
const HEAP_MEGABYTES = 2048;
const MAX_SECONDS = 600;

/** Answers heavy requests, each on a thread to itself. The system shares the cores among them. */
export class RequestThreads {
  private readonly queue = new FairQueue(THREADS, THREADS_OF_CALLER);
  private readonly threads = new Set<RequestThread>();
  private readonly moved: Counter;

  constructor(private readonly service: Service) {
    const { threads } = this;
    const registers = [service.metrics];
    this.moved = new Counter({
      name: 'kohorte_heavy_requests_total',
      help: 'Requests that were moved to a thread.',
      registers,
    });
    new Gauge({
      name: 'kohorte_busy_request_threads',
      help: 'Threads that are answering a heavy request.',
      registers,
      collect() {
        this.set([...threads].filter(({ owner }) => owner).length);
      },
    });
    service.onClose(() =>
      Promise.all([...threads].map((thread) => thread.end(unavailable('The server is stopping.')))),
    );
  }

  /** `admit` may still refuse the request when its turn has come. */
  async run(asker: Asker, job: Job, progress: Progress, admit: () => void): Promise<Reply> {
    this.moved.inc();
    const { counts, ...reply } = await this.queue.run(asker, () => {
      admit();
      // The oldest has the warmest caches, and the others can then run out.
      const thread =
        [...this.threads].find(({ owner }) => !owner) ?? new RequestThread(this.service, this.threads);
      return thread.run(asker, job, progress);
    });
    for (const { name, values } of counts) {
      const metric = this.service.metrics.getSingleMetric(name);
      if (metric instanceof Counter) values.forEach(({ labels, value }) => metric.inc(labels, value));
    }
    return reply;
  }
}

class RequestThread {
  /** Whose request it is answering. */
  owner?: Owner;
  private readonly worker: Worker;
  private readonly remote: BirpcReturn<ThreadSide, ServerSide>;
  private readonly timers: NodeJS.Timeout[] = [];

  /** It is among `living` until it ends. */
  constructor(
    service: Service,
    private readonly living: Set<RequestThread>,
  ) {
    const link = service.database.link();
    this.worker = new Worker(new URL('../request-thread.js', import.meta.url), {
      workerData: { options: service.options, link, logLevel: service.logger.level } satisfies ThreadSetUp,
      transferList: 'port' in link ? [link.port] : [],
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    });
    this.remote = connect<ThreadSide, ServerSide>(this.worker, {
      ...persistedQueries,
      read: (batch) => outcomeOf(async () => (await replaysOf(service)).read(this.owner as Owner, batch)),
      warningsOf: (simulation) =>
        outcomeOf(async () => (await replaysOf(service)).warningsOf(this.owner as Owner, simulation)),
    });
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      if (!this.owner) service.logger.error({ err: error }, 'An idle thread failed');
      void this.end(
        error.code === 'ERR_WORKER_OUT_OF_MEMORY'
          ? exceeded('needs more memory than the limit of a thread')
          : error,
      );
    });
    this.worker.on('exit', () => void this.end());
    living.add(this);
  }

  async run(asker: Asker, job: Job, progress: Progress): Promise<ThreadReply> {
    const { caller, logger, signal } = asker;
    const onLeft = (): void => this.endIn(GRACE_MS, signal.reason as Error);
    this.setOwner(asker);
    this.endIn(MAX_SECONDS * 1000, exceeded(`took more than the limit of ${MAX_SECONDS} seconds`));
    signal.addEventListener('abort', onLeft);
    try {
      const reply = await this.remote.run(job, caller, progress, logger.bindings());
      if (reply.threadBytes > MAX_KEPT_BYTES) void this.end();
      return reply;
    } finally {
      signal.removeEventListener('abort', onLeft);
      this.setOwner(undefined);
      if (this.living.has(this)) this.endIn(IDLE_MS);
    }
  }

  /** The database undoes a transaction that the thread had open. */
  async end(reason?: Error): Promise<void> {
    if (!this.living.delete(this)) return;
    this.timers.forEach(clearTimeout);
    this.remote.$close(reason);
    await this.worker.terminate();
  }

  private setOwner(owner: Owner | undefined): void {
    this.owner = owner;
    this.timers.splice(0).forEach(clearTimeout);
  }

  private endIn(ms: number, reason?: Error): void {
    this.timers.push(setTimeout(() => void this.end(reason), ms));
  }
}

function exceeded(fault: string): Refusal {
  const message = `The request ${fault}, and was stopped. Split it into smaller ones. Mutations that had finished remain in effect.`;
  return new Refusal(400, 'LIMIT_EXCEEDED', message);
}
