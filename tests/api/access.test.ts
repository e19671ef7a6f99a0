import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  parse,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { USER_ERRORS } from '../support/client.ts';
import { testServer } from '../support/server.ts';

const KEYS = 'key-of-north:north:editor,key-of-north-reader:north:reader,key-of-south:south:editor';
const BASE = 'de16-G2-L2-W2';
const ABSENT = '00000000-0000-4000-8000-000000000000';
const POPULATION_CSV =
  'year,sex,age,population\n2024,male,0,5\n2024,male,1,5\n2024,female,0,6\n2024,female,1,6\n';

const server = testServer();
const [north, reader, south] = ['north', 'north-reader', 'south'].map((name) => server.as(`key-of-${name}`));
const secret = {
  scenario: '',
  component: '',
  inline: '',
  dataset: '',
  run: '',
  pensionSystem: '',
  ageProfile: '',
};
let [savedBefore, forecastId] = ['', ''];

beforeAll(async () => {
  await server.start();
  savedBefore = await server.saveScenario(undefined, { name: 'From before' });
  forecastId = await server.simulate({ scenarioId: 'de16-stochastic', paths: 100 });
  await server.stop();
  await server.start({ KOHORTE_API_KEYS: KEYS });

  const files = [{ name: 'people.csv', contentBase64: btoa(POPULATION_CSV) }];
  secret.dataset = (
    await north.mutate('datasetImport', { name: 'Secret', files }, 'dataset { id }')
  ).dataset.id;
  const fertility = { componentId: 'de16-G1' };
  secret.component = (
    await north.mutate(
      'componentCreate',
      { name: 'Hidden', description: 'Secret', fertility },
      'component { id }',
    )
  ).component.id;
  const assumptions = {
    basedOn: BASE,
    fertility: { componentId: secret.component },
    migration: { baseFlow: 1 },
  };
  const input = { name: 'Secret', assumptions, idempotencyKey: 'same' };
  const { scenario } = await north.mutate('scenarioCreate', input, 'scenario { id migration { id } }');
  [secret.scenario, secret.inline] = [scenario.id, scenario.migration.id];
  secret.run = (await north.mutateById('scenarioRun', BASE, 'run { id }')).run.id;
  const system = { name: 'Secret', rules: { monthlyPension: 1000, annualWage: 40_000 } };
  secret.pensionSystem = (
    await north.mutate('pensionSystemCreate', system, 'pensionSystem { id }')
  ).pensionSystem.id;
  const profile = { name: 'Secret', profile: { bands: [{ value: 0.5 }] } };
  secret.ageProfile = (await north.mutate('ageProfileCreate', profile, 'ageProfile { id }')).ageProfile.id;
});
afterAll(() => server.close());

const mutation = (call: string) => `mutation { ${call} { ${USER_ERRORS} } }`;
const project = (assumptions: string) => `{ project(assumptions: { ${assumptions} }) { endYear } }`;
const entity = (type: string) =>
  `{ _entities(representations: [{ __typename: "${type}", id: "ID" }]) { __typename } }`;
const onBase = (field: string) => `{ scenario(id: "${BASE}") { projection { ${field} } } }`;
const SOLVE = 'lever: NET_MIGRATION, indicator: { kind: POPULATION }, year: 2030, target: 83e6';

