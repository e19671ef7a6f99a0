import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import type { Client } from '../../support/client.ts';
import { createDatabase, temporaryDirectory } from '../../support/database.ts';
import { runCommand } from '../../support/process.ts';
import { importTown } from '../../support/saved-parts.ts';
import { testServer } from '../../support/server.ts';
import { POPULATION, readForecast, readRun, STATE, waitForRun } from './operations.ts';

const BASE = 'de16-G2-L2-W2';
const SETTINGS = { KOHORTE_API_KEYS: 'north:north:editor,south:south:editor', KOHORTE_MAX_QUEUED_RUNS: '1' };
const UNCERTAIN = { endYear: 2030, fertility: { uncertainty: { phi: 0.9, sigma: 0.05 } } };

// The first server has no workers. The second works what a backup of the first has left in the queue.
let server = testServer({ ...SETTINGS, KOHORTE_WORKER_THREADS: '0' });
let [north, south] = ['north', 'south'].map(server.as);
const directory = temporaryDirectory();
const backupFile = join(directory, 'backup.gz');
let removeRestored = async () => {};
beforeAll(() => server.start());
afterAll(async () => {
  await server.close();
  await removeRestored();
  rmSync(directory, { recursive: true });
});

const simulate = (client: Client, input: object) =>
  client.mutate(
    'scenarioSimulate',
    { paths: 20, ...input },
    `run { ${STATE} scenario { id } scenarioVersion }`,
    'SimulateInput',
  );

const SCENARIO =
  '{ id name description tags projection { population { values } totalFertilityRate { values } } }';
const project = (client: Client, input: object) =>
  client.mutate(
    'datasetProject',
    { datasetId: 'de', endYear: 2030, paths: 0, ...input },
    `low ${SCENARIO} medium ${SCENARIO} high ${SCENARIO} stochastic ${SCENARIO}
     run { id status scenario { id } } warnings { code }`,
  );

const countScenarios = async (client: Client) =>
  (await client.query('{ scenarios(builtIn: false) { totalCount } }')).scenarios.totalCount;

const command = (...args: string[]) => runCommand([...args, '--url', server.url, '--token', 'north']);

function townFiles(): string[] {
  const ages = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
  const bySex = (value: (age: number) => number) =>
    ['male', 'female'].flatMap((sex) => ages(0, 100).map((age) => `2020,${sex},${age},${value(age)}`));
  return Object.entries({
    'people.csv': ['year,sex,age,population', ...bySex((age) => 10_100 - 100 * age)],
    'deaths.csv': ['year,sex,age,death rate', ...bySex((age) => 0.0003 + 0.00003 * Math.exp(0.095 * age))],
    'births.csv': ['year,age,fertility rate', ...ages(20, 39).map((age) => `2020,${age},0.08`)],
  }).map(([name, lines]) => {
    writeFileSync(join(directory, name), lines.join('\n'));
    return join(directory, name);
  });
}

