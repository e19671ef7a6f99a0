import pg from 'pg';
import type { Listener } from './database.ts';
import { ownChannel } from './schema.ts';

const RETRY_MS = 500;

/** LISTENs on a connection of its own, and reconnects whenever that is lost. Returns the way to stop. */
export async function keepListening(
  config: pg.ClientConfig,
  sessionSql: string,
  channel: string,
  { onMessage, onReconnect }: Listener,
): Promise<() => Promise<void>> {
  let client: pg.Client;
  let retry: NodeJS.Timeout | undefined;
  let isStopped = false;

  async function connect(): Promise<void> {
    client = new pg.Client(config);
    // Every failure also ends the connection, which is where it is handled.
    client.on('error', () => {});
    client.on('notification', ({ payload }) => onMessage(payload ?? ''));
    client.once('end', () => {
      if (!isStopped) retry = setTimeout(() => void connect().then(onReconnect, () => {}), RETRY_MS);
    });
    await client.connect();
    await client.query(sessionSql);
    const { rows } = await client.query<{ name: string }>(`SELECT ${ownChannel(channel)} AS name`);
    await client.query(`LISTEN ${pg.escapeIdentifier(rows[0].name)}`);
  }

  await connect().catch(() => {});
  return async () => {
    isStopped = true;
    clearTimeout(retry);
    await client.end();
  };
}