/** Operations that the owner can run without harm, with ID for the secret. */
const READS: [keyof typeof secret, string][] = [
  ...Object.keys(secret).map((kind) => [kind, '{ node(id: "ID") { id } }'] as [never, string]),
  ['scenario', '{ scenario(id: "ID") { name } }'],
  ['scenario', entity('Scenario')],
  ['scenario', project('basedOn: "ID"')],
  ['scenario', project('basedOn: "ID", basedOnVersion: 1')],
  ['scenario', `{ compare(scenarioIds: ["${BASE}", "ID"]) { scenarios { id } } }`],
  ['scenario', `{ aggregate(scenarioIds: ["${BASE}", "ID"]) { baseYear } }`],
  ['scenario', `{ solve(input: { assumptions: { basedOn: "ID" }, ${SOLVE} }) { value } }`],
  ['scenario', mutation('scenarioCreate(input: { name: "Copy", assumptions: { basedOn: "ID" } })')],
  ['scenario', mutation('scenarioRun(id: "ID")')],
  ['scenario', mutation('scenarioSimulate(input: { scenarioId: "ID" })')],
  ['component', '{ component(id: "ID") { name } }'],
  ['inline', '{ component(id: "ID") { name } }'],
  ['component', project(`basedOn: "${BASE}", fertility: { blend: { componentId: "ID", weight: 1 } }`)],
  ['component', mutation('componentCreate(input: { name: "Copy", fertility: { componentId: "ID" } })')],
  ['dataset', '{ dataset(id: "ID") { name } }'],
  ['dataset', entity('Dataset')],
  ['dataset', project(`basedOn: "${BASE}", datasetId: "ID"`)],
  ['dataset', mutation('datasetProject(input: { datasetId: "ID", paths: 0 })')],
  ['dataset', onBase('backtest(datasetId: "ID") { __typename }')],
  ['dataset', mutation('componentCreate(input: { name: "Copy", datasetId: "ID", fertility: {} })')],
  [
    'dataset',
    mutation(
      `datasetImport(input: { name: "Copy", basedOn: "ID", dryRun: true, files: [{ name: "a.csv", contentBase64: "${btoa(POPULATION_CSV)}" }] })`,
    ),
  ],
  [
    'dataset',
    mutation(
      'scenarioCompose(input: { name: "All", assumptions: { basedOn: "de16-G2-L2-W2", datasetId: "ID" }, fertilityIds: ["de16-G1"] })',
    ),
  ],
  ...['mortality', 'fertility', 'migration'].flatMap((kind): [keyof typeof secret, string][] => [
    ['component', project(`basedOn: "${BASE}", ${kind}: { componentId: "ID" }`)],
    ['dataset', project(`basedOn: "${BASE}", ${kind}: { datasetId: "ID" }`)],
    [
      'dataset',
      project(`basedOn: "${BASE}", ${kind}: { blend: { weight: 1, ${kind}: { datasetId: "ID" } } }`),
    ],
    [
      'component',
      mutation(
        `scenarioCompose(input: { name: "All", assumptions: { basedOn: "${BASE}" }, ${kind}Ids: ["ID"] })`,
      ),
    ],
  ]),
  [
    'scenario',
    '{ run(id: "FORECAST") { forecast { distribution(indicator: { kind: BIRTHS }) { quantileOf(scenarioId: "ID") { values } } } } }',
  ],
  ['pensionSystem', onBase('series(indicator: { kind: PENSION_COST, pensionSystemId: "ID" }) { unit }')],
  [
    'pensionSystem',
    onBase(
      'series(indicator: { kind: PENSION_COST, pensionSystemId: "de2008-reform", baselinePensionSystemId: "ID" }) { unit }',
    ),
  ],
  [
    'pensionSystem',
    onBase('pension(input: { basedOn: "ID", monthlyPension: 1, annualWage: 1 }) { __typename }'),
  ],
  [
    'pensionSystem',
    onBase('savedPension(systemId: "de2008-reform") { comparedWith(baselineSystemId: "ID") { __typename } }'),
  ],
  ['ageProfile', '{ ageProfile(id: "ID") { name } }'],
  ['ageProfile', onBase('derived(profile: { id: "ID" }) { unit }')],
  [
    'ageProfile',
    onBase(
      'series(indicator: { kind: DERIVED_RATIO, profile: { id: "de-care" }, perProfile: { id: "ID" } }) { unit }',
    ),
  ],
  [
    'ageProfile',
    onBase('pension(input: { basedOn: "de-statutory", takeUpProfile: { id: "ID" } }) { __typename }'),
  ],
  ['ageProfile', mutation('ageProfileCreate(input: { name: "Copy", profile: { id: "ID" } })')],
  [
    'dataset',
    mutation(
      `ageProfileImport(input: { name: "Copy", datasetId: "ID", figures: COUNTS, file: { name: "a.csv", contentBase64: "${btoa(POPULATION_CSV)}" } })`,
    ),
  ],
  ['run', '{ run(id: "ID") { id } }'],
  ['run', entity('Run')],
  ['pensionSystem', '{ pensionSystem(id: "ID") { name } }'],
  ['pensionSystem', onBase('savedPension(systemId: "ID") { cost { at(year: 2030) } }')],
];

