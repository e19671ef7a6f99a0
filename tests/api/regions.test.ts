import { useServer } from '../support/server.ts';

const server = useServer();
const REFERENCE = { basedOn: 'demo-canton-reference' };
const PROJECT = (fields) =>
  `query ($assumptions: AssumptionsInput!) { project(assumptions: $assumptions) { ${fields} } }`;
const project = async (fields, assumptions: object = REFERENCE) =>
  (await server.query(PROJECT(fields), { assumptions })).project;
const sum = (values) => values.reduce((a, b) => a + b, 0);
const file = (name, lines, more = {}) => ({
  name,
  contentBase64: Buffer.from(lines.join('\n')).toString('base64'),
  ...more,
});

test('the invented canton says so, and lists its levels and tables', async () => {
  const { scenario } = await server.query(`{
    scenario(id: "demo-canton-high") {
      name description
      dataset {
        source nationalities levels { name regions { name zones } }
        north: values(measure: POPULATION, year: 2024, sex: MALE, region: "North") { values }
        south: values(measure: POPULATION, year: 2024, sex: MALE, region: "South") { values }
        whole: values(measure: POPULATION, year: 2024, sex: MALE) { values }
        share: values(measure: NATIONAL_BIRTH_SHARE, year: 2021, sex: FEMALE, nationality: FOREIGN) { values }
        absent: values(measure: EMIGRATION_RATE, year: 2021, sex: MALE, region: "North") { values }
      }
    }
  }`);
  const { source, nationalities, levels, north, south, whole, share, absent } = scenario.dataset;
  for (const text of [scenario.name, scenario.description, source]) expect(text).toMatch(/invented/i);
  expect(nationalities).toEqual(['NATIONAL', 'FOREIGN']);
  expect(levels.map(({ name }) => name)).toEqual(['zone', 'district', 'association', 'areaType']);
  expect(levels[3].regions).toContainEqual({ name: 'Rural', zones: ['Greenhill', 'Highvale'] });
  expect(north.values.map((count, age) => count + south.values[age])).toEqual(whole.values);
  expect([share.values[30], absent]).toEqual([0.25, null]);
});

test('the parts of a breakdown add up and balance, at no further SQL statement', async () => {
  const series = ['population', 'births', 'deaths', 'netMigration', 'naturalisations']
    .map((name) => `${name} { values }`)
    .join(' ');
  const counted = async (fields) => {
    const before = await server.metric('kohorte_sql_statements_total');
    const result = await project(fields);
    return { ...result, statements: (await server.metric('kohorte_sql_statements_total')) - before };
  };
  await project(series);
  const whole = await counted(series);
  const { breakdown, statements } = await counted(
    `breakdown(levels: ["district", "areaType"], byNationality: true) { name projection { ${series} } }`,
  );
  expect(statements).toBeLessThanOrEqual(whole.statements);
  expect(breakdown).toHaveLength(10);
  expect(breakdown[1].name).toBe('North / Urban / FOREIGN');
  for (const name of ['population', 'births', 'deaths', 'netMigration', 'naturalisations']) {
    expect(sum(breakdown.map(({ projection }) => projection[name].values.at(-1)))).toBeCloseTo(
      whole[name].values.at(-1),
      6,
    );
  }
  for (const { projection } of breakdown) {
    const [people, births, deaths, net, naturalised] = Object.values(projection).map(({ values }) => values);
    expect(people[1] - people[0]).toBeCloseTo(births[0] - deaths[0] + net[0] + naturalised[0], 6);
  }
});

