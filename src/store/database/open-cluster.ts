import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';

/** A quarter of the default, which is all resident memory here. The operating system caches the files anyway. */
const BUFFERS = 'shared_buffers=32MB';
/** A start after a crash replays the whole log, which by default grows to 1 GB. */
const LOG_SIZE = 'max_wal_size=128MB';

/** A cluster whose creation was interrupted holds nothing yet, and is made anew. */
export async function openCluster(directory: string): Promise<PGlite> {
  const [cluster, unfinished] = [join(directory, 'postgres'), join(directory, 'creating')];
  if (existsSync(unfinished)) rmSync(cluster, { recursive: true, force: true });
  if (!existsSync(cluster)) writeFileSync(unfinished, '');
  const client = await PGlite.create(cluster, {
    startParams: [...PGlite.defaultStartParams, '-c', BUFFERS, '-c', LOG_SIZE],
    initDbStartParams: ['-c', BUFFERS],
  });
  rmSync(unfinished, { force: true });
  return client;
}
