import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PGlite, type QueryOptions, types } from '@electric-sql/pglite';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import type { Driver, Query } from './database.ts';
import { lockDirectory } from './lock-directory.ts';

/** By default PGlite spells bytes out in hex, which takes seconds for a forecast. */
const BINARY_BYTES: QueryOptions = { serializers: { [types.BYTEA]: (bytes: string) => bytes } };

/** A quarter of the default, which is all resident memory here. The operating system caches the files anyway. */
const BUFFERS = 'shared_buffers=32MB';
/** A start after a crash replays the whole log, which by default grows to 1 GB. */
const LOG_SIZE = 'max_wal_size=128MB';

export async function embeddedDriver(directory: string): Promise<Driver> {
  const unlock = lockDirectory(directory);
  const client = await openCluster(directory);
  const query: Query = async (sql, values) =>
    values?.length
      ? client.query(sql, values, BINARY_BYTES)
      : ((await client.exec(sql)).at(-1) ?? { rows: [] });
  return {
    isEmbedded: true,
    adapter: new PrismaPGlite(client),
    query,
    withSession: (work) => work(query),
    async listen(channel, { onMessage }) {
      await client.listen(channel, onMessage);
    },
    isUp: () => query('SELECT 1').then(Boolean, () => false),
    explain: () => Promise.resolve(undefined),
    link() {
      throw new Error('The embedded database serves one thread.');
    },
    async close() {
      await client.close();
      unlock();
    },
  };
}

/** A cluster whose creation was interrupted holds nothing yet, and is made anew. */
async function openCluster(directory: string): Promise<PGlite> {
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
