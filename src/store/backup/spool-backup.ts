import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import type { Database } from '../database/database.ts';
import type { Counts } from './backup-format.ts';

/**
 * Writes a backup to a temporary file, so that the database need not wait for whoever reads it, and on a thread,
 * so that requests need not. The file has no name, and goes when its stream or the process ends.
 */
export async function spoolBackup(
  database: Database,
  signal: AbortSignal,
): Promise<{ counts: Counts; bytes: Readable }> {
  const path = join(tmpdir(), `kohorte-backup-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  try {
    const output = await open(path, 'r+').finally(() => rm(path));
    const link = database.link();
    const thread = new Worker(new URL('./backup-thread.js', import.meta.url), {
      workerData: { link, output },
      transferList: 'port' in link ? [output, link.port] : [output],
    });
    // One that comes after the signal must not end the process.
    thread.on('error', () => {});
    const [counts] = (await once(thread, 'message', { signal }).finally(() => thread.terminate())) as [
      Counts,
    ];
    return { counts, bytes: file.createReadStream() };
  } catch (error) {
    await file.close();
    throw error;
  }
}
