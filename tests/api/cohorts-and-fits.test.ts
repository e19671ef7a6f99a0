import { range, sum, toyQ } from '../engine/data/toy-data.ts';
import { useServer } from '../support/server.ts';

const server = useServer();

const query = (selection) =>
  `query ($assumptions: AssumptionsInput!) { project(assumptions: $assumptions) { ${selection} } }`;
const project = async (assumptions, selection) =>
  (await server.query(query(selection), { assumptions })).project;
const refusal = (assumptions, selection) => server.error(query(selection), { assumptions });
const DE16 = { basedOn: 'de16-G2-L2-W2' };

describe('on the built-in scenarios', () => {
  test('someone born in 1990 may expect more years than the period table gives', async () => {
    const { cohort, period, series } = await project(
      DE16,
      `cohort: cohortLifeTable(birthYear: 1990, sex: FEMALE, fromAge: 30) { ages lx sources lifeExpectancy }
       period: lifeTable(year: 2024, sex: FEMALE) { lifeExpectancy(age: 30) sources warnings { code } }
       series: cohortLifeExpectancy(sex: FEMALE, age: 30) { years at(year: 1990) }`,
    );
    expect([cohort.ages[0], cohort.lx[0]]).toEqual([30, 100_000]);
    expect(cohort.sources.slice(0, 6)).toEqual([...Array(4).fill('INTERPOLATED'), 'PROJECTED', 'PROJECTED']);
    // Destatis's two variants give women born in 1975 and 2000 from 87.1 to 91.4 years in all, once they are 20.
    expect(30 + cohort.lifeExpectancy).toBeGreaterThan(Math.max(87.1, 30 + period.lifeExpectancy));
    expect(30 + cohort.lifeExpectancy).toBeLessThan(91.4);
    expect(period).toMatchObject({ sources: null, warnings: [] });
    expect([series.years[0], series.years.at(-1)]).toEqual([1980, 2040]);
    expect(series.at).toBeCloseTo(cohort.lifeExpectancy, 10);
  });

  test('under unchanging mortality the cohort and period tables answer alike', async () => {
    const answers =
      'ex survivalProbability(fromAge: 20, toAge: 67.5) annuityValue(age: 67, interestRate: 0.02)';
    const { cohort, period } = await project(
      { basedOn: 'de16-Gk-Lk-Wk', endYear: 2025 },
      `cohort: cohortLifeTable(birthYear: 2030, sex: MALE) { ${answers} }
       period: lifeTable(year: 2024, sex: MALE) { ${answers} }`,
    );
    expect(cohort).toEqual(period);
    expect(cohort.ex[0]).toBeCloseTo(78.82, 1);
  });

  test('lacking history is named, with the age from which there is a table', async () => {
    expect(await refusal(DE16, 'cohortLifeTable(birthYear: 1990, sex: MALE) { ex }')).toMatchObject({
      code: 'INVALID_INPUT',
      field: ['birthYear'],
      message: expect.stringMatching(/mortality of 1990-2009.*fromAge: 20/),
    });
  });

  test.each([
    ['cohortLifeTable(birthYear: 9999, sex: MALE) { ex }', 'birthYear'],
    ['cohortLifeTable(birthYear: 2030, sex: MALE, fromAge: 121) { ex }', 'fromAge'],
    ['cohortLifeExpectancy(sex: MALE, fromBirthYear: 2000, toBirthYear: 1990) { years }', 'fromBirthYear'],
    ['lifeTable(year: 2030, sex: MALE) { survivalProbability(fromAge: 60, toAge: 50) }', 'toAge'],
    ['lifeTable(year: 2030, sex: MALE) { annuityValue(interestRate: 2) }', 'interestRate'],
  ])('%s is refused', async (selection, field) => {
    expect(await refusal(DE16, selection)).toMatchObject({ code: 'INVALID_INPUT', field: [field] });
  });

  test.each([
    ['de2017-V1', 84.3, 2060],
    ['de2017-V2', 89.8, null],
  ])(
    "%s gives boys of 2017 about Destatis's %f years",
    async (componentId, published, improvementEndYear) => {
      const { cohortLifeTable } = await project(
        { basedOn: 'de14-G2-L2-W2', mortality: { componentId } },
        'cohortLifeTable(birthYear: 2017, sex: MALE) { ex qx }',
      );
      expect(Math.abs(cohortLifeTable.ex[0] - published)).toBeLessThan(0.6);
      expect([cohortLifeTable.qx[113], cohortLifeTable.ex[114]]).toEqual([1, null]);
      const { component } = await server.query(
        `{ component(id: "${componentId}") { ... on MortalityComponent { improvementEndYear commonTrendAfter } } }`,
      );
      expect(component).toEqual({ improvementEndYear, commonTrendAfter: 2030 });
    },
  );

  test('the options of a trend are saved, and read back as they were given', async () => {
    const mortality = {
      smoothJumpOff: true,
      combinedTrends: [{ fromYear: 2010, toYear: 2024, excludeYears: [2016] }],
      trendSmoothing: 'MOVING_MEAN',
      commonTrendAfter: 2040,
      logisticTail: true,
    };
    const id = await server.saveScenario({ ...DE16, mortality });
    const { scenario } = await server.query(`{ scenario(id: "${id}") { mortality { ... on MortalityComponent {
      smoothJumpOff combinedTrends { fromYear toYear excludeYears } trendSmoothing commonTrendAfter logisticTail } } } }`);
    expect(scenario.mortality).toEqual(mortality);
  });
});

