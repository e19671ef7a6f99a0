import { clientFor } from './client.ts';
import { createDatabase, type TestDatabase } from './database.ts';
import { type Environment, startProcess } from './process.ts';

export type TestServer = ReturnType<typeof testServer>;

/** A real `kohorte serve` process on a free port, and a client for it. Makes a database unless it is given one. */
export function testServer(env: Environment = {}, given?: TestDatabase) {
  let database = given;
  let running: ReturnType<typeof startProcess> | undefined;
  let url = '';
  return {
    ...clientFor(() => url),
    /** A client that sends this token. */
    as: (token: string) => clientFor(() => url, token),
    get url() {
      return url;
    },
    get database() {
      return database!;
    },
    get process() {
      return running!;
    },
    /** Also starts it again after `stop`, on the same database. */
    async start(more: Environment = {}, main?: string) {
      database ??= await createDatabase();
      running = startProcess(['serve'], { PORT: '0', ...database.env, ...env, ...more }, main);
      url = (await running.waitForLog((entry) => entry.url)).url;
    },
    stop: (signal?: NodeJS.Signals) => running!.stop(signal),
    /** Ends it, and removes the database that it made. */
    async close() {
      await running?.stop('SIGKILL');
      if (!given) await database?.remove();
    },
  };
}

export async function startServer(env: Environment = {}, database?: TestDatabase) {
  const server = testServer(env, database);
  await server.start();
  return server;
}

/** One server for a whole test file. */
export function useServer(env: Environment = {}) {
  const server = testServer(env);
  beforeAll(() => server.start());
  afterAll(() => server.close());
  return server;
}
