import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryDirectory } from '../support/database.ts';
import { runCommand } from '../support/process.ts';
import { useServer } from '../support/server.ts';

const [KEY, OTHER_KEY] = ['key-of-team-a-0123', 'key-of-team-b-0123'];
const here = useServer();
const elsewhere = useServer({ KOHORTE_API_KEYS: `${KEY}:a:editor,${OTHER_KEY}:b:editor` });
const there = elsewhere.as(KEY);

const GERMANY = 'de16-G2-L2-W2';
const RESULTS = `name description tags mortality { name description } projection {
  population { values } deaths { values } lifeExpectancy(sex: MALE) { values } warnings { message }
  pyramid(year: 2040) { male female } }`;

const read = async (client, id, selection) =>
  (await client.query(`{ scenario(id: "${id}") { ${selection} } }`)).scenario;
const exported = async (id) => JSON.parse((await read(here, id, 'exportJson')).exportJson);
const send = (document, input = {}, client = there) =>
  client.mutate(
    'scenarioImport',
    { json: typeof document === 'string' ? document : JSON.stringify(document), ...input },
    'scenario { id dataset { id } mortality { id } }',
  );
const counts = () =>
  there.query('{ scenarios { totalCount } datasets { totalCount } components { totalCount } }');

async function imported(document, input?, client?) {
  const { scenario, userErrors } = await send(document, input, client);
  expect(userErrors).toEqual([]);
  return scenario;
}

/** Under other names the datasets are not the other server's own, so everything must come from the file. */
function renamed(document) {
  return {
    ...document,
    datasets: document.datasets.map((dataset) => ({ ...dataset, name: `Their ${dataset.key}` })),
  };
}

test.each([
  GERMANY,
  'de16-GR-L2-W0',
  'de2010-F2-M3-W2',
  'de2004-stochastic',
  'de16-stochastic',
  'demo-canton-high',
])('%s gives the same results on another server, bit for bit', async (id) => {
  const document = renamed(await exported(id));
  const copy = await imported(document);
  expect(copy.dataset.id).not.toBe(document.dataset);
  expect(await read(there, copy.id, RESULTS)).toEqual(await read(here, id, RESULTS));
  // Holds what no deterministic result shows, such as the uncertainty.
  const again = JSON.parse((await read(there, copy.id, 'exportJson')).exportJson);
  for (const field of ['mortality', 'fertility', 'migration']) {
    expect(again[field]?.map(({ spec }) => spec)).toEqual(document[field]?.map(({ spec }) => spec));
  }
  expect(again.datasets[0].data).toEqual(document.datasets[0].data);
});

test('so do blends, adjustments and a component that reads another dataset', async () => {
  const assumptions = {
    basedOn: 'demo-canton-reference',
    mortality: {
      componentId: 'de16-L1',
      improvementEndYear: 2035,
      blend: { componentId: 'de16-L3', weight: 0.3 },
    },
    adjustments: [{ target: 'IMMIGRATION', factor: 0.9, toYear: 2030 }],
    internalMoves: false,
  };
  const id = await here.saveScenario(assumptions, {
    name: '=Süd <b>',
    tags: ['a'],
    description: 'Two\nlines',
  });
  const document = await (await here.request(`/export/scenario.json?scenario=${id}`)).json();
  expect(document.datasets.map(({ key }) => key)).toEqual(['demo-canton', 'de']);
  expect(await read(there, (await imported(renamed(document))).id, RESULTS)).toEqual(
    await read(here, id, RESULTS),
  );
});

test("so does a user's own dataset, with its missing cells and open groups", async () => {
  const csv =
    'year,sex,age,population\n2000,MALE,0-49,.\n2000,MALE,50+,0.1\n2000,FEMALE,0-49,7\n2000,FEMALE,50+,3';
  const files = [{ name: 'town.csv', contentBase64: Buffer.from(csv).toString('base64') }];
  const { dataset } = await here.mutate(
    'datasetImport',
    { name: 'Town', basedOn: 'de', files },
    'dataset { id }',
  );
  const id = await here.saveScenario({ datasetId: dataset.id, baseYear: 2024 });
  const selection = `${RESULTS} dataset { name values(measure: POPULATION, year: 2000, sex: MALE) { values lastIsOpen } }`;
  const copy = await read(there, (await imported(await exported(id))).id, selection);
  expect(copy).toEqual(await read(here, id, selection));
  expect(copy.dataset.values).toEqual({ values: [null, 0.1], lastIsOpen: true });
});