const WRITES: [keyof typeof secret, string][] = [
  ...Object.keys(secret).map((kind) => [kind, mutation('nodeShare(id: "ID")')] as [never, string]),
  ['scenario', mutation('scenarioUpdate(input: { id: "ID", name: "Taken", expectedVersion: 9 })')],
  ['scenario', mutation('scenarioDelete(id: "ID")')],
  ['component', mutation('componentDelete(id: "ID")')],
  ['dataset', mutation('datasetDelete(id: "ID")')],
  ['run', mutation('runCancel(id: "ID")')],
  ['run', mutation('runDelete(id: "ID")')],
  ['pensionSystem', mutation('pensionSystemDelete(id: "ID")')],
  ['ageProfile', mutation('ageProfileDelete(id: "ID")')],
];

const WATCH = 'subscription { runUpdated(id: "ID") { status } }';

test('the walk below takes every argument and input field that holds an id', async () => {
  const schema = buildClientSchema(await north.query(getIntrospectionQuery()));
  const untried = new Set();
  for (const type of Object.values(schema.getTypeMap())) {
    for (const field of 'getFields' in type ? Object.values(type.getFields()) : []) {
      for (const input of field.args ?? [field])
        if (getNamedType(input.type).name === 'ID') untried.add(input);
    }
  }
  expect(untried.size).toBeGreaterThan(30);
  const info = new TypeInfo(schema);
  const visitor = visitWithTypeInfo(info, {
    Argument: () => void untried.delete(info.getArgument()),
    ObjectField: ({ name }) =>
      void untried.delete(getNamedType(info.getParentInputType()).getFields?.()[name.value]),
  });
  for (const text of [...[...READS, ...WRITES].map(([, text]) => text), WATCH]) visit(parse(text), visitor);
  expect([...untried].map(({ name, description }) => `${name}: ${description}`)).toEqual([]);
});

const withoutId = (answer: unknown, id: string) => JSON.stringify(answer).replaceAll(id, 'ID');
const ask = async (client: typeof north, text: string, id: string) =>
  withoutId(await client.send(text.replace('"ID"', `"${id}"`).replace('FORECAST', forecastId)), id);

describe("another team's object looks like one that does not exist", () => {
  test.each(READS)('%s: %s', async (kind, text) => {
    const absent = await ask(south, text, ABSENT);
    expect(await ask(south, text, secret[kind])).toBe(absent);
    expect(await ask(north, text, secret[kind])).not.toBe(absent);
  });

  test.each(WRITES)('%s: %s', async (kind, text) => {
    const absent = await ask(south, text, ABSENT);
    expect(absent).toContain('NOT_FOUND');
    expect(await ask(south, text, secret[kind])).toBe(absent);
  });

  test('in lists and counts', async () => {
    const counts = async (client: typeof north) => {
      const lists = ['scenarios', 'components', 'pensionSystems'].map(
        (list) => `${list}(search: "secret") { totalCount nodes { id } }`,
      );
      const data = await client.query(
        `{ ${lists.join(' ')} datasets { totalCount nodes { builtIn } } scenario(id: "${BASE}") { runs { totalCount nodes { id } } } }`,
      );
      const builtIn = data.datasets.nodes.filter((dataset) => dataset.builtIn).length;
      return [
        ...[data.scenarios, data.components, data.pensionSystems, data.scenario.runs].flatMap(
          ({ totalCount, nodes }) => [totalCount, nodes.length],
        ),
        data.datasets.totalCount - builtIn,
        data.datasets.nodes.length - builtIn,
      ];
    };
    expect(await counts(reader)).toEqual(Array(10).fill(1));
    expect(await counts(south)).toEqual(Array(10).fill(0));
  });

  test('through an idempotency key', async () => {
    const input = { name: 'Own', assumptions: { basedOn: BASE }, idempotencyKey: 'same' };
    expect(await south.mutate('scenarioCreate', input, 'scenario { name }')).toEqual({
      scenario: { name: 'Own' },
      userErrors: [],
    });
  });

  test('in a subscription', async () => {
    const watch = async (client: typeof north, id: string) => {
      const socket = client.socket();
      const answer = await socket
        .iterate({ query: WATCH.replace('ID', id) })
        .next()
        .catch((errors) => errors);
      await socket.dispose();
      return withoutId(answer, id);
    };
    expect(await watch(south, secret.run)).toBe(await watch(south, ABSENT));
    expect(await watch(north, secret.run)).toContain('SUCCEEDED');
  });

  test.each([
    ['scenario', '/export/series.csv?scenario=ID'],
    ['scenario', '/export/pyramids.csv?assumptions={"basedOn":"ID"}'],
    ['scenario', '/export/scenario.json?scenario=ID'],
    ['run', '/export/series.csv?run=ID'],
  ] as const)('in an export: %s %s', async (kind, path) => {
    const get = async (client: typeof north, id: string) => {
      const response = await client.request(path.replace('ID', id));
      return [response.status, withoutId(await response.text(), id)];
    };
    expect(await get(south, secret[kind])).toEqual(await get(south, ABSENT));
    expect((await get(north, secret[kind]))[0]).toBe(200);
    expect((await get(server, secret[kind]))[0]).toBe(401);
  });
});

