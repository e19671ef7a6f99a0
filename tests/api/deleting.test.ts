import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import type { Client } from '../support/client.ts';
import { POSTGRES_URL, sql, temporaryDirectory } from '../support/database.ts';
import { type Environment, ROOT, runCommand, startProcess } from '../support/process.ts';
import { importTown, saveComponent } from '../support/saved-parts.ts';
import { type TestServer, testServer, useServer } from '../support/server.ts';
import { readRun, startRun, waitForRun } from './forecast/operations.ts';

const BASE = 'de16-G2-L2-W2';
const KEYS = { KOHORTE_API_KEYS: 'north:north:editor,south:south:editor' };
const NOTHING = { nodes: [], totalCount: 0, hiddenCount: 0 };

/** Deletes, which must succeed, and returns what keeps it. */
async function remove(client: Client, kind: string, id: string) {
  const selection = 'deletedId keptBy { nodes { __typename id } totalCount hiddenCount }';
  const { keptBy, ...rest } = await client.mutateById(`${kind}Delete`, id, selection);
  expect(rest).toEqual({ deletedId: id, userErrors: [] });
  return keptBy;
}

const run = async (client: Client, id: string): Promise<string> =>
  (await client.mutateById('scenarioRun', id, 'run { id }')).run.id;

/** These two need the embedded database's server to be stopped. */
async function script(server: TestServer, name: string, args: string[], env: Environment = {}) {
  const main = join(ROOT, 'tests/support', name);
  const { stdout, stderr } = await startProcess(args, { ...server.database.env, ...env }, main).exited;
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}
const inTables = (server: TestServer, ...statements: string[]) => script(server, 'sql-now.js', statements);

const CONTENTS = `SELECT "datasetId" AS id FROM "DatasetContents" JOIN "Dataset" ON id = "datasetId" WHERE NOT "builtIn"`;

/** A run of a deleted scenario that reads a deleted dataset. */
async function runOfDeleted(client: Client) {
  const dataset = await importTown(client);
  const scenario = await client.saveScenario({ basedOn: BASE, datasetId: dataset });
  const id = await run(client, scenario);
  await remove(client, 'scenario', scenario);
  expect((await remove(client, 'dataset', dataset)).nodes).toEqual([{ __typename: 'Run', id }]);
  return { id, dataset };
}