describe('without workers', () => {
  test.each([
    [{}, ['scenarioId'], /Give scenarioId, or assumptions/],
    [{ scenarioId: BASE, assumptions: { basedOn: BASE } }, ['assumptions', 'basedOn'], /not both/],
    [{ scenarioId: BASE, assumptions: { endYear: 1900 } }, ['assumptions', 'endYear'], /1900/],
    [{ assumptions: { basedOn: BASE } }, ['assumptions'], /random/],
    [{ scenarioId: BASE }, ['scenarioId'], /random/],
    [{ scenarioId: BASE, assumptions: UNCERTAIN, paths: 0 }, ['paths'], /0/],
    [
      { scenarioId: BASE, pooledUncertainty: true, assumptions: { pooledUncertainty: false } },
      ['assumptions', 'pooledUncertainty'],
      /not both/,
    ],
  ])('simulating %j is refused at %j', async (input, field, message) => {
    expect((await simulate(north, input)).userErrors).toEqual([
      { code: 'INVALID_INPUT', field: ['input', ...field], message: expect.stringMatching(message) },
    ]);
  });

  test("another team's dataset cannot be simulated", async () => {
    const datasetId = await importTown(north);
    const { userErrors } = await simulate(south, {
      scenarioId: BASE,
      assumptions: { ...UNCERTAIN, datasetId },
    });
    expect(userErrors).toMatchObject([{ code: 'NOT_FOUND', field: ['input', 'assumptions', 'datasetId'] }]);
  });

  test('a run of unsaved assumptions is like any other, and leaves nothing behind', async () => {
    const input = { scenarioId: BASE, assumptions: UNCERTAIN, idempotencyKey: 'once' };
    const { run } = await simulate(north, input);
    expect(run).toMatchObject({ status: 'QUEUED', scenario: null, scenarioVersion: 0 });
    expect((await simulate(north, input)).run).toEqual(run);
    expect((await simulate(north, { ...input, seed: 2 })).userErrors).toMatchObject([{ code: 'CONFLICT' }]);
    expect((await simulate(north, { ...input, idempotencyKey: null })).userErrors).toMatchObject([
      { code: 'LIMIT_EXCEEDED' },
    ]);
    const lists = `{ runs { nodes { id } } scenario(id: "${BASE}") { runs { totalCount } } }`;
    const listed = (nodes: object[]) => ({ runs: { nodes }, scenario: { runs: { totalCount: 0 } } });
    expect(await north.query(lists)).toEqual(listed([{ id: run.id }]));
    expect(await south.query(lists)).toEqual(listed([]));
    expect(await countScenarios(north)).toBe(0);
    expect((await north.mutateById('runCancel', run.id, 'run { status }')).run.status).toBe('CANCELLED');
    await north.mutateById('runDelete', run.id);
    // The backup below shows that neither this run nor the refused ones have left a row.
  });

  test('an unsaved run that waits is carried by a backup, with its own rows alone', async () => {
    await simulate(south, { assumptions: { basedOn: BASE, ...UNCERTAIN } });
    expect(await runCommand(['backup', backupFile], server.database.env)).toMatchObject({ code: 0 });
    const text = gunzipSync(readFileSync(backupFile)).toString();
    expect([text.match(/"fertilityId"/g), text.match(/"listed":false/g)].map((rows) => rows?.length)).toEqual(
      [1, 1],
    );
  });

  test('a full queue loses no scenario, and the same key then queues the run', async () => {
    const input = { paths: 20, idempotencyKey: 'variants' };
    const first = await project(south, input);
    expect(first).toMatchObject({ run: null, userErrors: [] });
    expect(first.warnings).toContainEqual({ code: 'RUN_NOT_STARTED' });
    const [waiting] = (await south.query('{ runs { nodes { id } } }')).runs.nodes;
    await south.mutateById('runCancel', waiting.id);
    const second = await project(south, input);
    expect(second).toMatchObject({
      low: first.low,
      run: { status: 'QUEUED', scenario: { id: first.stochastic.id } },
    });
    expect((await project(south, input)).run).toEqual(second.run);
    expect(await countScenarios(south)).toBe(4);
  });

  test('the variants are the automatic models at their quantiles, under names that fit', async () => {
    const made = await project(north, { name: 'x'.repeat(200), quantile: 0.07, tags: ['ours'] });
    expect(made).toMatchObject({ run: null, userErrors: [] });
    for (const [variant, [quantile, ofMigration]] of Object.entries({
      low: [0.07, 0.285],
      medium: [0.5, 0.5],
      high: [0.93, 0.715],
      stochastic: [0.5, 0.5],
    })) {
      const components = ['mortality', 'fertility', 'migration'].map(
        (field) => `${field}: { automatic: { quantile: ${field === 'migration' ? ofMigration : quantile} } }`,
      );
      const { project: projection } = await north.query(
        `{ project(assumptions: { datasetId: "de", endYear: 2030, ${components} }) {
          population { values } totalFertilityRate { values } } }`,
      );
      expect(made[variant]).toMatchObject({ projection, tags: ['ours', variant] });
      expect(made[variant].name).toHaveLength(200);
      expect(made[variant].name).toMatch(new RegExp(`…: ${variant}$`));
    }
    const [low, medium, high] = [made.low, made.medium, made.high].map(({ projection }) =>
      projection.population.values.at(-1),
    );
    expect([low < medium, medium < high]).toEqual([true, true]);
    expect(made.high.description).toContain('no 86% interval of the population');
  });

  test.each([
    [{ quantile: 0.5 }, ['quantile']],
    [{ endYear: 1900 }, ['endYear']],
    [{ baseYear: 1990 }, ['baseYear']],
    [{ lastYear: 1700 }, ['lastYear']],
    [{ paths: 100_001 }, ['paths']],
    [{ paths: -1 }, ['paths']],
    [{ name: ' ' }, ['name']],
  ])('projecting with %j is refused at %j, and saves nothing', async (input, field) => {
    const before = await countScenarios(north);
    expect(await project(north, input)).toMatchObject({
      low: null,
      userErrors: [{ field: ['input', ...field] }],
    });
    expect(await countScenarios(north)).toBe(before);
  });

  test('a population of the future is no default for the base year', async () => {
    const contentBase64 = btoa('year,sex,age,population\n2150,male,0,5\n2150,female,0,6\n');
    const datasetId = await importTown(north, {
      basedOn: 'de',
      files: [{ name: 'later.csv', contentBase64 }],
    });
    expect((await project(north, { datasetId, endYear: null })).userErrors).toMatchObject([
      { field: ['input', 'baseYear'], message: expect.stringContaining('part of it is a projection') },
    ]);
  });

  test('the command keeps an import that cannot be projected, and names all that it lacks', async () => {
    const [people] = townFiles();
    const { code, stdout, stderr } = await command('import', people, '--project', '--json');
    const { dataset, forecast } = JSON.parse(stdout);
    expect([code, forecast]).toEqual([1, null]);
    expect(stderr).toMatch(/lacks mortality: import DEATH_RATE.*lacks fertility: import FERTILITY_RATE/);
    expect(stderr).toContain(`kohorte forecast ${dataset.id}`);
  });

  test('the command stops waiting for a run that nobody works', async () => {
    const { code, stdout } = await command('forecast', 'de', '--end-year', '2030', '--wait', '0.1');
    expect(code).toBe(0);
    expect(stdout).toMatch(/2030 low +2030 medium +2030 high\nPopulation .*is still QUEUED/s);
    expect(stdout).toContain(`${server.url}/?scenario=`);
  });
});

