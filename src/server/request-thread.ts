import { getHeapStatistics } from 'node:v8';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { valueOf, yieldToRequests } from '../services/across-threads.ts';
import { type Context, createContext } from '../services/context.ts';
import { borrowReplays } from '../services/forecast/forecasting.ts';
import { joinService } from '../services/service.ts';
import { createSchema } from './graphql/schema.ts';
import { createLogger } from './logger.ts';
import { faultReply, type Job, type WholeReply } from './jobs/job.ts';
import { createJobRunner } from './jobs/run-job.ts';
import { connect, type ServerSide, type ThreadSetUp, type ThreadSide } from './jobs/thread-channel.ts';

// The code of a worker thread that answers heavy requests, one at a time.

const { options, link, logLevel } = workerData as ThreadSetUp;
yieldToRequests();
const logger = createLogger(logLevel);
process.on('unhandledRejection', (err) => logger.error({ err }, 'Unhandled rejection'));
const service = await joinService(options, logger, link);
const runJob = await createJobRunner(service, await createSchema(), {
  get: (key) => server.get(key),
  set: (key, text) => server.set(key, text),
  delete: (key) => server.delete(key),
});

const server: ServerSide = connect<ServerSide, ThreadSide>(parentPort as MessagePort, {
  async run(job, caller, progress, logFields) {
    const answered = new AbortController();
    const context = createContext(service, caller, {
      logger: logger.child(logFields),
      signal: answered.signal,
      progress,
    });
    const reply = await wholeReply(context, job).catch((error: unknown) => faultReply(error, context));
    // Drops the fields that a fault beside them has made pointless.
    answered.abort();
    const counts = await service.metrics.getMetricsAsJSON();
    service.metrics.resetMetrics();
    const { total_heap_size: heap, external_memory: external } = getHeapStatistics();
    return { ...reply, counts, threadBytes: heap + external };
  },
});

borrowReplays(service, {
  read: (_owner, batch) => server.read(batch).then(valueOf),
  warningsOf: (_owner, simulation) => server.warningsOf(simulation).then(valueOf),
});

/** Whole, so that a slow reader does not keep the thread. */
async function wholeReply(context: Context, job: Job): Promise<WholeReply> {
  const { body, ...head } = await runJob(context, job);
  if (body instanceof Uint8Array) return { ...head, body };
  const chunks: Uint8Array[] = [];
  for await (const chunk of body) chunks.push(chunk);
  return { ...head, body: Buffer.concat(chunks) };
}
