import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_IMPORT_BYTES } from '../../src/import/common/file-limits.ts';
import { GENESIS, lifeTableSheet, LONG, workbook, WPP } from '../import/samples.ts';
import { temporaryDirectory } from '../support/database.ts';
import { runCommand } from '../support/process.ts';
import { useServer } from '../support/server.ts';

const server = useServer();

const file = (content, hints = {}) => ({
  name: 'town.csv',
  contentBase64: Buffer.from(content).toString('base64'),
  ...hints,
});
const run = (input, selection = 'dataset { id }') =>
  server.mutate('datasetImport', { name: 'Town', ...input }, selection);
const stored = async () => (await server.query('{ datasets { totalCount } }')).datasets.totalCount;
const men = async (id, year = 2020) =>
  (
    await server.query(
      'query ($id: ID!, $year: Int!) { dataset(id: $id) { values(measure: POPULATION, year: $year, sex: MALE) { values } } }',
      { id, year },
    )
  ).dataset?.values.values;

describe('datasetImport', () => {
  test('warnings come most severe first, with their values and their file', async () => {
    const heading = 'Population on 1 January 2021\nage,male,female\n';
    const { warnings } = await run(
      {
        dryRun: true,
        files: [
          file(`${heading}0,100,\n1,110,120\n2+,130,140`),
          file(`${heading.replace('2021', '2022')}0,100,90\n1+,110,120\nTotal,250,210`, {
            name: 'later.csv',
          }),
        ],
      },
      'warnings { code severity params }',
    );
    expect(warnings.map(({ code, severity, params }) => [severity, code, params.file])).toEqual([
      ['SERIOUS', 'TOTAL_MISMATCH', 'later.csv'],
      ['CAUTION', 'MISSING_CELLS', 'town.csv'],
      ['INFO', 'STOCK_OF_1_JANUARY', 'town.csv'],
      ['INFO', 'STOCK_OF_1_JANUARY', 'later.csv'],
    ]);
    expect(warnings.slice(0, 2).map(({ params }) => params)).toMatchObject([
      { caseCount: 1, cases: [{ rowName: 'row 5', column: 'male', total: 250, sum: 210 }] },
      { caseCount: 1, cases: [{ measure: 'POPULATION', sex: 'FEMALE', year: 2020, ages: [0] }] },
    ]);
  });

  test('a warning lists the first five cases, and counts all', async () => {
    const rows = [2015, 2016, 2017, 2018, 2019, 2020, 2021].map((year) => `${year},0,10,\n${year},1+,10,10`);
    const files = [file(['year,age,male,female', ...rows].join('\n'), { measure: 'POPULATION' })];
    const { warnings } = await run({ dryRun: true, files }, 'warnings { code message params }');
    const { message, params } = warnings.find(({ code }) => code === 'MISSING_CELLS');
    expect(message).toMatch(/in 2019 at age 0; and 2 more\.$/);
    expect([params.caseCount, params.cases.map(({ year }) => year)]).toEqual([
      7,
      [2015, 2016, 2017, 2018, 2019],
    ]);
  });

  test('a town projects from its own files', async () => {
    const byAge = (header, line) =>
      [header, ...Array.from({ length: 101 }, (_, age) => line(age))].join('\n');
    const { dataset } = await run({
      files: [
        file(byAge('Einwohner am 01.01.2021\nAlter;männlich;weiblich', (age) => `${age};100;200`)),
        file(
          byAge('age,qx male,qx female', (age) => `${age},0.01,0.02`),
          { year: 2020 },
        ),
        file('age,2020\n29,0.5\n30,0.25', { measure: 'FERTILITY_RATE' }),
      ],
    });
    const { project } = await server.query(
      'query ($id: ID!) { project(assumptions: { datasetId: $id, baseYear: 2020, endYear: 2021 }) { population(sex: FEMALE, fromAge: 50, toAge: 50) { values } totalFertilityRate { at(year: 2021) } } }',
      { id: dataset.id },
    );
    expect(project.population.values).toEqual([200, expect.closeTo(200 * 0.98, 6)]);
    expect(project.totalFertilityRate.at).toBeCloseTo(0.75, 9);
  });

  test('migrants without ages are spread, and five-year periods over five years', async () => {
    const moves = [
      'period,sex,net_migration',
      '2025-2030,m,200',
      '2025-2030,f,300',
      '2030-2035,m,200',
      '2030-2035,f,300',
    ];
    const { dataset } = await run({ basedOn: 'de', files: [file(moves.join('\n'))] });
    const { project } = await server.query(
      'query ($id: ID!) { project(assumptions: { datasetId: $id, baseYear: 2024, endYear: 2035, migration: { observed: true } }) { netMigration { values } } }',
      { id: dataset.id },
    );
    expect(project.netMigration.values.slice(-10)).toEqual(Array(10).fill(expect.closeTo(100, 6)));
  });

  test('a repeated idempotencyKey gives the first dataset and the same report', async () => {
    const before = await stored();
    const input = { idempotencyKey: 'town', files: [file(LONG)] };
    const once = (changes) => run({ ...input, ...changes }, 'dataset { id } files { measures { years } }');
    await once({ dryRun: true });
    const [first, second] = await Promise.all([once(), once()]);
    expect(first.userErrors).toEqual([]);
    expect([second, await once()]).toEqual([first, first]);
    for (const changes of [
      { name: 'Other' },
      { files: [file(GENESIS)] },
      { files: [file(LONG, { sex: 'MALE' })] },
    ])
      expect((await once(changes)).userErrors).toMatchObject([
        { code: 'CONFLICT', field: ['input', 'idempotencyKey'] },
      ]);
    expect(await stored()).toBe(before + 1);
  });

  test('a dry run reports what was understood and stores nothing', async () => {
    const before = await stored();
    const { dataset, files } = await run(
      { dryRun: true, files: [file(GENESIS)] },
      'dataset { id years(measure: POPULATION) } files { format decimalMark totalsChecked columns { name role } measures { measure unit years nationalities fromAge toAge lastIsOpen stockDate totals { sex value } } }',
    );
    expect(dataset.years).toEqual([2031]);
    expect(files[0].columns.slice(0, 3)).toEqual([
      { name: 'A', role: 'YEAR' },
      { name: 'B', role: 'AGE' },
      { name: 'Deutsche männlich', role: 'VALUE' },
    ]);
    expect(files[0]).toMatchObject({ format: 'GENESIS_TABLE', decimalMark: 'COMMA', totalsChecked: 4 });
    expect(files[0].measures).toEqual([
      {
        measure: 'POPULATION',
        unit: 'THOUSANDS',
        years: [2031],
        nationalities: ['NATIONAL', 'FOREIGN'],
        fromAge: 0,
        toAge: 2,
        lastIsOpen: true,
        stockDate: 'END_OF_YEAR',
        totals: [
          { sex: 'MALE', value: 597500 },
          { sex: 'FEMALE', value: 708000 },
        ],
      },
    ]);
    expect([await stored(), await men(dataset.id)]).toEqual([before, undefined]);
  });

  test('one faulty file refuses them all', async () => {
    const before = await stored();
    const files = [file(LONG), file(LONG.replace('990', 'many'), { name: 'second.csv' })];
    expect(await run({ files }, 'dataset { id } files { name } warnings { code }')).toEqual({
      dataset: null,
      files: [],
      warnings: [],
      userErrors: [
        {
          code: 'UNREADABLE_FILE',
          field: ['input', 'files', '1'],
          message: expect.stringMatching(/"second.csv": In row 6, column D/),
        },
      ],
    });
    expect(await stored()).toBe(before);
  });

  test('basedOn keeps the other tables, their credit and the original', async () => {
    const original = await men('de', 2018);
    const { dataset, warnings } = await run(
      { basedOn: 'de', files: [file(LONG.replaceAll('2020', '2018'))] },
      'dataset { id source measures } warnings { code }',
    );
    expect(dataset).toMatchObject({
      source: expect.stringContaining('Destatis'),
      measures: expect.arrayContaining(['FERTILITY_RATE']),
    });
    expect(warnings).toEqual([{ code: 'TABLES_REPLACED' }]);
    expect(await men(dataset.id, 2018)).toEqual([1200, 980.5, 31000]);
    expect(await men('de', 2018)).toEqual(original);
  });

  test('takes a workbook as a data URL', async () => {
    const contentBase64 = `data:application/octet-stream;base64,${workbook({ A: lifeTableSheet('2029-2031', 0.004) }).toString('base64')}`;
    const { dataset } = await run(
      { files: [{ name: 'a', contentBase64 }] },
      'dataset { years(measure: DEATH_PROBABILITY) }',
    );
    expect(dataset.years).toEqual([2030]);
  });

  test.each([
    [{ files: [] }, 'INVALID_INPUT', 'files'],
    [{ name: ' ' }, 'INVALID_INPUT', 'name'],
    [{ basedOn: 'nowhere' }, 'NOT_FOUND', 'basedOn'],
    [{ files: [{ name: 'a', contentBase64: LONG }] }, 'INVALID_INPUT', 'files.0.contentBase64'],
    [{ files: [file(LONG, { year: 20 })] }, 'INVALID_INPUT', 'files.0.year'],
    [{ files: [file(LONG, { encoding: 'klingon' })] }, 'INVALID_INPUT', 'files.0.encoding'],
    [
      { files: [file(LONG, { columns: [{ column: 'height', role: 'AGE' }] })] },
      'UNREADABLE_FILE',
      'files.0.columns',
    ],
    [{ files: [file(WPP)] }, 'UNREADABLE_FILE', 'files.0.where'],
  ])('bad input %# names its field', async (input, code, field) => {
    expect((await run({ files: [file(LONG)], ...input })).userErrors).toMatchObject([
      { code, field: ['input', ...field.split('.')] },
    ]);
  });

  test('files past the limit are refused', async () => {
    const { userErrors } = await run({ files: [file(Buffer.alloc(MAX_IMPORT_BYTES + 1))] });
    expect(userErrors).toMatchObject([{ code: 'LIMIT_EXCEEDED', message: expect.stringContaining('32 MB') }]);
  });
});

