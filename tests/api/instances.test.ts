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
  let [connections, delayMs] = [0, 0];
  const relay = createServer(async (near) => {
    connections++;
    const far = connect(Number(port || 5432), hostname);
    for (const socket of [near, far])
      sockets.add(
        socket.on('error', () => {}).on('close', () => [near, far].forEach((end) => end.destroy())),
      );
    await setTimeout(delayMs);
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
    connections: () => connections,
    nextConnection: () => once(relay, 'connection'),
    /** Holds back each new connection. */
    delay: (milliseconds: number) => (delayMs = milliseconds),
    /** Ends the connections, and takes new ones. */
    drop(how: 'destroy' | 'resetAndDestroy') {
      for (const socket of sockets) if (!socket.destroyed) socket[how]();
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
    [first, second] = [
      testServer({}, database),
      testServer({ DATABASE_URL: relayed, KOHORTE_DATABASE_CONNECTIONS: '2' }, database),
    ];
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

  const inDatabase = (text: string) => sql(database.env.DATABASE_URL, text);
  const WAITING = "FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
  const untilWaiting = (count: number) =>
    eventually(async () => (await inDatabase(`SELECT ${WAITING}`)).length >= count);
  /** Each has a connection of its own, or waits for one. */
  const readMany = (id: string, count: number) =>
    Promise.all(Array.from({ length: count }, () => second.send(`{ scenario(id: "${id}") { id } }`)));
  const statusesOf = (answers: { status: number }[]) => [...new Set(answers.map(({ status }) => status))];

  async function lock(statement = 'LOCK "Scenario"') {
    const { default: pg } = await import('pg');
    const client = new pg.Client(database.env.DATABASE_URL);
    await client.connect();
    await client.query(`BEGIN; ${statement}`);
    return () => client.end();
  }

  test('a busy pool and a stalled process are no outage: requests wait, and are answered', async () => {
    const id = await first.saveScenario();
    const unlock = await lock();
    // A caller's reads leave a connection free, so a write takes that.
    const [answers, saved] = [readMany(id, 8), second.saveScenario()];
    try {
      await untilWaiting(2);
      expect((await second.request('/readyz')).status).toBe(200);
      // The process stalls for longer than its patience, just while it is asking whether the server is there.
      relay.delay(300);
      const ready = second.request('/readyz');
      await relay.nextConnection();
      process.kill(second.process.pid, 'SIGSTOP');
      await setTimeout(4_000);
      process.kill(second.process.pid, 'SIGCONT');
      expect((await ready).status).toBe(200);
    } finally {
      relay.delay(0);
      await unlock();
    }
    expect(await answers).toEqual(Array(8).fill({ status: 200, data: { scenario: { id } } }));
    expect(await saved).toEqual(expect.any(String));
  });

  test("writes that wait for a lock leave the pool's other connections to reads", async () => {
    const unlock = await lock('LOCK "Scenario" IN SHARE MODE');
    const saving = Promise.all(Array.from({ length: 4 }, () => second.saveScenario()));
    try {
      await untilWaiting(1);
      expect(await second.query('{ datasets { totalCount } }')).toEqual({ datasets: { totalCount: 2 } });
    } finally {
      await unlock();
    }
    expect(await saving).toHaveLength(4);
  });

  test('a database that hangs fails all that wait for it, and the service recovers', async () => {
    const id = await second.saveScenario();
    relay.hang(true);
    const before = relay.connections();
    const [answers, ready] = await Promise.all([readMany(id, 30), second.request('/readyz')]);
    expect(statusesOf([...answers, ready])).toEqual([503]);
    // The requests did not each wait for a connection to time out.
    expect(relay.connections() - before).toBeLessThan(10);
    expect(second.process.output.stdout).not.toContain('Query read timeout');
    relay.hang(false);
    await eventually(async () => (await second.request('/readyz')).ok);
    expect(statusesOf(await readMany(id, 4))).toEqual([200]);
  });

  test.each([
    ['ended by the server', () => inDatabase(`SELECT pg_terminate_backend(pid) ${WAITING}`)],
    ['closed', () => relay.drop('destroy')],
    ['reset', () => relay.drop('resetAndDestroy')],
  ])('a connection that is %s under a read or a transaction gives 503', async (_, end) => {
    const id = await first.saveScenario();
    const unlock = await lock('LOCK "PensionSystem"; LOCK "Scenario" IN SHARE MODE');
    try {
      const read = second.send('{ pensionSystems { totalCount } }');
      const write = second.send(
        'mutation { scenarioCreate(input: { name: "Lost", assumptions: { basedOn: "de16-G2-L2-W2" } }) { scenario { id } } }',
      );
      await untilWaiting(2);
      await end();
      expect(statusesOf([await read, await write])).toEqual([503]);
    } finally {
      await unlock();
    }
    await eventually(async () => statusesOf(await readMany(id, 4)).join() === '200');
  });

  test('a fault of another kind is not called an outage, even just after one', async () => {
    const id = await second.saveScenario();
    relay.drop('destroy');
    await eventually(async () => statusesOf(await readMany(id, 4)).join() === '200');
    await inDatabase('ALTER TABLE "Scenario" RENAME TO "Away"');
    const [answer] = await readMany(id, 1);
    await inDatabase('ALTER TABLE "Away" RENAME TO "Scenario"');
    expect(answer.errors[0].extensions.code).toBe('INTERNAL_SERVER_ERROR');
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
