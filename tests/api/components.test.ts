import { join } from 'node:path';
import { ROOT, startProcess } from '../support/process.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const BASE = 'de16-G2-L2-W2';
const createComponent = (input: object) =>
  server.mutate('componentCreate', { name: 'Part', ...input }, 'component { id kind dataset { id } }');
const lowFertility = { componentId: 'de16-G2', totalFertilityRate: [{ year: 2024, value: 1 }] };

test('one is saved, listed, used, and deleted only when unused; a run keeps it', async () => {
  const { component } = await createComponent({ name: 'One child', fertility: lowFertility });
  expect(component).toMatchObject({ kind: 'FERTILITY', dataset: { id: 'de' } });
  const list = '{ components(kind: FERTILITY, search: "one CHILD") { nodes { id } } }';
  expect((await server.query(list)).components.nodes).toEqual([{ id: component.id }]);

  const id = await server.saveScenario({ basedOn: BASE, fertility: { componentId: component.id } });
  const { run } = await server.mutateById('scenarioRun', id, 'run { id }');
  expect((await server.mutateById('componentDelete', component.id)).userErrors).toMatchObject([
    { code: 'IN_USE' },
  ]);
  await server.mutateById('scenarioDelete', id);
  expect((await server.mutateById('componentDelete', component.id, 'deletedId')).deletedId).toBe(
    component.id,
  );

  expect((await server.query(list)).components.nodes).toEqual([]);
  expect(
    await server.query(
      `{ component(id: "${component.id}") { id } run(id: "${run.id}") { scenario { id } projection { totalFertilityRate { at(year: 2050) } } } }`,
    ),
  ).toEqual({
    component: null,
    run: { scenario: null, projection: { totalFertilityRate: { at: expect.closeTo(1, 12) } } },
  });
});

test('one without a dataset reads that of its scenario', async () => {
  const { component } = await createComponent({
    name: 'Two children',
    fertility: { totalFertilityRate: [{ year: 2024, value: 2 }] },
  });
  expect(component.dataset).toBeNull();
  const id = await server.saveScenario({ basedOn: BASE, fertility: { componentId: component.id } });
  expect(
    (await server.query(`{ scenario(id: "${id}") { projection { totalFertilityRate { at(year: 2030) } } } }`))
      .scenario.projection.totalFertilityRate.at,
  ).toBeCloseTo(2, 12);
});

test.each([
  [{}, ['input']],
  [{ fertility: lowFertility, migration: {} }, ['input', 'migration']],
  [{ datasetId: 'de', fertility: { patternYear: 1900 } }, ['input', 'fertility', 'patternYear']],
])('%j is refused', async (input, field) => {
  expect((await createComponent(input)).userErrors).toMatchObject([{ code: 'INVALID_INPUT', field }]);
});

test('built-in components and datasets are read-only', async () => {
  expect((await server.mutateById('componentDelete', 'de16-G2')).userErrors).toMatchObject([
    { code: 'READ_ONLY' },
  ]);
  expect((await server.mutateById('datasetDelete', 'de')).userErrors).toMatchObject([{ code: 'READ_ONLY' }]);
});

test('tidying removes what was deleted, but not what a run still reads', async () => {
  const files = [
    { name: 'a.csv', contentBase64: btoa('year,sex,age,population\n2024,male,0,5\n2024,female,0,6\n') },
  ];
  const { dataset } = await server.mutate('datasetImport', { name: 'Gone', files }, 'dataset { id }');
  const { component } = await createComponent({ name: 'Gone too', fertility: lowFertility });
  const id = await server.saveScenario({
    basedOn: BASE,
    datasetId: dataset.id,
    fertility: { componentId: component.id },
    migration: { baseFlow: 1 },
  });
  expect((await server.mutateById('datasetDelete', dataset.id)).userErrors).toMatchObject([
    { code: 'IN_USE' },
  ]);
  await server.mutateById('scenarioDelete', id);
  await server.mutateById('componentDelete', component.id);
  await server.mutateById('datasetDelete', dataset.id);
  await server.stop();

  const { stdout } = await startProcess([], server.database.env, join(ROOT, 'tests/support/tidy-now.js'))
    .exited;
  // The first is deleted but read by a run, and the second is in use.
  expect(JSON.parse(stdout)).toEqual({ names: ['One child', 'Two children'], sets: 2 });
});
