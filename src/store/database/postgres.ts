import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import type { Logger } from 'pino';
import { type Driver, type Query, type Rows, SetupError, UNREACHABLE } from './database.ts';
import { keepListening } from './keep-listening.ts';
import { cannotConnect, explainRefusal, isConnectionFault, reasonOf } from './postgres-faults.ts';
import { mayHaveSplitPassword, NOT_A_URL, readPostgresUrl, withParameters } from './postgres-url.ts';
import { chooseSchema, prepareSchema } from './schema.ts';
import { patiently, watchedPool } from './watched-pool.ts';

const QUERY_TIMEOUT_MS = 60_000;
const LISTENER_CONNECT_TIMEOUT_MS = 3_000;
/** An outage fails every connection, and one line says enough. */
const QUIET_MS = 5_000;

/**
 * What the drivers and the queries take for granted, though a server, a database or a role can have it otherwise.
 * As statements, because poolers refuse start-up parameters that they do not know.
 */
const SESSION_SETTINGS = `
  SET DateStyle = 'ISO, MDY'; SET IntervalStyle = postgres; SET TimeZone = 'UTC';
  SET extra_float_digits = 3; SET bytea_output = hex; SET client_encoding = 'UTF8';
  SET standard_conforming_strings = on; SET array_nulls = on;
  SET default_transaction_isolation = 'read committed';`;

export function postgresDriver(url: string, connections: number, logger: Logger): Driver {
  const asked = readPostgresUrl(url);
  // `withSession` settles these two, and `link` hands them on to other threads.
  let [connectionString] = asked.attempts;
  let schema = asked.schema ?? 'public';
  const config = (): pg.ClientConfig => ({ connectionString, application_name: 'kohorte', keepAlive: true });
  const sessionSql = (): string => `${SESSION_SETTINGS} SET search_path = ${pg.escapeIdentifier(schema)}`;

  let warnedAt = -Infinity;
  function onLost(error: unknown): void {
    if (performance.now() - warnedAt < QUIET_MS) return;
    warnedAt = performance.now();
    logger.warn({ reason: reasonOf(error) }, 'A database connection failed');
  }

  async function connect(): Promise<pg.Client> {
    const errors: unknown[] = [];
    for (connectionString of asked.attempts) {
      const client = new pg.Client(config()).on('error', onLost);
      try {
        return await patiently(client.connect());
      } catch (error) {
        client.connection.stream.destroy();
        errors.push(error);
      }
    }
    // The errors name the host, the port and the database.
    throw mayHaveSplitPassword(url) ? new SetupError(NOT_A_URL) : cannotConnect(errors);
  }

  async function prepare(query: Query): Promise<void> {
    if (asked.warning) logger.warn(asked.warning);
    await checkEncoding(query);
    schema = await chooseSchema(query, asked.schema);
    if (asked.schema && schema !== asked.schema) {
      logger.warn(
        `The schema "${asked.schema}" of DATABASE_URL is not used, because release 0.1.0 has put the data in "public". Remove the parameter, or move the data as docs/postgresql.md says.`,
      );
    }
    await query(sessionSql());
    await prepareSchema(query, schema);
  }

  const { pool, isUp } = watchedPool({
    size: connections,
    config: () => ({ ...config(), query_timeout: QUERY_TIMEOUT_MS }),
    sessionSql,
    onLost,
  });
  const stops: (() => Promise<void>)[] = [];
  return {
    isEmbedded: false,
    adapter: new PrismaPg(pool, {
      get schema() {
        return schema;
      },
    }),
    query: queryOn(pool),
    async withSession(work) {
      const client = await connect();
      const query = queryOn(client);
      await prepare(query)
        .then(() => work(query))
        .catch(explainRefusal)
        .finally(() => client.end());
    },
    async listen(channel, listener) {
      const timed = { ...config(), connectionTimeoutMillis: LISTENER_CONNECT_TIMEOUT_MS };
      stops.push(await keepListening(timed, sessionSql(), channel, listener));
    },
    isUp,
    explain: (error) => Promise.resolve(isConnectionFault(error) ? UNREACHABLE : undefined),
    link: () => ({ url: withParameters(connectionString, { schema }) }),
    async close() {
      await Promise.all(stops.map((stop) => stop()));
      await pool.end();
    },
  };
}

/** SQL_ASCII converts nothing, so it keeps UTF-8 whole. */
async function checkEncoding(query: Query): Promise<void> {
  const encoding = (await query('SHOW server_encoding')).rows[0].server_encoding as string;
  if (encoding === 'UTF8' || encoding === 'SQL_ASCII') return;
  throw new SetupError(
    `The database of DATABASE_URL has the encoding ${encoding}, and Kohorte needs UTF8. Make one with: CREATE DATABASE kohorte ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0`,
  );
}

function queryOn(client: pg.Pool | pg.Client): Query {
  return async (sql, values) => {
    const results: Rows | Rows[] = await client.query(sql, values);
    return [results].flat().at(-1) ?? { rows: [] };
  };
}
