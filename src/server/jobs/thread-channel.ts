import type { MessagePort, Worker } from 'node:worker_threads';
import { type BirpcReturn, createBirpc } from 'birpc';
import type { MetricObjectWithValues, MetricValue } from 'prom-client';
import type { Warning } from '../../engine/core/index.ts';
import type { Sample } from '../../engine/simulation/index.ts';
import type { Outcome } from '../../services/across-threads.ts';
import type { Caller, Progress } from '../../services/context.ts';
import type { Batch } from '../../services/forecast/samples.ts';
import type { Simulation } from '../../services/forecast/simulation.ts';
import type { ServiceOptions } from '../../services/service.ts';
import type { DatabaseLink } from '../../store/database/database.ts';
import type { PersistedQueries } from '../graphql/persisted-queries.ts';
import type { Job, WholeReply } from './job.ts';

// What the server and a request's thread say to each other.

export interface ThreadSetUp {
  readonly options: ServiceOptions;
  readonly link: DatabaseLink;
  readonly logLevel: string;
}

export interface ThreadReply extends WholeReply {
  /** What the thread's counters have gained. */
  readonly counts: MetricObjectWithValues<MetricValue<string>>[];
  /** What the thread takes now, garbage included. */
  readonly threadBytes: number;
}

export interface ThreadSide {
  readonly run: (job: Job, caller: Caller, progress: Progress, logFields: object) => Promise<ThreadReply>;
}

export interface ServerSide extends PersistedQueries {
  readonly read: (batch: Batch) => Promise<Outcome<Sample[]>>;
  readonly warningsOf: (simulation: Simulation) => Promise<Outcome<Warning[]>>;
}

interface Message {
  readonly a?: readonly ({ readonly body?: unknown } | undefined)[];
  readonly r?: { readonly body?: unknown };
}

export function connect<Remote extends object, Local extends object>(
  port: MessagePort | Worker,
  functions: Local,
): BirpcReturn<Remote, Local> {
  return createBirpc<Remote, Local>(functions, {
    post: (message: Message) => port.postMessage(message, ownedBuffer((message.a?.[0] ?? message.r)?.body)),
    on: (listener) => port.on('message', listener),
    timeout: -1,
  });
}

/** A job's or a reply's body is handed over, not copied. A small one may lie in Node's shared pool. */
function ownedBuffer(body: unknown): ArrayBuffer[] {
  const isOwned =
    body instanceof Uint8Array && body.length > Buffer.poolSize && body.length === body.buffer.byteLength;
  return isOwned ? [body.buffer as ArrayBuffer] : [];
}