const SEXES = ['male', 'female'];
const file = (measure, rows, header = 'year,sex,age,value') => ({
  name: 'invented.csv',
  measure,
  contentBase64: Buffer.from([header, ...rows].join('\n')).toString('base64'),
});
const table = (measure, years, ages, valueAt, sexes = SEXES) =>
  file(
    measure,
    years.flatMap((year) =>
      sexes.flatMap((sex) => ages.map((age) => [year, sex, age, valueAt(parseInt(age), year)].join())),
    ),
  );
async function imported(...files) {
  const { dataset, userErrors } = await server.mutate(
    'datasetImport',
    { name: 'Town', files },
    'dataset { id }',
  );
  expect(userErrors).toEqual([]);
  return dataset.id;
}

describe('on an imported town', () => {
  const GROUPS = [...range(0, 80, 5).map((age) => `${age}-${age + 4}`), '85+'];
  const people = table('POPULATION', [2019, 2020], GROUPS, (age) => 1000 - 10 * age);
  /** Mortality falls by 2% a year, until a pandemic raises it by a third in 2020. */
  const q = (age, year) => toyQ(age) * Math.exp(-0.02 * (year - 2010)) * (year === 2020 ? 4 / 3 : 1);
  const window = { fromYear: 2010, toYear: 2020, excludeYears: [2020] };
  let town;
  beforeAll(async () => {
    const datasetId = await imported(
      people,
      table('DEATH_PROBABILITY', range(2010, 2020), range(0, 100), q),
      table('FERTILITY_RATE', [2020], ['20-24', '25-29', '30-34'], () => 0.1, ['female']),
    );
    town = { datasetId, baseYear: 2020, endYear: 2030 };
  });
  const overlaid = async (...files) => {
    const input = { name: 'Changed', basedOn: town.datasetId, files };
    return { ...town, datasetId: (await server.mutate('datasetImport', input, 'dataset { id }')).dataset.id };
  };
  const ofDataset = (selection) => `{ dataset(id: "${town.datasetId}") { ${selection} } }`;

  test('a projection needs nothing but the dataset and its years, and says what it estimated', async () => {
    const result = await project(
      town,
      'population { values } totalFertilityRate { values } warnings { code } trendFit { years } profileFit { years }',
    );
    expect(result.population.values[0]).toBeCloseTo(20_700, 6);
    expect(result.totalFertilityRate.values[10]).toBeCloseTo(1.5, 10);
    expect(result.warnings.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['AGE_GROUPS_SPLIT', 'OPEN_GROUP_SPREAD', 'JUMP_OFF_OUTLIER']),
    );
    expect(result).toMatchObject({ trendFit: null, profileFit: null });
  });

  test('the trend is shown by age, and an excluded pandemic year leaves no trace in it', async () => {
    const selection = '{ years ages slope(sex: MALE, smoothing: MOVING_MEAN) rSquared(sex: MALE) }';
    const { trendFit, rates } = await project(
      { ...town, mortality: { trend: window, jumpOffYear: 2019 } },
      `trendFit ${selection} rates(year: 2030) { deathProbability(sex: MALE) }`,
    );
    expect(trendFit).toEqual({
      years: range(2010, 2019),
      ages: range(0, 100),
      slope: Array(101).fill(expect.closeTo(-0.02, 10)),
      rSquared: Array(101).fill(expect.closeTo(1, 10)),
    });
    expect(rates.deathProbability[60]).toBeCloseTo(q(60, 2030), 12);
    const { dataset } = await server.query(
      ofDataset(`trendFit(window: { fromYear: 2010, toYear: 2020 }) ${selection}`),
    );
    expect(dataset.trendFit.rSquared[60]).toBeLessThan(0.5);
  });

  test('residual migration leads from one stock to the next, and is shown as a profile', async () => {
    const { population, netMigration, profileFit } = await project(
      { ...town, baseYear: 2019, migration: { profile: { fromYear: 2020, toYear: 2020 } } },
      `population(toAge: 84) { at(year: 2020) } netMigration(sex: MALE) { at(year: 2020) }
       profileFit { years residual immigration(sex: MALE) netMigration(sex: MALE) slope(sex: MALE) }`,
    );
    expect(population.at).toBeCloseTo(20_400, 4);
    expect(profileFit).toMatchObject({ years: [2020], residual: true, immigration: null });
    expect(sum(profileFit.netMigration)).toBeCloseTo(netMigration.at, 6);
  });

  test("the dataset's life table is the published one, closed at 120", async () => {
    const { dataset } = await server.query(ofDataset('lifeTable(year: 2015, sex: FEMALE) { qx sources }'));
    expect([dataset.lifeTable.qx[50], dataset.lifeTable.qx[120]]).toEqual([q(50, 2015), 1]);
  });

  test.each([
    ['lifeTable(year: 1999, sex: MALE) { qx }', ['year'], '2010-2020'],
    ['trendFit(window: { fromYear: 2020, toYear: 2030 }) { years }', ['window'], '2010-2020'],
    ['trendFit(window: { fromYear: 2020, toYear: 2010 }) { years }', ['window', 'fromYear'], 'above toYear'],
    ['profileFit(window: { fromYear: 2000, toYear: 2010 }) { years }', ['window'], 'Its years are: 2020'],
  ])('%s is refused with the reason', async (selection, field, reason) => {
    expect(await server.error(ofDataset(selection))).toMatchObject({
      code: 'INVALID_INPUT',
      field,
      message: expect.stringContaining(reason),
    });
  });

  test('a cohort runs from history into the future, and takes counts by triangle where there are any', async () => {
    const triangles = file(
      undefined,
      ['2012,3,male,1000,4,6,40,24'],
      'birth_year,age,sex,P,D_II,D_III,W_II,W_III',
    );
    const { cohortLifeTable } = await project(
      { ...(await overlaid(triangles)), mortality: { trend: window, jumpOffYear: 2019 }, baseYear: 2019 },
      'cohortLifeTable(birthYear: 2012, sex: MALE) { qx sources }',
    );
    expect(cohortLifeTable.qx[3]).toBe(10 / (1000 + 4 - 10 + 6));
    expect(cohortLifeTable.qx[80]).toBeCloseTo((q(80, 2092) + q(80, 2093)) / 2, 12);
    expect(cohortLifeTable.sources.lastIndexOf('OBSERVED')).toBe(6);
  });

  test('a life table that starts at 20 has no life expectancy at birth, and a run of ones leaves nobody', async () => {
    const late = table('DEATH_PROBABILITY', [2020], range(20, 61), (age) => (age >= 60 ? 1 : 0));
    const result = await project(
      await overlaid(late),
      `atBirth: lifeExpectancy(sex: MALE) { at(year: 2030) } population(fromAge: 62) { at(year: 2030) }
       lifeTable(year: 2030, sex: MALE) { lifeExpectancy unreached: lifeExpectancy(age: 61) }`,
    );
    expect(result).toEqual({
      atBirth: { at: null },
      population: { at: 0 },
      lifeTable: { lifeExpectancy: 40.5, unreached: null },
    });
  });

  test('a town that has emptied is projected, with null for its ratios', async () => {
    const result = await project(
      { ...(await overlaid(table('POPULATION', [2020], GROUPS, () => 0))), migration: { observed: true } },
      'population { at(year: 2030) } dependencyRatio(kind: TOTAL) { at(year: 2020) } warnings { code }',
    );
    expect([result.population.at, result.dependencyRatio.at]).toEqual([0, null]);
    expect(result.warnings.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['RESIDUAL_LARGE', 'EMIGRATION_CAPPED']),
    );
  });

  test('with a population alone it says what is lacking, and can borrow rates and their history', async () => {
    const alone = { ...town, datasetId: await imported(people) };
    expect(await refusal(alone, 'baseYear')).toMatchObject({
      field: ['assumptions', 'mortality'],
      message: expect.stringContaining('componentId'),
    });
    const cohort = 'cohortLifeTable(birthYear: 2012, sex: MALE) { qx }';
    const borrowing = {
      ...alone,
      mortality: { componentId: 'de14-L2' },
      fertility: { componentId: 'de14-G2' },
    };
    const [own, german] = [
      await project(borrowing, cohort),
      await project({ basedOn: 'de14-G2-L2-W2' }, cohort),
    ];
    expect(own.cohortLifeTable.qx.slice(0, 3)).toEqual(german.cohortLifeTable.qx.slice(0, 3));
  });
});