test("a subpopulation has a projection's fields, and an indicator reaches the same people", async () => {
  const kinds = ['INTERNATIONAL', 'INTERCANTONAL', 'INTERNAL'];
  const { subpopulation: part, series } = await project(`
    series(indicator: { kind: POPULATION, region: "Rural", nationality: FOREIGN }) { at(year: 2030) }
    subpopulation(region: "Rural", nationality: FOREIGN) {
      pyramid(year: 2030) { total }
      netMigration { at(year: 2030) }
      ${kinds.map((kind) => `${kind}: moves(kind: ${kind}) { net { at(year: 2030) } }`).join(' ')}
      accounts(year: 2030) { closing }
      rates(year: 2030) { men: netMigration(sex: MALE) women: netMigration(sex: FEMALE) }
      lifeExpectancy(sex: FEMALE) { at(year: 2054) }
      levels { regions { name } }
      warnings { code }
    }`);
  expect(series.at).toBeCloseTo(part.pyramid.total, 9);
  expect(sum(part.accounts.closing)).toBeCloseTo(part.pyramid.total, 9);
  expect(sum(kinds.map((kind) => part[kind].net.at))).toBeCloseTo(part.netMigration.at, 9);
  expect(sum([...part.rates.men, ...part.rates.women])).toBeCloseTo(part.netMigration.at, 9);
  expect(part.lifeExpectancy.at).toBeCloseTo(88.5, 6);
  expect(part.levels[0].regions).toEqual([{ name: 'Greenhill' }, { name: 'Highvale' }]);
  expect(part.warnings).toContainEqual({ code: 'SMALL_POPULATION' });
});

test('regional settings are saved, read back, used and cleared, and their steps are memoized', async () => {
  const settings = {
    regionalHistory: { fromYear: 2022, toYear: 2024 },
    regionalFactors: [{ region: 'Rural', kind: 'FERTILITY', value: 1.5 }],
    regionalKeys: [{ region: 'Oldtown', kind: 'INTERNATIONAL', share: 0.8, sex: 'MALE' }],
    internalMoves: false,
    holdToCanton: true,
    intercantonalMoves: 'NET',
  };
  const FIELDS = `scenario {
    regionalHistory { fromYear toYear } regionalFactors { region kind value } regionalKeys { region kind share sex }
    internalMoves holdToCanton intercantonalMoves
    projection {
      zoneFactors(kind: FERTILITY) { zone value years }
      zoneKeys(kind: INTERNATIONAL, nationality: FOREIGN, sex: MALE) { shares }
      immigration { unit }
    }
  }`;
  const id = await server.saveScenario({ ...REFERENCE, ...settings, endYear: 2034 });
  const run = async () =>
    (await server.mutateById('scenarioRun', id, 'run { stepsComputed stepsReused }')).run;
  const update = async (assumptions) =>
    (await server.mutate('scenarioUpdate', { id, assumptions }, FIELDS)).scenario;
  expect(await run()).toEqual({ stepsComputed: 10, stepsReused: 0 });

  const { projection, ...saved } = await update({
    adjustments: [{ target: 'INTERCANTONAL_IMMIGRATION', factor: 2, fromYear: 2031 }],
  });
  expect(saved).toEqual(settings);
  expect(projection.zoneFactors[5]).toEqual({ zone: 'Highvale', value: 1.5, years: [2022, 2023, 2024] });
  expect(projection.zoneKeys[0].shares[30]).toBeCloseTo(0.8, 12);
  expect(projection.immigration).toBeNull();
  expect(await run()).toEqual({ stepsComputed: 4, stepsReused: 6 });

  const cleared = await update(Object.fromEntries(Object.keys(settings).map((name) => [name, null])));
  expect(cleared).toMatchObject({
    regionalHistory: null,
    regionalFactors: [],
    holdToCanton: false,
    intercantonalMoves: 'RATES',
  });
  expect(await run()).toEqual({ stepsComputed: 10, stepsReused: 0 });
});

