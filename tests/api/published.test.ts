import { importFiles, inventedProspects } from '../support/invented-prospects.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const atlantis = inventedProspects();
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

const save = (input: object, selection = 'published { id name tags } warnings { code }') =>
  server.mutate('datasetProject', { baseYear: 2020, published: true, paths: 0, ...input }, selection);
const PROJECT = (selection: string) =>
  `query ($input: AssumptionsInput!) { project(assumptions: $input) { ${selection} } }`;
const project = async (input: object, selection: string) =>
  (await server.query(PROJECT(selection), { input })).project;
const changed = (changes: object, selection: string) =>
  project({ basedOn: published.id, ...changes }, selection);
const without = (pattern: RegExp) =>
  importFiles(
    server,
    'Part',
    atlantis.files.filter(({ name }) => !pattern.test(name)),
  );
const PUBLISHED = {
  mortality: { published: true },
  fertility: { published: true },
  migration: { residual: true },
};
const TOTALS = 'population { values }';

let datasetId: string;
let published;
beforeAll(async () => {
  datasetId = await importFiles(server, 'Atlantis', atlantis.files);
  ({ published } = await save({ datasetId, method: 'LESLIE' }));
});

test('a residual passes over an old population with missing ages', async () => {
  const rows = (year, middle) =>
    ['male', 'female'].flatMap((sex) => [
      `${year},${sex},0-39,5000`,
      `${year},${sex},40-59,${middle}`,
      `${year},${sex},60+,1500`,
    ]);
  const residualOf = async (...stocks) => {
    const bytes = Buffer.from(['year,sex,age,population', ...stocks.flat()].join('\n'));
    const rates = atlantis.files.filter(({ name }) => !/pop|migra/i.test(name));
    const id = await importFiles(server, 'Gap', [...rates, { name: 'people.csv', bytes }]);
    const migration = { profile: { fromYear: 2017, toYear: 2020 } };
    return project({ datasetId: id, endYear: 2021, migration }, 'netMigration { values }');
  };
  const [first, last] = [rows(2016, 2400), rows(2020, 2600)];
  expect(await residualOf(first, rows(2018, '.'), last)).toEqual(await residualOf(first, last));
});

