import { useServer } from '../support/server.ts';

const server = useServer();
const BASE = 'de16-G2-L2-W2';
const RESULTS =
  'projection { pyramids { male female } births { values } deaths { values } netMigration { values } }';

const run = async (id: string) =>
  (await server.mutateById('scenarioRun', id, `run { status progress stepsComputed stepsReused ${RESULTS} }`))
    .run;
const counts = async (id: string) => {
  const { stepsComputed, stepsReused } = await run(id);
  return [stepsComputed, stepsReused];
};
const update = (id: string, changes: object) => server.mutate('scenarioUpdate', { id, ...changes });
const variant = (maleShare: number, more = {}) =>
  server.saveScenario({ basedOn: BASE, fertility: { maleShare }, ...more });
const restart = async (env = {}) => {
  await server.stop();
  await server.start(env);
};

test('steps are reused as far as assumptions agree, also after a restart', async () => {
  const id = await variant(0.501);
  const first = await run(id);
  expect(first).toMatchObject({ status: 'SUCCEEDED', progress: 1, stepsComputed: 46, stepsReused: 0 });
  expect(await counts(id)).toEqual([0, 46]);
  const builtIn =
    '{ scenarios(builtIn: true, first: 500) { nodes { id version createdAt updatedAt } } components { totalCount } }';
  const before = await server.query(builtIn);

  await restart();
  expect(await server.query(builtIn)).toEqual(before);
  // These come from the stored steps, and the first were computed.
  expect(await run(id)).toEqual({ ...first, stepsComputed: 0, stepsReused: 46 });
  await update(id, { name: 'Renamed' });
  expect(await counts(id)).toEqual([0, 46]);
  expect(await counts(await variant(0.501))).toEqual([0, 46]);
  await update(id, { assumptions: { endYear: 2080 } });
  expect(await counts(id)).toEqual([10, 46]);
  for (const target of ['FERTILITY', 'MORTALITY', 'IMMIGRATION']) {
    await update(id, { assumptions: { adjustments: [{ target, factor: 1.1, fromYear: 2050 }] } });
    expect(await counts(id)).toEqual([31, 25]);
  }
  await update(id, { assumptions: { method: 'LESLIE' } });
  expect(await counts(id)).toEqual([56, 0]);
});

test('a query stores no step, and a run stores those that were in memory', async () => {
  const id = await variant(0.502);
  await server.query(`{ scenario(id: "${id}") { ${RESULTS} } }`);
  expect(await counts(id)).toEqual([46, 0]);
});

test('a run takes one read and one write for its steps, however many', async () => {
  const statements = async (id: string) => {
    const before = await server.metric('kohorte_sql_statements_total');
    await server.mutateById('scenarioRun', id);
    return (await server.metric('kohorte_sql_statements_total')) - before;
  };
  expect(await statements(await variant(0.503, { endYear: 2170 }))).toBe(
    await statements(await variant(0.504, { endYear: 2025 })),
  );
});

test('a run keeps its assumptions when the scenario changes', async () => {
  const id = await variant(0.505);
  const { run: before } = await server.mutateById('scenarioRun', id, `run { id scenarioVersion ${RESULTS} }`);
  await update(id, { assumptions: { migration: null } });
  expect((await server.query(`{ run(id: "${before.id}") { id scenarioVersion ${RESULTS} } }`)).run).toEqual(
    before,
  );
});

test('concurrent runs, and runs without any cache, give the same bits; the stored steps keep to their budget', async () => {
  const id = await variant(0.506);
  const results = await Promise.all(Array.from({ length: 6 }, () => run(id)));
  expect(await counts(id)).toEqual([0, 46]);

  await restart({ KOHORTE_MEMORY_CACHE_MB: '0', KOHORTE_STEP_CACHE_MB: '1' });
  const fresh = (await server.query(`{ scenario(id: "${id}") { ${RESULTS} } }`)).scenario;
  for (const { projection } of results) expect(projection).toEqual(fresh.projection);
  await server.query(`{ scenario(id: "${id}") { ${RESULTS} } }`);
  expect(await server.metric('kohorte_cache_lookups_total{cache="projections",result="miss"}')).toBe(2);
  // A query looks no step up, and so hashes none.
  await expect(server.metric('kohorte_cache_lookups_total{cache="steps"')).rejects.toThrow('no metric');

  // 600 steps of 2 kB displace all the older ones.
  for (const maleShare of [0.507, 0.508])
    await server.mutateById('scenarioRun', await variant(maleShare, { endYear: 2324 }));
  expect(await run(id)).toMatchObject({ stepsComputed: 46, projection: fresh.projection });
});