describe("files in the Swiss offices' layout", () => {
  const cells = ['ch', 'int'].flatMap((nat) =>
    ['m', 'f'].flatMap((sex) => [...Array(101).keys()].map((age) => ({ nat, sex, age }))),
  );
  const rows = (write) =>
    cells.map(({ nat, sex, age }) => `${nat},${sex},${age},${write({ nat, sex, age })}`);
  const stocks = (year, sizes) =>
    file(`population-${year}.csv`, [
      'nat,sex,age,year,spatial_unit,n',
      ...Object.entries(sizes).flatMap(([zone, size]) => rows(() => `${year},${zone},${size}`)),
    ]);
  const variant = (scen, arrivals) =>
    rows(
      ({ nat, sex, age }) =>
        `2019,${scen},Canton,${sex === 'f' && age === 30 ? 0.1 : 0},0.25,0.02,0.03,0.01,${arrivals},8,${nat === 'int' ? 0.05 : 0}`,
    );
  const parameters = file(
    'parameters.csv',
    [
      'nat,sex,age,year,scen,spatial_unit,birthrate,int_mothers,mor,emi_int,emi_nat,imm_int_n,imm_nat_n,acq',
      ...variant('reference', 12),
      ...variant('high', 32),
    ],
    { where: [{ column: 'scen', value: 'high' }] },
  );
  const imported = async (...files) => {
    const { dataset, userErrors } = await server.mutate(
      'datasetImport',
      { name: 'Canton', files },
      'dataset { id }',
    );
    expect(userErrors).toEqual([]);
    return dataset.id;
  };
  const swiss = (datasetId) => ({ datasetId, baseYear: 2018, endYear: 2020, method: 'SWISS' });
  // 1000 * (0.98 - 0.09 * 0.99) + (32 + 8) * 0.99
  const FOREIGNERS_AT_40 = 930.5;

  test('project as they are, and are back-tested against another dataset', async () => {
    const [datasetId, observedId] = [
      await imported(stocks(2018, { Canton: 1000 }), parameters),
      await imported(stocks(2019, { Canton: 950 })),
    ];
    const { subpopulation } = await project(
      `subpopulation(region: "Canton", nationality: FOREIGN) {
        pyramid(year: 2019) { male }
        backtest(datasetId: "${observedId}", bySex: true) { byAgeGroup { label errors { cells meanPercentageError rmse } } }
      }`,
      swiss(datasetId),
    );
    expect(subpopulation.pyramid.male[40]).toBeCloseTo(FOREIGNERS_AT_40, 9);
    expect(subpopulation.backtest.byAgeGroup[40]).toEqual({
      label: '40',
      errors: {
        cells: 2,
        meanPercentageError: expect.closeTo(-1950 / 950, 9),
        rmse: expect.closeTo(19.5, 9),
      },
    });
  });

  test("take zones and a user's zone table, whose names stay text", async () => {
    const table = file('zones.csv', ['zone,district', '1,<b>Nord</b>', '2,<b>Nord</b>', '3,Süd']);
    const datasetId = await imported(stocks(2018, { 1: 500, 2: 300, 3: 200 }), parameters, table);
    const { breakdown } = await project(
      'breakdown(levels: ["district"]) { name projection { subpopulation(nationality: FOREIGN) { pyramid(year: 2019) { male } } } }',
      swiss(datasetId),
    );
    expect(
      breakdown.map(({ name, projection }) => [name, projection.subpopulation.pyramid.male[40]]),
    ).toEqual([
      ['<b>Nord</b>', expect.closeTo(0.8 * FOREIGNERS_AT_40, 9)],
      ['Süd', expect.closeTo(0.2 * FOREIGNERS_AT_40, 9)],
    ]);
  });
});

test('a German scenario is back-tested against its own dataset', async () => {
  const { backtest } = await project(
    'backtest(openAge: 0, toYear: 2018) { byYear { year errors { observed mape } } }',
    { basedOn: 'de2010-F1-M1-W1' },
  );
  expect(backtest.byYear).toMatchObject([{ year: 2018, errors: { observed: 83_019_213 } }]);
  // The projection assumed 100,000 migrants a year, and about 500,000 came.
  expect(backtest.byYear[0].errors.mape).toBeGreaterThan(1);
});

test.each([
  ['subpopulation(region: "Atlantis") { baseYear }', REFERENCE, 'NOT_FOUND', ['region']],
  ['breakdown(levels: ["zone", "county"]) { name }', REFERENCE, 'INVALID_INPUT', ['levels', '1']],
  ['accounts(year: 2024) { closing }', REFERENCE, 'INVALID_INPUT', ['year']],
  ['backtest { overall { mape } }', REFERENCE, 'INVALID_INPUT', ['datasetId']],
  ['backtest(datasetId: "none") { overall { mape } }', REFERENCE, 'NOT_FOUND', ['datasetId']],
  [
    'subpopulation(nationality: FOREIGN) { baseYear }',
    { basedOn: 'de16-G2-L2-W2' },
    'INVALID_INPUT',
    ['nationality'],
  ],
  [
    'baseYear',
    { ...REFERENCE, regionalFactors: [{ region: 'X', kind: 'FERTILITY', value: 1 }] },
    'NOT_FOUND',
    ['assumptions', 'regionalFactors', '0', 'region'],
  ],
])('%s is refused, naming its field', async (fields, assumptions, code, field) => {
  expect(await server.error(PROJECT(fields), { assumptions })).toMatchObject({ code, field });
});