describe('restored, with workers', () => {
  beforeAll(async () => {
    await server.close();
    const database = await createDatabase();
    removeRestored = database.remove;
    expect(await runCommand(['restore', backupFile], database.env)).toMatchObject({ code: 0 });
    server = testServer(SETTINGS, database);
    [north, south] = ['north', 'south'].map(server.as);
    await server.start();
  });

  async function download(path: string, options = {}) {
    const response = await north.request(`/export/paths.csv?${path}`);
    expect(response.status).toBe(200);
    return parse(await response.text(), { columns: true, ...options }) as Record<string, string>[];
  }

  test("the unsaved run ends, and a saved scenario's equal assumptions reuse its paths", async () => {
    const [{ id }] = (await south.query('{ runs { nodes { id } } }')).runs.nodes;
    expect(await waitForRun(south, id)).toMatchObject({ status: 'SUCCEEDED' });
    const scenarioId = await north.saveScenario({ basedOn: BASE, ...UNCERTAIN });
    const { run } = await simulate(north, { scenarioId, assumptions: { endYear: 2030 } });
    // Changes that change nothing leave it the scenario's run.
    expect(run).toMatchObject({ pathsReused: 20, scenario: { id: scenarioId }, scenarioVersion: 1 });
    expect(await readForecast(south, id, POPULATION)).toEqual(await readForecast(north, run.id, POPULATION));
    expect((await south.request(`/export/forecast.csv?run=${id}&comments=true`)).status).toBe(200);
    expect((await north.request(`/export/paths.csv?run=${id}`)).status).toBe(404);
  });

  test('pooledUncertainty is short for the setting, and leaves the central path alone', async () => {
    const short = await north.simulate({ scenarioId: BASE, pooledUncertainty: true, paths: 20 });
    const { run } = await simulate(north, { assumptions: { basedOn: BASE, pooledUncertainty: true } });
    expect(run).toMatchObject({ status: 'SUCCEEDED', pathsReused: 20 });
    const central = 'projection { population { values } }';
    expect(await readRun(north, short, central)).toEqual(
      (await north.query(`{ scenario(id: "${BASE}") { ${central} } }`)).scenario,
    );
  });

  test('the command imports, projects and gives the interval', async () => {
    const flags = ['--project', '--end-year', '2030', '--paths', '50', '--name', 'Town'];
    const { code, stdout } = await command('import', ...townFiles(), ...flags);
    expect(code).toBe(0);
    const bounds = await readForecast(
      north,
      /run=([\w-]+)/.exec(stdout)![1],
      'distribution(indicator: { kind: POPULATION }) { from: quantile(p: 0.1) { values } to: quantile(p: 0.9) { values } }',
    );
    const [from, to] = ['from', 'to'].map((bound) =>
      Math.round(bounds.distribution[bound].values.at(-1)).toLocaleString('en'),
    );
    expect(stdout).toContain(`population in 2030 is ${from} to ${to}`);
    // 2 sexes of 101 ages with 5,100 people on average.
    expect(stdout).toMatch(/^Population +1,030,200 /m);
    expect(stdout).toContain('Stored the scenario "Town: low"');
  });

  describe('paths.csv', () => {
    // Two chunks, the first of 1,902 paths.
    const PATHS = 1910;
    let run: string;
    beforeAll(async () => {
      run = await north.simulate({ scenarioId: 'de16-stochastic', paths: PATHS });
    });

    /** Definition 7 of Hyndman and Fan. */
    function quantileOf(values: number[], p: number) {
      const [sorted, at] = [values.toSorted((a, b) => a - b), p * (values.length - 1)];
      return sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1);
    }

    test("gives the API's quantiles to the last digit, of stored and of replayed indicators", async () => {
      const rows = await download(
        `run=${run}&indicator=BIRTHS&indicator=DEATHS&year=2024&year=2025&year=2070`,
      );
      // Flows have no base year.
      expect(rows).toHaveLength(2 * PATHS * 2);
      for (const kind of ['BIRTHS', 'DEATHS']) {
        const { distribution } = await readForecast(
          north,
          run,
          `distribution(indicator: { kind: ${kind} }) {
            low: quantile(p: 0.025) { values } high: quantile(p: 0.9) { values } samplePaths(count: 2) { values } }`,
        );
        for (const year of [2025, 2070]) {
          const values = rows
            .filter((row) => row.indicator === kind && row.year === `${year}`)
            .map(({ value }) => Number(value));
          expect([quantileOf(values, 0.025), quantileOf(values, 0.9), values[0], values[1]]).toEqual(
            [distribution.low, distribution.high, ...distribution.samplePaths].map(
              (series) => series.values[year - 2025],
            ),
          );
        }
      }
    });

    test('a range holds the same rows as the whole, also across chunks and in German', async () => {
      const whole = await download(`run=${run}&year=2070`);
      expect(whole.map(({ path }) => Number(path))).toEqual(Array.from({ length: PATHS }, (_, at) => at + 1));
      expect(await download(`run=${run}&year=2070&fromPath=1904`)).toEqual(whole.slice(1903));
      const range = await download(`run=${run}&year=2070&fromPath=1900&toPath=1905&locale=de&comments=true`, {
        delimiter: ';',
        bom: true,
        comment: '#',
      });
      expect(range).toEqual(
        whole.slice(1899, 1905).map((row) => ({ ...row, value: row.value.replace('.', ',') })),
      );
    });

    const MANY = Array.from(
      { length: 12 },
      (_, fromAge) => `indicator={"kind":"POPULATION","fromAge":${fromAge}}`,
    );

    test.each([
      ['too many rows', MANY.join('&'), undefined, /1,077,240 rows.*fromPath=1&toPath=1773,/],
      ['path 0', 'fromPath=0', ['fromPath'], /1910/],
      ['a reversed range', 'fromPath=5&toPath=4', ['toPath'], /5/],
      ['a late year', 'year=2071', ['year'], /2071/],
      [
        'a pension indicator without its system',
        'indicator=PENSION_COST',
        ['indicator', 'pension'],
        /pension/,
      ],
    ])('refuses %s', async (_, parameters, field, message) => {
      const response = await north.request(`/export/paths.csv?run=${run}&${parameters}`);
      const [error] = (await response.json()).errors;
      expect([response.status, error.extensions.field, error.message]).toEqual([
        400,
        field,
        expect.stringMatching(message),
      ]);
    });
  });
});
