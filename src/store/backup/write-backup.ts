import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Database, Db } from '../database/database.ts';
import { BACKUP_VERSION, type Counts, TRANSACTION_TIMEOUT_MS } from './backup-format.ts';
import { TABLES } from './saved-tables.ts';

/** Reads one snapshot, so servers may go on writing meanwhile. */
export async function writeBackup({ prisma }: Database, output: Writable): Promise<Counts> {
  const counts: Counts = {};
  await prisma.$transaction((db) => pipeline(linesOf(db, counts), createGzip(), output), {
    isolationLevel: 'RepeatableRead',
    timeout: TRANSACTION_TIMEOUT_MS,
  });
  return counts;
}

async function* linesOf(db: Db, counts: Counts): AsyncGenerator<string> {
  yield line({ format: 'kohorte-backup', version: BACKUP_VERSION, createdAt: new Date() });
  for (const [table, { read }] of Object.entries(TABLES)) {
    for (let rows = await read(db); rows.length > 0; rows = await read(db, rows.at(-1))) {
      counts[table] = (counts[table] ?? 0) + rows.length;
      yield line({ table, rows });
    }
  }
  yield line({ end: true });
}

/** JSON leaves Unicode's line separators as they are, and newer versions of Node split lines at them. */
function line(value: object): string {
  return `${JSON.stringify(value).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029')}\n`;
}
