// How `kohorte backup` gets a backup from the server that holds the embedded database: from a loopback port of
// its own, under a secret path that only the data directory tells. A Unix socket there would need a short path,
// and Windows has none.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, get, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import type { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { Service } from '../services/service.ts';
import type { Counts } from '../store/backup/backup-format.ts';
import { spoolBackup } from '../store/backup/spool-backup.ts';
import { SetupError } from '../store/database/database.ts';
import { readAddress, writeAddress } from './address-file.ts';

const COUNTS_HEADER = 'kohorte-counts';

/** Until the service is closed. */
export async function offerBackups(service: Service): Promise<void> {
  const secret = Buffer.from(`/${randomBytes(32).toString('hex')}`);
  const server = createServer(({ url = '' }, response) => {
    const path = Buffer.from(url);
    if (path.length === secret.length && timingSafeEqual(path, secret)) void sendBackup(service, response);
    else response.writeHead(404, { connection: 'close' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  service.onClose(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${secret.toString()}`;
  service.onClose(writeAddress(service.options.dataDirectory, url, 'backup-address'));
}

async function sendBackup({ database, logger }: Service, response: ServerResponse): Promise<void> {
  const left = new AbortController();
  response.once('close', () => left.abort());
  try {
    const { counts, bytes } = await spoolBackup(database, left.signal);
    logger.info({ counts }, 'Made a backup');
    await pipeline(bytes, response.setHeader(COUNTS_HEADER, JSON.stringify(counts)));
  } catch (error) {
    logger.warn({ err: error }, 'A backup was not handed over');
    if (response.headersSent) return;
    const { message, syscall } = error as NodeJS.ErrnoException;
    response
      .writeHead(500)
      .end(syscall ? `it cannot write to its TMPDIR (${tmpdir()}): ${message}` : message);
  }
}

export async function fetchBackup(dataDirectory: string, output: Writable): Promise<Counts> {
  const refuse = (cause: string): SetupError =>
    new SetupError(`The process that holds KOHORTE_DATA_DIR (${dataDirectory}) gave no backup: ${cause}`);
  const url = readAddress(dataDirectory, 'backup-address');
  if (!url) throw refuse('it is starting, is no server, or belongs to another user.');
  try {
    const [response] = (await once(get(url, { agent: false }), 'response')) as [IncomingMessage];
    const counts = response.headers[COUNTS_HEADER];
    if (typeof counts !== 'string') throw refuse((await text(response)) || `status ${response.statusCode}.`);
    await pipeline(response, output);
    return JSON.parse(counts) as Counts;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('ECONN')) throw error;
    throw refuse('it has stopped, is starting, or runs in another container.');
  }
}
