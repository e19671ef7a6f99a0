import { createInterface } from 'node:readline';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { UserError } from '../../engine/core/index.ts';
import { Prisma } from '../../generated/prisma/client.ts';
import type { Database, Db } from '../database/database.ts';
import { BACKUP_VERSION, type Counts, HEADER, LINE, TRANSACTION_TIMEOUT_MS } from './backup-format.ts';
import { TABLES } from './saved-tables.ts';

const UNIQUE_VIOLATION = 'P2002';

/** Adds a backup to what the database holds, all or nothing. It overwrites nothing. */
export async function restoreBackup({ prisma }: Database, input: Readable): Promise<Counts> {
  try {
    return await prisma.$transaction((db) => restore(db, valuesIn(input)), {
      timeout: TRANSACTION_TIMEOUT_MS,
    });
  } catch (error) {
    if (!(error instanceof Prisma.PrismaClientKnownRequestError) || error.code !== UNIQUE_VIOLATION)
      throw error;
    const message =
      'The database already holds some of this backup, so nothing was restored. Restore into an empty one.';
    throw new UserError('CONFLICT', [], message);
  }
}

async function restore(db: Db, values: AsyncGenerator<unknown>): Promise<Counts> {
  const header = HEADER.safeParse((await values.next()).value).data;
  if (!header) throw unreadable('is not a Kohorte backup');
  if (header.version > BACKUP_VERSION) throw unreadable('comes from a newer release of Kohorte');
  const counts: Counts = {};
  let hasEnded = false;
  for await (const value of values) {
    const line = LINE.safeParse(value).data;
    if (!line || hasEnded || ('table' in line && !Object.hasOwn(TABLES, line.table)))
      throw unreadable('is damaged');
    hasEnded = 'end' in line;
    if ('end' in line) continue;
    await TABLES[line.table].write(db, line.rows);
    counts[line.table] = (counts[line.table] ?? 0) + line.rows.length;
  }
  if (!hasEnded) throw unreadable('is cut short');
  // Until it has counted the new rows, the planner takes the tables to be small.
  await db.$executeRaw`ANALYZE`;
  return counts;
}

async function* valuesIn(input: Readable): AsyncGenerator<unknown> {
  try {
    // An error of either stream reaches the loop.
    const text = pipeline(input, createGunzip(), () => {});
    for await (const line of createInterface({ input: text })) yield JSON.parse(line);
  } catch (error) {
    throw unreadable(`is not a whole Kohorte backup (${(error as Error).message})`);
  }
}

function unreadable(fault: string): UserError {
  return new UserError('UNREADABLE_FILE', [], `The file ${fault}. Nothing was restored.`);
}
