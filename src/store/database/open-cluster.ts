import { once } from 'node:events';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { PGlite } from '@electric-sql/pglite';
import { freeBytes, RESERVE_BYTES } from './disk-space.ts';

/** A quarter of the default, which is all resident memory here. The operating system caches the files anyway. */
const BUFFERS = 'shared_buffers=32MB';
/** A start after a crash replays the whole log, which by default grows to 1 GB. */
const LOG_SIZE = 'max_wal_size=128MB';
/** Only what ends the database, without a prefix. Other errors reach their callers. */
const MESSAGES = ['log_min_messages=fatal', 'log_line_prefix='];
const LAST_WORDS = /^(FATAL:|PANIC:|Aborted\()/;
const NEW_CLUSTER_BYTES = 50e6;

/** `onFailure` must end the thread, because PGlite carries on after Postgres has given up. */
export async function openCluster(directory: string, onFailure: (reason: string) => never): Promise<PGlite> {
  const [cluster, unfinished] = [join(directory, 'postgres'), join(directory, 'creating')];
  // A cluster whose creation was interrupted holds nothing yet, and is made anew.
  if (existsSync(unfinished)) rmSync(cluster, { recursive: true, force: true });
  const isNew = !existsSync(cluster);
  const [free, needed] = [freeBytes(directory), RESERVE_BYTES + (isNew ? NEW_CLUSTER_BYTES : 0)];
  if (free < needed)
    throw new Error(`its disk has ${Math.floor(free / 1e6)} MB of free space, and needs ${needed / 1e6} MB.`);
  if (isNew) {
    writeFileSync(unfinished, '');
    const workerData = { cluster, settings: ['-c', BUFFERS] };
    const creator = new Worker(new URL('./create-cluster-thread.js', import.meta.url), { workerData });
    if ((await once(creator, 'exit'))[0] !== 0) throw new Error('it could not be created.');
    rmSync(unfinished);
  }
  const settings = [BUFFERS, LOG_SIZE, ...MESSAGES].flatMap((setting) => ['-c', setting]);
  return PGlite.create(cluster, {
    startParams: [...PGlite.defaultStartParams, ...settings],
    onStderr: (line) => LAST_WORDS.test(line) && onFailure(line),
  });
}
