import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pino } from 'pino';
import { blocksOf } from '../docs/blocks.ts';
import { POSTGRES_URL, sql, temporaryDirectory } from '../support/database.ts';
import { findPostgres, freePort, serverUser, startPostgres } from '../support/postgres-server.ts';
import { runCommand } from '../support/process.ts';
import { type TestServer, testServer } from '../support/server.ts';
import { POPULATION, populationFromEngine, readForecast, readRun, startRun } from './forecast/operations.ts';

const isInstalled = (program: string, flag: string) => spawnSync(program, [flag]).status === 0;
const canRun = POSTGRES_URL && findPostgres() && isInstalled('openssl', 'version');
const PASSWORD = 's3cret';
const ACCESS = `local all all trust
host all postgres 127.0.0.1/32 trust
hostnossl all only_tls 127.0.0.1/32 reject
hostssl all never_tls 127.0.0.1/32 reject
host all all 127.0.0.1/32 scram-sha-256
`;
const [CREATE_ROLE, MOVE_DATA] = blocksOf('docs/postgresql.md')
  .filter(({ info }) => info === 'sql')
  .map(({ text }) => text);

(canRun ? describe : describe.skip)('ways to set up PostgreSQL', () => {
  let postgres: Awaited<ReturnType<typeof startPostgres>>;
  let directory: string;
  let databases = 0;
  const servers: TestServer[] = [];

  function selfSigned(name: string) {
    const [key, certificate] = [join(directory, `${name}.key`), join(directory, `${name}.crt`)];
    const options = 'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=localhost';
    execFileSync(
      'openssl',
      [...options.split(' '), '-addext', 'subjectAltName=DNS:localhost', '-keyout', key, '-out', certificate],
      { stdio: 'ignore' },
    );
    return { 'server.key': readFileSync(key, 'utf8'), 'server.crt': readFileSync(certificate, 'utf8') };
  }

  beforeAll(async () => {
    directory = temporaryDirectory();
    selfSigned('other');
    postgres = await startPostgres(['fsync=off', 'ssl=on'], { ...selfSigned('own'), 'pg_hba.conf': ACCESS });
    for (const role of ['plain', 'only_tls', 'never_tls'])
      await sql(postgres.url, `CREATE ROLE ${role} LOGIN PASSWORD '${PASSWORD}'`);
  });
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));
  afterAll(async () => {
    await postgres.remove();
    rmSync(directory, { recursive: true });
  });

  async function newDatabase(setUp = '', options = '') {
    const name = `db${++databases}`;
    await sql(postgres.url, `CREATE DATABASE ${name} ${options}`);
    const url = (role = 'postgres', parameters = '') =>
      `postgresql://${role}:${PASSWORD}@${new URL(postgres.url).host}/${name}${parameters}`;
    await sql(url(), setUp.replaceAll('$db', name));
    return { name, url, sql: (text: string) => sql(url(), text) };
  }

  async function serve(url: string, env = {}) {
    const server = testServer(
      { KOHORTE_WORKER_THREADS: '1', ...env },
      { env: { DATABASE_URL: url }, remove: async () => {} },
    );
    servers.push(server);
    await server.start();
    return server;
  }

  /** Goes through Prisma, raw SQL, the queue and notifications, with times, floats and bytes. */
  async function expectToWork(server: TestServer) {
    const id = await server.saveScenario();
    const { scenario } = await server.query(`{ scenario(id: "${id}") { createdAt } }`);
    const runId = await server.simulate({ scenarioId: 'de16-stochastic', paths: 10, seed: 1 });
    for (const time of [scenario.createdAt, (await readRun(server, runId)).endedAt])
      expect(Math.abs(Date.parse(time) - Date.now())).toBeLessThan(600_000);
    expect(await readForecast(server, runId, POPULATION)).toEqual(populationFromEngine(10, 1));
    return id;
  }

  async function expectRefusal(url: string, message: RegExp) {
    const { code, stdout, stderr } = await runCommand(['serve'], { DATABASE_URL: url, PORT: '0' });
    expect({ code, stderr }).toEqual({
      code: 1,
      stderr: expect.stringMatching(/^error: .*DATABASE_URL.*\n$/),
    });
    expect(stderr).toMatch(message);
    expect(stdout + stderr).not.toContain(PASSWORD);
  }

  const has = async (server: TestServer, id: string) =>
    (await server.query(`{ scenario(id: "${id}") { id } }`)).scenario !== null;
  const warnings = (server: TestServer) =>
    server.process
      .logs()
      .map(({ msg }) => msg)
      .join('\n');
  const SCHEMAS = `SELECT DISTINCT schemaname AS name FROM pg_stat_user_tables ORDER BY 1`;

  /** Opens the database, and asks through the connection that another thread would make. */
  async function onOtherThread(url: string, text: string) {
    const { postgresDriver } = await import('../../src/store/database/postgres.ts');
    const logger = pino({ level: 'silent' });
    const driver = postgresDriver(url, 2, logger);
    await driver.withSession(async () => {}).finally(driver.close);
    const joined = postgresDriver(driver.link().url, 2, logger);
    return (await joined.query(text).finally(joined.close)).rows[0];
  }

  describe('schemas', () => {
    test('a role that has only a schema of its own keeps everything there', async () => {
      const database = await newDatabase(CREATE_ROLE);
      await expectToWork(await serve(database.url('kohorte')));
      expect(await database.sql(SCHEMAS)).toEqual([{ name: 'kohorte' }]);
      expect(await onOtherThread(database.url('kohorte'), 'SELECT current_schema')).toEqual({
        current_schema: 'kohorte',
      });
    });

    test('a role that may create tables in public, but no schema, works', async () => {
      const database = await newDatabase('GRANT CREATE ON SCHEMA public TO plain');
      await expectToWork(await serve(database.url('plain')));
    });

    test('deployments in one database share no data, jobs or notifications', async () => {
      const database = await newDatabase();
      const idle = await serve(database.url(), { KOHORTE_WORKER_THREADS: '0' });
      const url = database.url('postgres', '?schema=Town%20Hall-2');
      const [busy] = await Promise.all([serve(url), serve(url, { KOHORTE_WORKER_THREADS: '0' })]);
      const waiting = await startRun(idle, { paths: 10 });

      const { postgresDriver } = await import('../../src/store/database/postgres.ts');
      const heard = await Promise.all(
        [database.url(), url].map(async (url) => {
          const [driver, ids] = [postgresDriver(url, 2, pino({ level: 'silent' })), new Set<string>()];
          await driver.listen('kohorte_runs', { onMessage: (id) => ids.add(id), onReconnect() {} });
          return { driver, ids };
        }),
      );
      try {
        expect(await has(idle, await expectToWork(busy))).toBe(false);
        expect(await database.sql('SELECT singleton_key AS id, state FROM pgboss.job')).toEqual([
          { id: waiting.id, state: 'created' },
        ]);
        expect(heard.map(({ ids }) => ids.size)).toEqual([0, 1]);
      } finally {
        await Promise.all(heard.map(({ driver }) => driver.close()));
      }
    });

    test('data that release 0.1.0 put in public despite ?schema= stays in use, until it is moved', async () => {
      const database = await newDatabase();
      const released = await serve(database.url());
      const id = await released.saveScenario();
      await released.stop();
      await database.sql('COMMENT ON TABLE _prisma_migrations IS NULL');

      const url = database.url('postgres', '?schema=kohorte');
      const upgraded = await serve(url);
      expect(await has(upgraded, id)).toBe(true);
      expect(warnings(upgraded)).toContain('"kohorte" of DATABASE_URL is not used');
      expect(await onOtherThread(url, 'SELECT current_schema')).toEqual({ current_schema: 'public' });
      await upgraded.stop();

      await database.sql(MOVE_DATA);
      const moved = await serve(url);
      expect(await has(moved, id)).toBe(true);
      expect(warnings(moved)).not.toContain('is not used');
      await expectToWork(moved);
    });
  });

  describe('settings of the database', () => {
    const UNUSUAL = [
      "DateStyle = 'German'",
      "TimeZone = 'Asia/Kathmandu'",
      'IntervalStyle = sql_standard',
      'bytea_output = escape',
      'extra_float_digits = -10',
      'standard_conforming_strings = off',
      "client_encoding = 'LATIN1'",
      'default_transaction_isolation = serializable',
    ]
      .map((setting) => `ALTER DATABASE $db SET ${setting};`)
      .join('');

    test('change nothing', async () => {
      await expectToWork(await serve((await newDatabase(UNUSUAL)).url()));
    });

    (isInstalled('pgbouncer', '--version') ? test : test.skip)(
      'change nothing through PgBouncer, which does not hide an outage either',
      async () => {
        const database = await newDatabase(UNUSUAL);
        const [port, file] = [await freePort(), join(directory, 'pgbouncer.ini')];
        const lines = [
          '[databases]',
          `* = host=127.0.0.1 port=${new URL(postgres.url).port} user=postgres`,
          '[pgbouncer]',
          'listen_addr = 127.0.0.1',
          `listen_port = ${port}`,
          'unix_socket_dir =',
          'auth_type = any',
          'pool_mode = session',
        ];
        writeFileSync(file, lines.join('\n'));
        chmodSync(directory, 0o755);
        const pooler = spawn('pgbouncer', [file], { ...serverUser(), stdio: 'ignore' });
        try {
          const url = `postgresql://postgres@127.0.0.1:${port}/${database.name}?schema=pooled`;
          while (!(await sql(url, 'SELECT').catch(() => false)) && pooler.exitCode === null)
            await setTimeout(50);
          const server = await serve(url, { KOHORTE_DATABASE_CONNECTIONS: '2' });
          await expectToWork(server);
          expect(await database.sql(SCHEMAS)).toEqual([{ name: 'pooled' }]);

          await postgres.crash();
          const reads = Array.from({ length: 6 }, () => server.send('{ scenarios { totalCount } }'));
          const ready = setTimeout(500).then(() => server.request('/readyz'));
          const answers = await Promise.all([...reads, ready]).finally(postgres.start);
          expect(answers.map(({ status }) => status)).toEqual(Array(7).fill(503));
        } finally {
          if (pooler.kill()) await once(pooler, 'exit');
        }
      },
    );
  });

  describe('TLS, with a self-signed certificate for localhost', () => {
    let database: Awaited<ReturnType<typeof newDatabase>>;
    beforeAll(async () => {
      database = await newDatabase('GRANT CREATE ON SCHEMA public TO PUBLIC');
    });
    const urlOf = (role: string, host: string, parameters: string) =>
      database
        .url(role, `?${parameters}`)
        .replace('127.0.0.1', host)
        .replace(/\w+\.crt/, (file) => join(directory, file))
        .replace('SOCKET', postgres.directory);

    test.each([
      ['plain', '127.0.0.1', '', false],
      ['plain', '127.0.0.1', 'sslmode=disable', false],
      ['plain', '127.0.0.1', 'sslmode=allow', false],
      ['only_tls', '127.0.0.1', 'sslmode=allow', true],
      ['plain', '127.0.0.1', 'sslmode=prefer', true],
      ['never_tls', '127.0.0.1', 'sslmode=prefer', false],
      ['plain', '127.0.0.1', 'sslmode=require', true],
      ['plain', '127.0.0.1', 'sslmode=require&uselibpqcompat=true', true],
      ['plain', '127.0.0.1', 'sslmode=no-verify', true],
      ['plain', '127.0.0.1', 'sslmode=verify-ca&sslrootcert=own.crt', true],
      ['plain', 'localhost', 'sslmode=verify-full&sslrootcert=own.crt', true],
      ['plain', '127.0.0.1', 'host=SOCKET&sslmode=require', false],
    ])('%s connects to %s with %s, encrypted: %s', async (role, host, parameters, ssl) => {
      const url = urlOf(role, host, parameters);
      expect(await onOtherThread(url, 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()')).toEqual({
        ssl,
      });
    });

    test.each([
      ['plain', 'localhost', 'sslmode=verify-full', /self.signed.*Set sslrootcert/],
      ['plain', 'localhost', 'sslmode=verify-ca', /self.signed.*Set sslrootcert/],
      ['plain', 'localhost', 'sslrootcert=system', /self.signed.*Set sslrootcert/],
      ['plain', 'localhost', 'sslmode=require&sslrootcert=other.crt', /Set sslrootcert/],
      ['plain', '127.0.0.1', 'sslmode=verify-full&sslrootcert=own.crt', /Use the host name/],
      ['only_tls', '127.0.0.1', '', /set sslmode=verify-full/],
      ['never_tls', '127.0.0.1', 'sslmode=require', /pg_hba.conf rejects/],
    ])('%s is refused at %s with %s', async (role, host, parameters, message) => {
      await expect(onOtherThread(urlOf(role, host, parameters), 'SELECT')).rejects.toMatchObject({
        name: 'SetupError',
        message: expect.stringMatching(message),
      });
    });

    test('a server says so in its log if it does not verify', async () => {
      const [unverified, verified] = await Promise.all(
        ['sslmode=require', 'sslmode=verify-full&sslrootcert=own.crt'].map((parameters) =>
          serve(urlOf('only_tls', 'localhost', parameters)),
        ),
      );
      expect(warnings(unverified)).toContain('Set sslmode=verify-full');
      expect(warnings(verified)).not.toContain('sslmode');
    });
  });

  describe('one line names the remedy', () => {
    const OTHERS_TABLE =
      'GRANT CREATE ON SCHEMA public TO plain; CREATE TABLE _prisma_migrations (migration_name text, checksum text, finished_at date)';
    const OTHERS_QUEUE =
      'GRANT CREATE ON SCHEMA public TO plain; CREATE SCHEMA pgboss; GRANT USAGE ON SCHEMA pgboss TO plain';

    test.each([
      [
        'no right to create tables',
        'REVOKE CREATE ON SCHEMA public FROM PUBLIC',
        '',
        /GRANT USAGE, CREATE ON SCHEMA public TO plain/,
      ],
      ['no right to create the schema', '', '?schema=Own', /CREATE SCHEMA "Own" AUTHORIZATION plain/],
      ['no right to connect', 'REVOKE CONNECT ON DATABASE $db FROM PUBLIC', '', /Grant its role CONNECT/],
      ["another role's tables", OTHERS_TABLE, '', /permission denied.*role that owns/],
      ["another role's queue", OTHERS_QUEUE, '', /permission denied.*role that owns/],
      [
        'a read-only database',
        'GRANT CREATE ON SCHEMA public TO plain; ALTER DATABASE $db SET default_transaction_read_only = on',
        '',
        /primary server/,
      ],
    ])('for %s', async (_, setUp, parameters, message) => {
      await expectRefusal((await newDatabase(setUp)).url('plain', parameters), message);
    });

    test('for LATIN1, before anything is written', async () => {
      const database = await newDatabase('', "ENCODING 'LATIN1' TEMPLATE template0");
      await expectRefusal(database.url(), /encoding LATIN1.*CREATE DATABASE/);
      expect(await database.sql(SCHEMAS)).toEqual([]);
    });

    test('for a password that is missing, or was read as the name of the database', async () => {
      const { host } = new URL(postgres.url);
      await expectRefusal(`postgresql://plain@${host}/postgres`, /wants a password/);
      await expectRefusal(`postgresql://postgres@${host}/${PASSWORD}@${host}/postgres`, /percent-encoded/);
    });
  });
});