describe('kohorte import', () => {
  const directory = temporaryDirectory();
  const [town, world] = [join(directory, 'town.csv'), join(directory, 'world.csv')];
  const command = (...args) => runCommand(['import', ...args], server.database.env);
  beforeAll(() => {
    writeFileSync(town, LONG);
    writeFileSync(world, WPP);
  });
  afterAll(() => rmSync(directory, { recursive: true }));

  test('works while the server runs, with hints for one file', async () => {
    const { code, stdout } = await command(
      town,
      world,
      '--hints',
      'world.csv={"where":[{"column":"LocID","value":"1"}]}',
    );
    expect(code).toBe(0);
    expect(stdout).toContain(
      'POPULATION 2020: ages 0-2+; MALE and FEMALE; counted at END_OF_YEAR; total 68,271 in 2020',
    );
    expect(await men(/"town" with the id (\S+)/.exec(stdout)![1], 2031)).toEqual([837944, 1001]);
  });

  test.each([
    [[world], /^error: File ".*world.csv": It holds several populations.*--where.*\n$/],
    [[join(directory, 'absent.csv')], /^error: Cannot read .*no such file\.\n$/],
  ])('failure %# is one line', async (args, stderr) => {
    expect(await command(...args)).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(stderr) });
  });

  test('works without a server', async () => {
    await server.stop();
    const { stdout } = await command(world, '--where', 'LocID=1', '--json');
    await server.start();
    expect(await men(JSON.parse(stdout).dataset.id, 2031)).toEqual([837944, 1001]);
  });
});