describe("the publisher's own projection", () => {
  test('is saved beside the automatic ones, and only on request', async () => {
    expect(published).toMatchObject({ name: 'Atlantis: published', tags: ['published'] });
    expect(await save({ datasetId, published: null }, 'published { id } low { name }')).toEqual({
      published: null,
      low: { name: 'Atlantis: low' },
      userErrors: [],
    });
  });

  test.each([2025, 2060, 2100])('meets the population of %i in every age group', async (year) => {
    const { pyramid, endYear } = await changed(
      {},
      `endYear pyramid(year: ${year}, groupWidth: 5, openAge: 100) { male female }`,
    );
    expect(endYear).toBe(2100);
    expect([pyramid.male, pyramid.female]).toEqual(
      [0, 1].map((sex) => atlantis.population(year, sex).map((count) => expect.closeTo(count, 3))),
    );
  });

  test("has each period's rates in its middle year, and about its migrants", async () => {
    const { tfr, women, boys, girls, netMigration } = await changed(
      {},
      `tfr: totalFertilityRate { at(year: 2053) } women: lifeExpectancy(sex: FEMALE) { at(year: 2053) }
      boys: births(sex: MALE) { at(year: 2053) } girls: births(sex: FEMALE) { at(year: 2053) } netMigration { years values }`,
    );
    expect(tfr.at).toBeCloseTo(atlantis.tfr(2050), 5);
    expect(women.at).toBeCloseTo(atlantis.lifeExpectancy(2050, 1), 1);
    expect(boys.at / girls.at).toBeCloseTo(atlantis.sexRatio(2050), 6);
    // The two methods differ by a few in 10,000 of the people in each period.
    const residual = sum(
      netMigration.values.filter((_, at) => netMigration.years[at] > 2050 && netMigration.years[at] <= 2055),
    );
    expect(Math.abs(residual - atlantis.netMigrants(2050))).toBeLessThan(0.001 * atlantis.total(2050));
  });

  test('can take migration as the published totals instead', async () => {
    const { population, netMigration } = await changed(
      { migration: { observed: true }, endYear: 2050 },
      'population { at(year: 2050) } netMigration { values }',
    );
    expect(sum(netMigration.values.slice(-5))).toBeCloseTo(atlantis.netMigrants(2045), 2);
    expect(Math.abs(population.at / atlantis.total(2050) - 1)).toBeLessThan(0.004);
  });

  test('is the same as ordinary input, as asInput, and after an export and an import', async () => {
    const { scenario } =
      await server.query(`{ scenario(id: "${published.id}") { asInput exportJson projection { ${TOTALS} }
      mortality { ... on MortalityComponent { published } } fertility { ... on FertilityComponent { published } }
      migration { ... on MigrationComponent { residual } } } }`);
    expect(scenario).toMatchObject(PUBLISHED);
    expect(await project({ datasetId, baseYear: 2020, endYear: 2100, ...PUBLISHED }, TOTALS)).toEqual(
      scenario.projection,
    );
    expect(await project(scenario.asInput, TOTALS)).toEqual(scenario.projection);
    const document = JSON.parse(scenario.exportJson);
    document.datasets[0].name = 'A copy';
    const copy = await server.mutate(
      'scenarioImport',
      { json: JSON.stringify(document) },
      `scenario { dataset { name } projection { ${TOTALS} } }`,
    );
    expect(copy.scenario).toEqual({ dataset: { name: 'A copy' }, projection: scenario.projection });
  });

  test('may pass a life expectancy of 95 late in the century without a warning', async () => {
    const longLived = inventedProspects({ mortality: 0.5 });
    expect(longLived.lifeExpectancy(2095, 1)).toBeGreaterThan(95);
    const input = {
      datasetId: await importFiles(server, 'Long', longLived.files),
      baseYear: 2020,
      ...PUBLISHED,
    };
    const { warnings } = await project(input, 'warnings { code }');
    expect(warnings).not.toContainEqual({ code: 'LIFE_EXPECTANCY_IMPLAUSIBLE' });
  });

  test('meets yearly populations of 31 December by single age, also where nobody is left', async () => {
    const count = (year: number, age: number) =>
      age > 95 && year === 2022 ? 0 : 1000 + 7 * ((age * year) % 13);
    const file = (name: string, years: number[], ages: number[], value, sexes = ['male', 'female']) => ({
      name,
      bytes: Buffer.from(
        [
          `year,sex,age,${name}`,
          ...years.flatMap((year) =>
            sexes.flatMap((sex) =>
              ages.map((age) => [year, sex, age === 100 ? '100+' : age, value(year, age)].join()),
            ),
          ),
        ].join('\n'),
      ),
    });
    const [years, ages] = [[2020, 2021, 2022, 2023], [...Array(101).keys()]];
    const id = await importFiles(server, 'Yearly', [
      file('population', years, ages, count),
      file('death rate', years, ages, (_, age) => (0.0001 * 1.085 ** age).toFixed(6)),
      file('fertility rate', years, ages.slice(20, 40), () => 0.1, ['female']),
    ]);
    const { a, b, warnings } = await project(
      { datasetId: id, baseYear: 2020, endYear: 2023, ...PUBLISHED },
      'a: pyramid(year: 2022, openAge: 100) { male } b: pyramid(year: 2023, openAge: 100) { male } warnings { code }',
    );
    expect([a.male, b.male]).toEqual(
      [2022, 2023].map((year) => ages.map((age) => expect.closeTo(count(year, age), 4))),
    );
    expect(warnings).toContainEqual({ code: 'SEX_RATIO_ASSUMED' });
    expect(warnings).not.toContainEqual({ code: 'EMIGRATION_CAPPED' });
  });
});