describe('datasets and components', () => {
  const server = useServer({ ...KEYS, KOHORTE_WORKER_THREADS: '0' });
  const [north, south] = ['north', 'south'].map(server.as);
  /** The last test looks for these in the tables and in a backup. */
  const gone: string[] = [];
  const kept: string[] = [];

  test('nothing keeps an unused one', async () => {
    const [dataset, component] = [await importTown(north), await saveComponent(north)];
    expect(await remove(north, 'dataset', dataset)).toEqual(NOTHING);
    expect(await remove(north, 'component', component)).toEqual(NOTHING);
    gone.push(dataset, component);
  });

  test('the run of a deleted scenario can still be found, by its team alone', async () => {
    const { id, dataset } = await runOfDeleted(north);
    const newest = async (client: Client) =>
      (await client.query('{ runs(first: 1) { nodes { id } } }')).runs.nodes;
    expect([await newest(north), await newest(south)]).toEqual([[{ id }], []]);
    await remove(north, 'run', id);
    gone.push(dataset);
  });

  test("a refusal names the team's own users, up to five of a kind, and changes nothing", async () => {
    const datasetId = await importTown(north, { shared: true });
    const component = await saveComponent(north, { name: 'Births', datasetId });
    await south.saveScenario({ basedOn: BASE, datasetId }, { name: 'Foreign', shared: true });
    const named: string[] = [];
    for (const name of 'ABCDEFG') {
      const id = await north.saveScenario({ basedOn: BASE, fertility: { componentId: component } }, { name });
      named.unshift(`"${name}" with the id ${id}`);
    }
    const scenarios = `7 scenarios (${named.slice(0, 5).join(', ')}, and 2 more)`;
    const refusal = (users: string) => ({
      keptBy: null,
      userErrors: [
        { code: 'IN_USE', field: ['id'], message: `This ${users}. Delete or change those first.` },
      ],
    });
    expect(await north.mutateById('datasetDelete', datasetId, 'keptBy { totalCount }')).toEqual(
      refusal(`dataset is used by ${scenarios} and 1 component ("Births" with the id ${component})`),
    );
    expect(await north.mutateById('componentDelete', component, 'keptBy { totalCount }')).toEqual(
      refusal(`component is used by ${scenarios}`),
    );
    expect((await north.query(`{ dataset(id: "${datasetId}") { id } }`)).dataset).toEqual({ id: datasetId });
    kept.push(datasetId);
  });

  test("deleting names what keeps it through versions and blends, and only counts other teams' own", async () => {
    const dataset = await importTown(north);
    const inner = await saveComponent(north, { datasetId: dataset, shared: true });
    const middle = await saveComponent(south, {}, inner);
    const outer = await saveComponent(south, { shared: true }, middle);
    const fertility = { componentId: 'de16-G1', blend: { componentId: outer, weight: 0.5 } };
    const scenario = await north.saveScenario({ basedOn: BASE, fertility });
    const [ownRun, foreignRun] = [
      await run(north, scenario),
      await north.mutateById('nodeShare', scenario).then(() => run(south, scenario)),
    ];
    await north.mutate('scenarioUpdate', { id: scenario, assumptions: { basedOn: BASE } });

    const keptBy = {
      nodes: [
        { __typename: 'Scenario', id: scenario },
        { __typename: 'Run', id: ownRun },
        { __typename: 'FertilityComponent', id: outer },
      ],
      totalCount: 5,
      hiddenCount: 2,
    };
    expect(await remove(north, 'component', inner)).toEqual(keptBy);
    expect(await remove(north, 'dataset', dataset)).toEqual(keptBy);

    await remove(south, 'component', outer);
    await remove(south, 'component', middle);
    await remove(north, 'scenario', scenario);
    await remove(north, 'run', ownRun);
    const read =
      'assumptions { fertility { blend { component { blend { component { blend { component { dataset { measures } } } } } } } } }';
    expect(JSON.stringify(await readRun(south, foreignRun, read))).toContain('FERTILITY_RATE');
    expect(await remove(south, 'run', foreignRun)).toEqual(NOTHING);
    gone.push(dataset, inner, middle, outer);
  });

  test('an earlier version, or a component, can be the last to need one', async () => {
    const [first, second] = [await importTown(north), await importTown(north, { shared: true })];
    const id = await north.saveScenario({ basedOn: BASE, datasetId: first });
    await north.mutate('scenarioUpdate', { id, assumptions: { basedOn: BASE } });
    const component = await saveComponent(south, { datasetId: second });
    expect((await remove(north, 'dataset', first)).nodes).toEqual([{ __typename: 'Scenario', id }]);
    expect(await remove(north, 'dataset', second)).toEqual({ nodes: [], totalCount: 1, hiddenCount: 1 });
    await remove(north, 'scenario', id);
    await remove(south, 'component', component);
    gone.push(first, second);
    kept.push((await runOfDeleted(north)).dataset);
  });

  test('the list of what keeps one is bounded, and the count is not', async () => {
    const datasetId = await importTown(north);
    const id = await north.saveScenario({ basedOn: BASE, datasetId, endYear: 2025 });
    const runs = Array.from({ length: 167 }, (_, at) => `r${at}: scenarioRun(id: "${id}") { __typename }`);
    for (let round = 0; round < 3; round++) await north.query(`mutation { ${runs.join(' ')} }`);
    await remove(north, 'scenario', id);
    const { nodes, totalCount } = await remove(north, 'dataset', datasetId);
    expect([nodes.length, totalCount]).toEqual([500, 501]);
    kept.push(datasetId);
  });

  test('requests that race to use, change and delete leave neither a broken object nor unneeded data', async () => {
    for (let round = 0; round < 8; round++) {
      const datasetId = await importTown(north, { shared: true });
      const assumptions = { basedOn: BASE, datasetId, endYear: 2026 };
      const [created] = await Promise.all([
        south.mutate('scenarioCreate', { name: 'Racer', assumptions }, 'scenario { id }'),
        setTimeout(2 ** round).then(() => remove(north, 'dataset', datasetId)),
      ]);
      gone.push(datasetId);
      if (!created.scenario) {
        expect(created.userErrors).toMatchObject([{ code: expect.stringMatching(/NOT_FOUND|CONFLICT/) }]);
        continue;
      }
      const { id } = created.scenario;
      const updates = [2027, 2028].map((endYear) =>
        south.mutate('scenarioUpdate', { id, assumptions: { endYear } }),
      );
      expect(await Promise.all(updates)).toEqual([{ userErrors: [] }, { userErrors: [] }]);
      const runs = [await run(south, id), await run(south, id)];
      await Promise.all([remove(south, 'scenario', id), ...runs.map((one) => remove(south, 'run', one))]);
    }
  });

  (POSTGRES_URL ? test : test.skip)(
    'a use that is being saved keeps it, and tidying follows a failed one',
    async () => {
      const url = server.database.env.DATABASE_URL;
      const { default: pg } = await import('pg');
      const saving = new pg.Client(url);
      await saving.connect();
      const use = (dataset: string) =>
        saving.query(`BEGIN;
        INSERT INTO "Component" (id, team, listed, kind, name, "searchText", definition, "datasetId")
        VALUES (gen_random_uuid(), 'north', true, 'FERTILITY', 'Late', '', '{"spec":{}}', '${dataset}')`);
      try {
        const [used, spared] = [await importTown(north), await runOfDeleted(north)];
        await use(used);
        const deletion = north.mutateById('datasetDelete', used);
        const WAITING = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
        while ((await sql(url, WAITING)).length === 0) await setTimeout(10);
        await saving.query('COMMIT');
        expect((await deletion).userErrors).toMatchObject([{ code: 'IN_USE' }]);
        kept.push(used);

        await use(spared.dataset);
        await remove(north, 'run', spared.id);
        await saving.query('ROLLBACK');
        expect(await sql(url, CONTENTS)).toContainEqual({ id: spared.dataset });
        // Before the tidying, which would hide a fault in the deletions above.
        expect((await sql(url, CONTENTS)).filter(({ id }) => gone.includes(id))).toEqual([]);
        await script(server, 'tidy-now.js', []);
        gone.push(spared.dataset);
      } finally {
        await saving.end();
      }
    },
  );

  test('what nothing needs is in no table and no backup, and the rest is', async () => {
    await server.stop();
    const [contents, rows] = await inTables(
      server,
      CONTENTS,
      'SELECT id FROM "Dataset" UNION ALL SELECT id FROM "Component" UNION ALL SELECT "datasetId" FROM "DatasetContents"',
    );
    expect(contents.map(({ id }) => id).sort()).toEqual(kept.toSorted());
    expect(rows.filter(({ id }) => gone.includes(id))).toEqual([]);

    const directory = temporaryDirectory();
    const file = join(directory, 'backup.jsonl.gz');
    expect(await runCommand(['backup', file], server.database.env)).toMatchObject({ code: 0 });
    const backup = gunzipSync(readFileSync(file)).toString();
    rmSync(directory, { recursive: true });
    expect([...gone, ...kept].filter((id) => backup.includes(id))).toEqual(kept);
  });
});