test('a shared scenario can be read and built on, but not changed, and only while it is shared', async () => {
  const id = await north.saveScenario({ basedOn: secret.scenario }, { shared: true });
  const read = `{ scenario(id: "${id}") { editable fertility { name } projection { endYear } } }`;
  expect((await south.query(read)).scenario).toEqual({
    editable: false,
    fertility: { name: 'Hidden' },
    projection: { endYear: 2070 },
  });
  expect((await south.mutate('scenarioUpdate', { id, name: 'Taken' })).userErrors).toMatchObject([
    { code: 'READ_ONLY' },
  ]);
  expect((await south.mutateById('scenarioDelete', id)).userErrors).toMatchObject([{ code: 'READ_ONLY' }]);
  const derived = await south.saveScenario({ basedOn: id, fertility: { componentId: secret.component } });
  const { run } = await south.mutateById('scenarioRun', id, 'run { id }');

  await north.query(`mutation { nodeShare(id: "${id}", shared: false) { node { id } } }`);
  expect((await south.query(read)).scenario).toBeNull();
  expect(
    await south.query(
      `{ run(id: "${run.id}") { scenario { id } } scenario(id: "${derived}") { projection { endYear } } }`,
    ),
  ).toEqual({
    run: { scenario: null },
    scenario: { projection: { endYear: 2070 } },
  });
});

test('a reader reads and projects, and no mutation lets it save', async () => {
  expect(await ask(reader, project('basedOn: "ID"'), secret.scenario)).toContain('2070');
  for (const [kind, text] of [...READS, ...WRITES].filter(([, text]) => text.startsWith('mutation'))) {
    expect(await ask(reader, text, secret[kind])).toContain('"code":"READ_ONLY"');
  }
});

test('what was saved before authentication stays reachable', async () => {
  const { scenario } = await south.mutate(
    'scenarioUpdate',
    { id: savedBefore, tags: ['kept'] },
    'scenario { name }',
  );
  expect(scenario).toEqual({ name: 'From before' });
  expect((await north.query('{ scenarios(tag: "kept") { totalCount } }')).scenarios.totalCount).toBe(1);
});

test('it counts as shared, until a team takes it over', async () => {
  const read = `{ scenario(id: "${savedBefore}") { shared } }`;
  expect((await north.query(read)).scenario).toEqual({ shared: true });
  await south.mutate('scenarioUpdate', { id: savedBefore, shared: false });
  expect([(await south.query(read)).scenario, (await north.query(read)).scenario]).toEqual([
    { shared: false },
    null,
  ]);
});

test("another team's use of a shared component does not stop its deletion, and goes on", async () => {
  const input = { name: 'Lent', shared: true, fertility: { componentId: 'de16-G3' } };
  const componentId = (await north.mutate('componentCreate', input, 'component { id }')).component.id;
  const id = await south.saveScenario({ basedOn: BASE, fertility: { componentId } }, { shared: true });
  expect((await north.mutateById('componentDelete', componentId)).userErrors).toEqual([]);
  expect(
    (await south.query(`{ scenario(id: "${id}") { fertility { name } } }`)).scenario.fertility.name,
  ).toBe('Lent');
});

test('all data needs a valid token; probes and pages need none', async () => {
  for (const client of [server, server.as('wrong')]) {
    expect(await client.send('{ __typename }')).toMatchObject({
      status: 401,
      errors: [{ extensions: { code: 'UNAUTHENTICATED' } }],
    });
    expect((await client.request('/metrics')).status).toBe(401);
    await expect(client.socket().iterate({ query: '{ __typename }' }).next()).rejects.toMatchObject({
      code: 4403,
    });
  }
  for (const path of ['/healthz', '/readyz', '/']) expect((await server.request(path)).status).toBe(200);
});

test('the log names the team and holds no key', () => {
  expect(server.process.logs()).toContainEqual(
    expect.objectContaining({ msg: 'Request', team: 'south', status: 200 }),
  );
  expect(server.process.output.stdout).not.toContain('key-of-');
});