describe('changing it', () => {
  const MIGRANTS = 'rates(year: 2060) { netMigration(sex: FEMALE) fertility }';

  test("another fertility rate scales each year's own pattern, and keeps the migrants and the sex ratio", async () => {
    const selection = `${MIGRANTS} boys: births(sex: MALE) { at(year: 2053) } girls: births(sex: FEMALE) { at(year: 2053) }`;
    const [before, after] = [
      await changed({}, selection),
      await changed({ fertility: { totalFertilityRate: [{ year: 2020, value: 1.2 }] } }, selection),
    ];
    const scale = 1.2 / sum(before.rates.fertility);
    expect(after.rates).toEqual({
      netMigration: before.rates.netMigration,
      fertility: before.rates.fertility.map((rate) => expect.closeTo(rate * scale, 12)),
    });
    expect(after.boys.at / after.girls.at).toBeCloseTo(atlantis.sexRatio(2050), 6);
  });

  test('a life expectancy is reached from the published one of the base year', async () => {
    const selection =
      'lifeExpectancy(sex: MALE) { first: at(year: 2020) target: at(year: 2060) last: at(year: 2100) }';
    const lifeExpectancy = [{ year: 2060, male: 90, female: 92 }];
    const [before, after] = [
      await changed({}, selection),
      await changed({ mortality: { lifeExpectancy } }, selection),
    ];
    expect(after.lifeExpectancy).toMatchObject({
      first: before.lifeExpectancy.first,
      target: expect.closeTo(90, 6),
    });
    expect(after.lifeExpectancy.last).toBeGreaterThan(91);
  });

  test('another net migration is met, and asking for the residual again drops it', async () => {
    const id = await server.saveScenario({
      basedOn: published.id,
      migration: { net: [{ year: 2021, value: 30_000 }] },
    });
    const { netMigration } = await project({ basedOn: id }, 'netMigration { at(year: 2040) }');
    expect(netMigration.at).toBeCloseTo(30_000, 4);
    expect(await project({ basedOn: id, migration: { residual: true } }, TOTALS)).toEqual(
      await changed({}, TOTALS),
    );
  });

  test('an adjustment is not undone by the residual', async () => {
    const selection = 'population { at(year: 2025) } births { values }';
    const adjustments = [{ target: 'FERTILITY', factor: 0.5, fromYear: 2025, toYear: 2025 }];
    const [before, after] = [
      await changed({ endYear: 2025 }, selection),
      await changed({ endYear: 2025, adjustments }, selection),
    ];
    const unborn = before.births.values.at(-1) / 2;
    // All but the infants who would have died.
    expect((before.population.at - after.population.at) / unborn).toBeCloseTo(0.985, 2);
  });

  test('it can be simulated with pooled uncertainty', async () => {
    const scenarioId = await server.saveScenario({
      basedOn: published.id,
      endYear: 2040,
      pooledUncertainty: true,
    });
    const runId = await server.simulate({ scenarioId, paths: 100 });
    const { run } =
      await server.query(`{ run(id: "${runId}") { forecast { distribution(indicator: { kind: POPULATION }) {
      low: quantile(p: 0.1) { at(year: 2040) } high: quantile(p: 0.9) { at(year: 2040) } } } } }`);
    const { low, high } = run.forecast.distribution;
    expect([low.at < atlantis.total(2040), high.at > atlantis.total(2040)]).toEqual([true, true]);
  });

  test('beyond the publication its last rates are held, with a warning', async () => {
    const { warnings } = await changed({ endYear: 2150 }, 'warnings { code params }');
    expect(warnings.flatMap(({ code, params }) => (code === 'RATES_FROZEN' ? params.subject : []))).toEqual([
      'mortality',
      'fertility',
      'migration',
    ]);
  });
});

describe('without a projection in the dataset', () => {
  test('datasetProject says what is missing, and saves nothing', async () => {
    const count = () => server.query('{ scenarios { totalCount } }');
    const before = await count();
    expect((await save({ datasetId: 'de', baseYear: null })).userErrors).toEqual([
      {
        code: 'INVALID_INPUT',
        field: ['input', 'published'],
        message: expect.stringMatching(/holds no projection.*no population, no mortality, no fertility/),
      },
    ]);
    expect(await count()).toEqual(before);
  });

  test.each([
    ['mortality', 'published', /no projection of mortality after 2024/],
    ['fertility', 'published', /no projection of fertility after 2024/],
    ['migration', 'residual', /up to 2024 and a later one/],
  ])('%s.%s is refused', async (kind, flag, message) => {
    const input = { basedOn: 'de16-G2-L2-W2', [kind]: { [flag]: true } };
    expect(await server.error(PROJECT(TOTALS), { input })).toMatchObject({
      code: 'INVALID_INPUT',
      field: ['assumptions', kind, flag],
      message: expect.stringMatching(message),
    });
  });

  test('the residual needs the rates too', async () => {
    const input = {
      datasetId: await without(/tfr|ASFR/),
      baseYear: 2020,
      fertility: { componentId: 'de16-G2' },
      migration: { residual: true },
    };
    expect((await server.error(PROJECT(TOTALS), { input })).message).toMatch(/own mortality and fertility/);
  });
});