describe('runs', () => {
  const server = useServer({ KOHORTE_WORKER_THREADS: '0' });
  const JOBS = 'SELECT singleton_key AS id FROM pgboss.job GROUP BY 1';

  /** Resolves once the subscription stands, to a function that waits for its end. */
  async function watch(client: Client, id: string) {
    const socket = client.socket();
    const events = socket.iterate({ query: `subscription { runUpdated(id: "${id}") { status } }` });
    await events.next();
    return async () => {
      for await (const { errors } of events) expect(errors).toBeUndefined();
      await socket.dispose();
    };
  }

  test('a deleted run is gone, with its jobs and subscriptions, and its idempotency key is spent', async () => {
    const input = { scenarioId: 'de16-stochastic', paths: 10_000, idempotencyKey: 'once' };
    const { id } = await startRun(server, input);
    const ended = await watch(server, id);
    expect(await server.metric('kohorte_queue_chunks')).toBeGreaterThan(0);
    await remove(server, 'run', id);
    await ended();
    expect(await server.metric('kohorte_queue_chunks')).toBe(0);
    expect(await readRun(server, id)).toBeNull();
    for (const name of ['runDelete', 'runCancel']) {
      expect((await server.mutateById(name, id)).userErrors).toMatchObject([{ code: 'NOT_FOUND' }]);
    }
    expect((await server.mutate('scenarioSimulate', input, '', 'SimulateInput')).userErrors).toMatchObject([
      { code: 'CONFLICT', message: expect.stringContaining('since been deleted') },
    ]);
  });

  test('retention deletes runs that ended long ago, with what they alone kept, and no others', async () => {
    const [old, recent] = [await runOfDeleted(server), await runOfDeleted(server)];
    const queued = await startRun(server, { paths: 10 });
    await server.stop();
    const ago = (hours: number) => `(now() AT TIME ZONE 'UTC') - interval '${hours} hours'`;
    await inTables(
      server,
      `UPDATE "Run" SET "createdAt" = ${ago(9000)}`,
      `UPDATE "Run" SET "endedAt" = ${ago(48.5)} WHERE id = '${old.id}'`,
      `UPDATE "Run" SET "endedAt" = ${ago(47.5)} WHERE id = '${recent.id}'`,
      // More than one batch.
      `INSERT INTO "Run" (id, "scenarioVersion", "assumptionSetId", status, "endedAt")
       SELECT n, 1, '${BASE}', 'FAILED', ${ago(9000)} FROM generate_series(1, 450) AS n`,
      // As an earlier release left a deleted dataset.
      `INSERT INTO "Dataset" (id, name, checksum, "deletedAt") VALUES ('left', 'Left', '', now())`,
    );
    const { names, sets } = await script(server, 'tidy-now.js', []);
    expect([names.includes('Left'), sets]).toEqual([false, 2]);

    // The docs give these two settings as the way to be rid of stored results.
    const NO_CACHES = { KOHORTE_STEP_CACHE_MB: '0', KOHORTE_FORECAST_CACHE_MB: '0' };
    await script(server, 'tidy-now.js', [], { KOHORTE_RUN_RETENTION_DAYS: '2', ...NO_CACHES });
    const [runs, contents, steps] = await inTables(
      server,
      'SELECT id FROM "Run" ORDER BY position',
      CONTENTS,
      'SELECT key FROM "Step"',
    );
    expect(runs).toEqual([{ id: recent.id }, { id: queued.id }]);
    expect([contents, steps]).toEqual([[{ id: recent.dataset }], []]);
  });

  test('a running one stops without an error, on another instance too, and takes its data along', async () => {
    await server.start(POSTGRES_URL ? {} : { KOHORTE_WORKER_THREADS: '1' });
    const worker = POSTGRES_URL ? testServer({ KOHORTE_WORKER_THREADS: '1' }, server.database) : server;
    try {
      if (worker !== server) await worker.start();
      const dataset = await importTown(server);
      const scenarioId = await server.saveScenario({ basedOn: 'de16-stochastic', datasetId: dataset });
      const { id } = await startRun(server, { scenarioId, paths: 100_000 });
      await remove(server, 'scenario', scenarioId);
      await remove(server, 'dataset', dataset);
      const ended = await watch(worker, id);
      expect((await waitForRun(server, id, ({ progress }) => progress > 0)).status).toBe('RUNNING');
      await remove(server, 'run', id);
      await ended();
      await server.simulate({ scenarioId: 'de16-stochastic', paths: 10, seed: 9 });

      for (const instance of new Set([worker, server])) {
        await instance.stop();
        expect(instance.process.logs().filter(({ level }) => level !== 'info')).toEqual([]);
      }
      const [jobs, contents] = await inTables(server, JOBS, CONTENTS);
      expect(jobs).toEqual([]);
      expect(contents).not.toContainEqual({ id: dataset });
    } finally {
      if (worker !== server) await worker.close();
    }
  });
});
