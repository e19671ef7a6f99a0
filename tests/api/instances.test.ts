import { once } from 'node:events';
import { request } from 'node:http';
import { connect, createServer, type Socket } from 'node:net';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { POSTGRES_URL, postgresDatabase, sql, type TestDatabase } from '../support/database.ts';
import { runCommand } from '../support/process.ts';
import { startServer, testServer } from '../support/server.ts';

async function eventually(isReached: () => Promise<boolean>) {
  while (!(await isReached().catch(() => false))) await setTimeout(50);
}

test('SIGTERM lets a request under way finish, and takes no new one', async () => {
  const server = await startServer();
  try {
    const body = JSON.stringify({
      query: 'mutation { scenarioRun(id: "de16-G2-L2-W2") { run { status } } }',
    });
    const headers = {
      'content-type': 'application/json',
      'content-length': body.length,
      expect: '100-continue',
    };
    const slow = request(`${server.url}/graphql`, { method: 'POST', headers });
    const unused = connect(Number(new URL(server.url).port), '127.0.0.1').on('error', () => {});
    await Promise.all([once(unused, 'connect'), once(slow, 'continue')]);
    const exited = server.stop();
    await eventually(() =>
      server.request('/readyz').then(
        () => false,
        () => true,
      ),
    );
    const [response] = await once(slow.end(body), 'response');
    expect(await json(response)).toEqual({ data: { scenarioRun: { run: { status: 'SUCCEEDED' } } } });
    expect((await exited).code).toBe(0);
  } finally {
    await server.close();
  }
});

/** Stands between a server and PostgreSQL, so that the test can cut the line. */
function relayTo({ hostname, port }: URL) {
  const sockets = new Set<Socket>();
  let isHung = false;
  const relay = createServer((near) => {
    const far = connect(Number(port || 5432), hostname);
    for (const socket of [near, far])
      sockets.add(
        socket.on('error', () => {}).on('close', () => [near, far].forEach((end) => end.destroy())),
      );
    if (!isHung) near.pipe(far).pipe(near);
  });
  let ownPort = 0;
  return {
    async open() {
      await once(relay.listen(ownPort, '127.0.0.1'), 'listening');
      return (ownPort = relay.address().port);
    },
    /** Keeps every connection open, and passes nothing on. */
    hang(hangs: boolean) {
      isHung = hangs;
      for (const socket of sockets) socket[hangs ? 'pause' : 'resume']();
    },
    cut() {
      relay.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

(POSTGRES_URL ? describe : describe.skip)('on PostgreSQL', () => {
  let database: TestDatabase;
  let relay: ReturnType<typeof relayTo>;
  let [first, second] = [testServer(), testServer()];

  beforeAll(async () => {
    database = await postgresDatabase(POSTGRES_URL!);
    const url = new URL(database.env.DATABASE_URL);
    relay = relayTo(url);
    const relayed = Object.assign(url, { host: `127.0.0.1:${await relay.open()}` }).href;
    [first, second] = [testServer({}, database), testServer({ DATABASE_URL: relayed }, database)];
    await Promise.all([first.start(), second.start()]);
  });
  afterAll(async () => {
    await Promise.all([first.close(), second.close()]);
    relay.cut();
    await database.remove();
  });

  test('instances that start at once migrate once', async () => {
    const rows = await sql(
      database.env.DATABASE_URL,
      'SELECT count(*)::int AS times FROM _prisma_migrations GROUP BY migration_name',
    );
    expect(new Set(rows.map(({ times }) => times))).toEqual(new Set([1]));
  });

  test("none serves a stale scenario after another's update or deletion", async () => {
    const id = await first.saveScenario();
    const read = async () =>
      (await second.query(`{ scenario(id: "${id}") { version projection { endYear } } }`)).scenario;
    expect(await read()).toEqual({ version: 1, projection: { endYear: 2070 } });
    await first.mutate('scenarioUpdate', { id, assumptions: { endYear: 2040 } });
    expect(await read()).toEqual({ version: 2, projection: { endYear: 2040 } });
    await first.mutateById('scenarioDelete', id);
    expect(await read()).toBeNull();
  });

  test('while the database is away, requests fail cleanly; then the service recovers by itself', async () => {
    const id = await second.saveScenario();
    relay.cut();
    const refused = {
      status: 503,
      errors: [
        {
          message: expect.stringContaining('database cannot be reached'),
          extensions: { code: 'UNAVAILABLE' },
        },
      ],
    };
    expect(await second.send(`{ scenario(id: "${id}") { id } }`)).toMatchObject(refused);
    expect(await second.send(`mutation { scenarioDelete(id: "${id}") { deletedId } }`)).toMatchObject(
      refused,
    );
    expect([(await second.request('/readyz')).status, (await second.request('/healthz')).status]).toEqual([
      503, 200,
    ]);

    await relay.open();
    await eventually(async () => (await second.request('/readyz')).ok);
    expect((await second.mutateById('scenarioDelete', id, 'deletedId')).deletedId).toBe(id);
  });

  test('a database that hangs is given up on, but a statement that is only slow is not', async () => {
    const id = await second.saveScenario();
    const locked = sql(database.env.DATABASE_URL, 'BEGIN; LOCK "Scenario"; SELECT pg_sleep(2); COMMIT');
    await eventually(
      async () =>
        (
          await sql(
            database.env.DATABASE_URL,
            "SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()",
          )
        ).length > 0,
    );
    expect(await second.query(`{ scenario(id: "${id}") { id } }`)).toEqual({ scenario: { id } });
    await locked;

    relay.hang(true);
    expect((await second.send(`{ scenario(id: "${id}") { id } }`)).status).toBe(503);
    await second.process.waitForLog(({ status }) => status === 503);
    expect(second.process.output.stdout).not.toContain('Query read timeout');
    relay.hang(false);
    await eventually(async () => (await second.request('/readyz')).ok);
  });

  test('a database from a newer release is refused', async () => {
    await sql(
      database.env.DATABASE_URL,
      "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', 'x', '29990101000000_later', now())",
    );
    expect(await runCommand(['serve'], { ...database.env, PORT: '0' })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('newer release'),
    });
  });
});
