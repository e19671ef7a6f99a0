import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { blocksOf, PAGES } from '../docs/blocks.ts';
import { temporaryDirectory } from '../support/database.ts';
import { type Environment, INHERITED, nodeArguments, runCommand } from '../support/process.ts';
import { useServer } from '../support/server.ts';
import { answerWith, startMirror, truncate } from './mirror.ts';
import * as world from './world.ts';

const { GEOS, HONG_KONG, IVORY_COAST, KOSOVO, LANDS, NORWAY, range, stock, total } = world;
const UN_FILES = world.unFiles();
const POPULATION = 'WPP2024_Population1JanuaryBySingleAgeSex_Medium_1950-2023.csv.gz';
const FERTILITY = 'WPP2024_Fertility_by_Age5.csv.gz';
const TABLES = Object.keys(world.EUROSTAT_TABLES);
const EUROSTAT_FILES = Object.fromEntries(
  TABLES.map((code) => [`estat_${code}.tsv.gz`, gzipSync(world.eurostatTsv(code))]),
);

const server = useServer();
const root = temporaryDirectory();
let mirror: Awaited<ReturnType<typeof startMirror>>;
beforeAll(async () => (mirror = await startMirror(UN_FILES)));
afterAll(async () => {
  await mirror.close();
  rmSync(root, { recursive: true });
});

const newFolder = () => mkdtempSync(join(root, 'files-'));
const write = (files: Record<string, string | Buffer>) => world.writeFiles(newFolder(), files);
const spool = newFolder();

/** Every command gets the mirror, so none can reach a publisher. */
const settings = () => ({
  KOHORTE_URL: server.url,
  KOHORTE_MIRROR: mirror.url,
  KOHORTE_DOWNLOAD_DIR: join(root, 'cache'),
  TMPDIR: spool,
});
const kohorte = (args: string[], env: Environment = {}) => runCommand(args, { ...settings(), ...env });