test('what the server already has is used again', async () => {
  const document = await exported(GERMANY);
  expect(await imported(document)).toMatchObject({ dataset: { id: 'de' }, mortality: { id: 'de16-L2' } });
  const [first, second] = [await imported(renamed(document)), await imported(renamed(document))];
  expect(second.dataset).toEqual(first.dataset);
  const ofOthers = await imported(renamed(document), {}, elsewhere.as(OTHER_KEY));
  expect(ofOthers.dataset).not.toEqual(first.dataset);
  expect(await read(there, ofOthers.id, 'id')).toBeNull();
});

test('a built-in id does not hide what was changed in the file', async () => {
  const document = await exported(GERMANY);
  document.mortality[0].spec.lifeExpectancy.at(-1).male = 80;
  const { projection } = await read(
    there,
    (await imported(document)).id,
    'projection { lifeExpectancy(sex: MALE) { at(year: 2070) } }',
  );
  expect(projection.lifeExpectancy.at).toBeCloseTo(80, 4);
});

describe('a faulty file', () => {
  const table = (document) => document.datasets[0].data.tables[0];
  let good;
  beforeAll(async () => (good = await exported(GERMANY)));

  test.each([
    ['version', 'UNREADABLE_FILE', '', (file) => (file.version = 2)],
    ['format', 'UNREADABLE_FILE', '', (file) => delete file.format],
    ['name', 'INVALID_INPUT', 'name', (file) => (file.name = 'a\0')],
    ['key', 'INVALID_INPUT', 'fertility.0.dataset', (file) => (file.fertility[0].dataset = 'none')],
    ['reference', 'INVALID_INPUT', 'settings.basedOn', (file) => (file.settings.basedOn = GERMANY)],
    ['blend', 'INVALID_INPUT', 'mortality', (file) => (file.mortality[0].blendWeight = 0.5)],
    ['field', 'INVALID_INPUT', 'migration.0.spec', (file) => (file.migration[0].spec.netto = 1)],
    [
      'range',
      'INVALID_INPUT',
      'fertility.0.spec.maleShare',
      (file) => (file.fertility[0].spec.maleShare = 51),
    ],
    [
      'measure',
      'INVALID_INPUT',
      'datasets.0.data.tables.0.measure',
      (file) => (table(file).measure = 'CATS'),
    ],
    ['length', 'INVALID_INPUT', 'datasets.0.data.tables.0.values', (file) => table(file).values.pop()],
    ['sign', 'INVALID_INPUT', 'datasets.0.data.tables.0.values', (file) => (table(file).values[3] = -1)],
    [
      'shape',
      'INVALID_INPUT',
      'datasets.0.data.tables.0.openGroupShape',
      (file) => (table(file).openGroupShape = [0, 0]),
    ],
    [
      'text',
      'INVALID_INPUT',
      'settings.regionalFactors.0.region',
      (file) => (file.settings.regionalFactors = [{ region: 'a\0', kind: 'FERTILITY', value: 1 }]),
    ],
    ['base year', 'INVALID_INPUT', 'baseYear', (file) => (file.settings.baseYear = 1900)],
  ])('with a bad %s is refused, and nothing is saved', async (_, code, field, spoil) => {
    const document = structuredClone(good);
    document.datasets[0].name = 'Never saved';
    spoil(document);
    const before = await counts();
    const { userErrors } = await send(document);
    expect(userErrors).toMatchObject([
      { code, field: ['input', 'json', ...field.split('.').filter(Boolean)] },
    ]);
    expect(await counts()).toEqual(before);
  });

  test.each([
    ['{"format":', 'UNREADABLE_FILE'],
    ['null', 'UNREADABLE_FILE'],
    [`[${'[],'.repeat(1_000_000)}[]]`, 'LIMIT_EXCEEDED'],
  ])('that is no document is refused (%#)', async (text, code) => {
    expect((await send(text)).userErrors).toMatchObject([{ code }]);
  });
});

test('the command line moves a scenario', async () => {
  const directory = temporaryDirectory();
  const file = join(directory, 'scenario.json');
  writeFileSync(file, (await runCommand(['scenario', 'export', 'de14-G2-L2-W2', '--url', here.url])).stdout);
  const { stdout } = await runCommand([
    'scenario',
    'import',
    file,
    '--name',
    'Moved',
    '--url',
    elsewhere.url,
    '--token',
    KEY,
  ]);
  rmSync(directory, { recursive: true });
  expect(await read(there, stdout.trim(), 'name endYear')).toEqual({ name: 'Moved', endYear: 2060 });
});
