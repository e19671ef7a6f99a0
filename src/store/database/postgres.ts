import { setTimeout } from 'node:timers/promises';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import type { Logger } from 'pino';
import { type Driver, type Query, type Rows, SetupError, UNREACHABLE } from './database.ts';
import { keepListening } from './keep-listening.ts';
import { watchedPool } from './watched-pool.ts';

/** Without these, requests would wait for ever on a database that has gone away. */
const CONNECT_TIMEOUT_MS = 3_000;
const PROBE_TIMEOUT_MS = 2_000;
const QUERY_TIMEOUT_MS = 60_000;
/** Long enough for the errors of a failed connection to reach their requests. */
const RECENT_MS = 5_000;

export function postgresDriver(url: string, connections: number, logger: Logger): Driver {
  const config = {
    connectionString: url,
    application_name: 'kohorte',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
  };
  let failedAt = -Infinity;
  const onLost = ({ message, code }: NodeJS.ErrnoException): void => {
    if (!hasJustFailed()) logger.warn({ reason: message || code }, 'A database connection failed');
    failedAt = performance.now();
  };
  const hasJustFailed = (): boolean => performance.now() - failedAt < RECENT_MS;
  const pool = watchedPool({ ...config, max: connections, query_timeout: QUERY_TIMEOUT_MS }, onLost);
  const isUp = (): Promise<boolean> =>
    Promise.race([
      pool.query('SELECT 1').then(Boolean, () => false),
      setTimeout(PROBE_TIMEOUT_MS, false, { ref: false }),
    ]);
  const stops: (() => Promise<void>)[] = [];
  return {
    isEmbedded: false,
    adapter: new PrismaPg(pool),
    query: queryOn(pool),
    async withSession(work) {
      const client = new pg.Client(config).on('error', onLost);
      await client.connect().catch(({ message, code }: NodeJS.ErrnoException) => {
        throw new SetupError(`Cannot connect to the PostgreSQL server of DATABASE_URL: ${message || code}`);
      });
      await work(queryOn(client)).finally(() => client.end());
    },
    async listen(channel, listener) {
      stops.push(await keepListening(config, channel, listener));
    },
    isUp,
    explain: async () => (!hasJustFailed() && (await isUp()) && !hasJustFailed() ? undefined : UNREACHABLE),
    link: () => ({ url }),
    async close() {
      await Promise.all(stops.map((stop) => stop()));
      await pool.end();
    },
  };
}

function queryOn(client: pg.Pool | pg.Client): Query {
  return async (sql, values) => {
    const results: Rows | Rows[] = await client.query(sql, values);
    return [results].flat().at(-1) ?? { rows: [] };
  };
}