async function json(args: string[], env?: Environment) {
  const { code, stdout, stderr } = await kohorte([...args, '--json'], env);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

async function valuesOf(id: string, measure: string, year: number, sex = 'FEMALE'): Promise<number[]> {
  const text = `query ($id: ID!) { dataset(id: $id) { values(measure: ${measure}, year: ${year}, sex: ${sex}) { values } } }`;
  return (await server.query(text, { id })).dataset.values.values;
}

const counts = () => server.query('{ datasets { totalCount } scenarios { totalCount } runs { totalCount } }');

describe('kohorte country', () => {
  const NOR = ['country', 'NOR', '--end-year', '2035', '--paths', '20'];

  test("ends with the UN's own variant among the scenarios, and a second run adds nothing", async () => {
    mirror.troubles.push(truncate, undefined, answerWith(503));
    const { dataset, forecast } = await json(NOR);
    expect(dataset.name).toBe('Norway (UN 2024)');
    // 1 January 2024 is our 31 December 2023.
    expect(await valuesOf(dataset.id, 'POPULATION', 2023)).toEqual(stock(NORWAY, 2024)[1]);
    expect((await valuesOf(dataset.id, 'DEATH_RATE', 2030, 'MALE')).at(-1)).toBe(
      world.deathRate(2030, 0, 100),
    );
    expect((await valuesOf(dataset.id, 'FERTILITY_RATE', 2030))[3]).toBeCloseTo(
      world.birthsPer1000(2030, 25) / 1000,
      9,
    );
    expect(await valuesOf(dataset.id, 'SEX_RATIO_AT_BIRTH', 2030)).toEqual([world.BOYS_PER_GIRL]);
    expect(await valuesOf(dataset.id, 'NET_MIGRATION', 2030)).toEqual([world.netMigrants(NORWAY) / 2]);
    expect(forecast.medium.baseYear).toBe(2023);
    expect(forecast.published.projection.population.values.map(Math.round)).toEqual(
      range(2024, 2036).map((year) => total(NORWAY, year)),
    );
    expect(forecast.run.forecast.paths).toBe(20);
    expect(forecast.explorer).toBe(`${server.url}/?scenario=${forecast.medium.id}&run=${forecast.run.id}`);

    for (const file of ['assumptions.csv?', 'series.csv?comments=true&', 'scenario.json?']) {
      const text = await (await server.request(`/export/${file}scenario=${forecast.published.id}`)).text();
      expect(text).toMatch(/United Nations.*World Population Prospects 2024.*CC BY 3\.0 IGO/);
    }

    const { project } = await server.query(
      `{ project(assumptions: { datasetId: "${dataset.id}", endYear: 2030 }) { baseYear backtest { warnings { code } } } }`,
    );
    expect([project.baseYear, project.backtest.warnings[0].code]).toEqual([2023, 'BACKTEST_ON_PROJECTION']);
    const reversed = await json(['import', ...write(UN_FILES).reverse(), '--country', 'NOR']);
    expect(reversed.dataset.id).toBe(dataset.id);

    const before = [await counts(), mirror.requests.length];
    const { stdout } = await kohorte(NOR);
    expect([await counts(), mirror.requests.length]).toEqual(before);
    expect(stdout).toContain(forecast.explorer);
    expect(stdout).toMatch(
      new RegExp(`2035 published\nPopulation .* ${total(NORWAY, 2036).toLocaleString('en')}\n`),
    );

    await server.mutateById('scenarioDelete', forecast.low.id);
    const again = await json(NOR);
    expect(again.dataset.id).toBe(dataset.id);
    expect(again.forecast.low.id).not.toBe(forecast.low.id);
  });

  test("takes Eurostat's tables from its API, or its bulk files from a folder", async () => {
    const args = ['country', 'greece', '--source', 'eurostat', '--end-year', '2030', '--paths', '0'];
    const { dataset, forecast } = await json(args);
    expect(await valuesOf(dataset.id, 'POPULATION', 2024)).toEqual(stock(GEOS.EL, 2025)[1]);
    expect(await valuesOf(dataset.id, 'POPULATION', 2015)).toHaveLength(86);
    expect(await valuesOf(dataset.id, 'DEATHS', 2023)).toEqual(world.deaths(GEOS.EL, 2023)[1]);
    expect(forecast.published).toBeNull();
    expect(forecast.medium.projection.population.values.at(-1) / total(GEOS.EL, 2031)).toBeCloseTo(1, 1);
    const { source } = (await server.query(`{ dataset(id: "${dataset.id}") { source } }`)).dataset;
    expect(source).toMatch(/^Eurostat.*source is acknowledged/);

    const folder = newFolder();
    world.writeFiles(folder, EUROSTAT_FILES);
    const fromFolder = await json(args, { KOHORTE_MIRROR: folder });
    expect(fromFolder.forecast.medium.projection).toEqual(forecast.medium.projection);
  });

  test('names what is wrong, and stores nothing', async () => {
    const before = [await counts(), mirror.requests.length];
    const results = await Promise.all([
      kohorte(['country', 'Norwey']),
      kohorte(['country', 'NOR'], { KOHORTE_MIRROR: newFolder() }),
      kohorte(['country', 'NOR'], { KOHORTE_MIRROR: 'ftp://127.0.0.1/wpp' }),
    ]);
    expect(results.map(({ code, stderr }) => `${code} ${stderr}`)).toEqual([
      expect.stringMatching(/^1 error: No country is called "Norwey". Near matches: Norway/),
      expect.stringMatching(/^1 error: The folder .* lacks:\n.*1950-2023.csv.gz, from https:/),
      expect.stringMatching(/^1 error: KOHORTE_MIRROR must be a folder, or/),
    ]);
    expect([await counts(), mirror.requests.length]).toEqual(before);
  });
});

describe('kohorte import --country', () => {
  test('reads a zipped file, a name with a comma, and the variant that is asked for', async () => {
    const zip = zipSync({ 'notes.csv': Buffer.from('a,b'), 'table.csv': gunzipSync(UN_FILES[FERTILITY]) });
    const paths = write({ 'WPP2022_Fertility_by_Age5.zip': Buffer.from(zip) });
    const { dataset } = await json([
      'import',
      ...paths,
      '--country',
      'china, hong kong sar',
      '--where',
      'Variant=High',
    ]);
    expect(dataset.name).toBe(`${HONG_KONG.name} (UN 2022)`);
    expect((await valuesOf(dataset.id, 'FERTILITY_RATE', 2016))[3]).toBeCloseTo(0.105 * 1.25, 9);
  });

  test("reads Eurostat's SDMX-CSV, with mothers by completed age", async () => {
    const paths = write(
      Object.fromEntries(TABLES.map((code) => [`${code}.gz`, gzipSync(world.eurostatCsv(code))])),
    );
    const { dataset } = await json(['import', ...paths, '--country', 'GBR']);
    expect(await valuesOf(dataset.id, 'POPULATION', 2022, 'MALE')).toEqual(stock(GEOS.UK, 2023)[0]);
    expect((await valuesOf(dataset.id, 'FERTILITY_RATE', 2016)).slice(0, 2)).toEqual([0.0002, 0.008]);
  });

  test('refuses what it cannot be sure of, and stores nothing', async () => {
    const text = gunzipSync(UN_FILES[POPULATION]).toString();
    const cases: [string | Buffer, string, RegExp][] = [
      [UN_FILES[POPULATION].subarray(0, -100), 'CIV', /damaged or cut short/],
      [text.slice(0, -30), 'CIV', /cut short: its last line/],
      [text, 'SWE', /has no rows for Sweden/],
      [text, 'Wold', /Near matches: World \(900\)/],
      [text.replaceAll('Medium', 'High'), 'NOR', /has no Variant "Medium", but "High"/],
      [text.replace('\n', '\n1,2\n'), 'NOR', /line 2: it names no place/],
      ['age,male,female\n0+,1,2\n', 'NOR', /does not start like the UN's or Eurostat's files/],
      [world.eurostatJson('demo_pjan', new URLSearchParams('geo=EL')), 'NOR', /has no rows for Norway/],
    ];
    const before = await counts();
    const results = await Promise.all(
      cases.map(([content, country]) =>
        kohorte(['import', ...write({ file: content }), '--country', country]),
      ),
    );
    expect(results.map(({ code, stderr }) => [code, stderr])).toEqual(
      cases.map(([, , message]) => [1, expect.stringMatching(message)]),
    );
    expect(await counts()).toEqual(before);
    expect(readdirSync(spool)).toEqual([]);
  });
});

describe('kohorte import --all-countries', () => {
  test('leaves out the groups, and goes on after a country that fails', async () => {
    const rowsOf = (lands: world.Land[], year: number) =>
      world.unPopulation(lands, [year]).replace(/^.*\r\n/, '');
    // Megabytes lie between a country's years, so its rows are written in several pieces.
    const text =
      world.unPopulation(LANDS, [2020]) + rowsOf([world.WORLD], 2019).repeat(1000) + rowsOf(LANDS, 2021);
    const paths = write({
      [POPULATION]: text.replace(/(Hong Kong.*,7,7,1,)[\d.]+/, '$1many').replaceAll('100+', '100'),
      [FERTILITY]: world.unFertility(LANDS.slice(0, -1), [2020]).replaceAll('\n', ''),
    });
    const { code, stdout, stderr } = await kohorte(['import', ...paths, '--all-countries', '--json']);
    const results = JSON.parse(stdout);
    expect(results.map(({ country, error }) => [country, error])).toEqual([
      [HONG_KONG.name, expect.stringMatching(/"many"/)],
      [IVORY_COAST.name, undefined],
      [KOSOVO.name, expect.stringMatching(/Age5.csv.gz has no rows for Kosovo/)],
      [NORWAY.name, undefined],
    ]);
    expect(await valuesOf(results[1].dataset.id, 'POPULATION', 2019)).toEqual(stock(IVORY_COAST, 2020)[1]);
    const { dataset } = await server.query(
      `{ dataset(id: "${results[3].dataset.id}") { values(measure: POPULATION, year: 2020, sex: MALE) { values lastIsOpen } } }`,
    );
    expect(dataset.values).toEqual({ values: stock(NORWAY, 2021)[0], lastIsOpen: true });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/Failed: China, Hong Kong SAR; Kosovo/)]);
  });

  test("takes the UN's list of locations for what is a country", async () => {
    const places = ['900\tWorld', '830\tChannel Islands', '233\tEstonia', '62\tSouth-Central Asia'];
    const rows = places.flatMap((place, index) => [`${place}\t0-4\t1.5\t${index}.25`, `${place}\t5+\t8\t9`]);
    const paths = write({
      'popF.txt': ['country_code\tname\tage\t2015\t2020', ...rows].join('\n'),
      'UNlocations.txt':
        'name\tcountry_code\tlocation_type\nEstonia\t233\t4\nSouth-Central Asia\t62\t3\nNiue\t570\t4',
    });
    const results = await json(['import', ...paths, '--all-countries']);
    expect(results.map(({ dataset }) => dataset.name)).toEqual(['Channel Islands (UN)', 'Estonia (UN)']);
    expect(await valuesOf(results[1].dataset.id, 'POPULATION', 2020)).toEqual([2250, 9000]);
    const { dataset } = await server.query(
      `{ dataset(id: "${results[1].dataset.id}") { lastObservedYear } }`,
    );
    expect(dataset.lastObservedYear).toBe(2020);
  });
});

test('the examples of docs/countries.md work', async () => {
  const cwd = newFolder();
  world.writeFiles(cwd, { ...UN_FILES, ...EUROSTAT_FILES });
  const command = [process.execPath, ...nodeArguments()].map((word) => `"${word}"`).join(' ');
  const examples = PAGES.flatMap(blocksOf).filter(({ info }) => info === 'sh mirrored');
  expect(examples.length).toBeGreaterThan(2);
  // Fewer paths than by default, to save time.
  const preamble = `set -e; npx() { shift; ${command} "$@" $([ $1 = country ] && echo --paths 20); }`;
  const script = [preamble, ...examples.map(({ text }) => text)].join('\n');
  await promisify(execFile)('bash', ['-c', script], { cwd, env: { ...INHERITED, ...settings() } });
});
