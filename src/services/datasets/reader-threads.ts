import { Piscina } from 'piscina';
import { UserError } from '../../engine/core/index.ts';
import { oncePer } from '../once-per.ts';
import type { Service } from '../service.ts';
import type { Outcome, PackedImport, Task } from './read-on-thread.ts';

/** Two, so that a small file need not wait for a large one. */
const THREADS = 2;
const MAX_IMPORTS = 32;
const IDLE_MS = 10_000;
// The last defence against a file that the importer's own limits let through.
const HEAP_MEGABYTES = 2048;
const TIME_LIMIT_SECONDS = 120;

const readers = oncePer((service: Service) => {
  const pool = new Piscina<Task, Outcome>({
    filename: new URL('./read-on-thread.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: THREADS,
    idleTimeout: IDLE_MS,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
  });
  service.onClose(() => pool.destroy());
  return { pool, imports: 0 };
});

/** Reads files off the event loop, so that other requests go on. */
export async function readFiles(service: Service, task: Task): Promise<PackedImport> {
  const state = readers(service);
  if (state.imports >= MAX_IMPORTS)
    throw exceeded(`${MAX_IMPORTS} imports are under way. Try again shortly.`);
  const signal = AbortSignal.timeout(TIME_LIMIT_SECONDS * 1000);
  state.imports++;
  const outcome = await state.pool
    .run(task, { signal })
    .catch((error: NodeJS.ErrnoException) => {
      if (signal.aborted)
        throw exceeded(`Reading the files took more than the limit of ${TIME_LIMIT_SECONDS} seconds.`);
      if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw exceeded(`Reading the files needs more than the limit of ${HEAP_MEGABYTES} MB of memory.`);
    })
    .finally(() => state.imports--);
  if (!('refusal' in outcome)) return outcome;
  throw new UserError(outcome.refusal.code, outcome.refusal.field, outcome.refusal.message);
}

function exceeded(message: string): UserError {
  return new UserError('LIMIT_EXCEEDED', ['files'], message);
}
