import { range } from '../engine/data/toy-data.ts';
import { importFiles, inventedProspects } from '../support/invented-prospects.ts';
import { useServer } from '../support/server.ts';

const server = useServer({ KOHORTE_API_KEYS: 'north:north:editor,south:south:editor' });
const [north, south] = ['north', 'south'].map(server.as);

const SUM = (selection: string) => `query ($ids: [ID!]!) { aggregate(scenarioIds: $ids) { ${selection} } }`;
const sumOf = async (ids: string[], selection: string) =>
  (await north.query(SUM(selection), { ids })).aggregate;
const alone = async (id: string, selection: string) =>
  (await north.query(`{ scenario(id: "${id}") { projection { ${selection} } } }`)).scenario.projection;
const codesOf = async (ids: string[]) =>
  (await sumOf(ids, 'warnings { code }')).warnings.map(({ code }) => code);
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

/** A place whose every figure is the same at all ages and in all years, so that a sum's can be worked out by hand. */
async function flatPlace(name: string, { people, deathRate, fertility, firstYear = 1950 }) {
  const file = (
    heading: string,
    years: number[],
    ages: number[],
    value: number,
    sexes = ['male', 'female'],
  ) => {
    const rows = years.flatMap((year) =>
      sexes.flatMap((sex) => ages.map((age) => [year, sex, age, value].join())),
    );
    return { name: heading, bytes: Buffer.from([`year,sex,age,${heading}`, ...rows].join('\n')) };
  };
  const datasetId = await importFiles(north, name, [
    file('population', [2020], range(0, 119), people),
    file('death rate', [firstYear, 2020], range(0, 119), deathRate),
    file('fertility rate', [2020], range(20, 39), fertility, ['female']),
  ]);
  return north.saveScenario({ datasetId, endYear: 2030, migration: null }, { name });
}

const countries = [
  inventedProspects(),
  inventedProspects({ thousands: 900, fertility: 6, mortality: 3, migrants: -30 }),
];
const GERMANY = 'de16-G2-L2-W2';
const un: string[] = [];
let flat: string[];
beforeAll(async () => {
  // A name that is a number would come first among an object's keys.
  for (const [index, name] of ['West', '7'].entries()) {
    const datasetId = await importFiles(north, name, countries[index].files);
    const published = {
      mortality: { published: true },
      fertility: { published: true },
      migration: { residual: true },
    };
    un.push(await north.saveScenario({ datasetId, baseYear: 2020, endYear: 2060, ...published }, { name }));
  }
  flat = [
    await flatPlace('Small', { people: 1000, deathRate: 0.02, fertility: 0.2 }),
    await flatPlace('Large', { people: 3000, deathRate: 0.06, fertility: 0.1, firstYear: 1940 }),
  ];
});

test('people and flows add up, and the indicators are those of the summed people', async () => {
  const FLOWS = 'births { values } deaths { values } netMigration { values }';
  const sum = await sumOf(
    un,
    `${FLOWS} population { at(year: 2050) } dependencyRatio(kind: OLD_AGE, workingAge: 20, retirementAge: 65) { at(year: 2050) }`,
  );
  const aged = (from: number, under: number) =>
    countries
      .flatMap(({ population }) => [0, 1].flatMap((sex) => population(2050, sex).slice(from / 5, under / 5)))
      .reduce((a, b) => a + b);
  expect(sum.population.at).toBeCloseTo(aged(0, 105), 2);
  expect(sum.dependencyRatio.at).toBeCloseTo((100 * aged(65, 105)) / aged(20, 65), 6);
  const [a, b] = [await alone(un[0], FLOWS), await alone(un[1], FLOWS)];
  for (const flow of Object.keys(a))
    expect(sum[flow].values).toEqual(
      near(
        a[flow].values.map((value, at) => value + b[flow].values[at]),
        6,
      ),
    );
});

describe('rates are those of everyone together', () => {
  const POOLED_RATE = (1000 * 0.02 + 3000 * 0.06) / 4000;
  const POOLED_Q = POOLED_RATE / (1 + POOLED_RATE / 2);

  test('in a year', async () => {
    const sum = await sumOf(
      flat,
      'totalFertilityRate { at(year: 2020) } lifeExpectancy(sex: MALE, age: 1) { at(year: 2020) }',
    );
    expect(sum.totalFertilityRate.at).toBeCloseTo((1000 * 4 + 3000 * 2) / 4000, 10);
    // One over the death rate, but for the few who would pass 120. The mean of the two places' figures is 24.
    expect(sum.lifeExpectancy.at).toBeCloseTo((1 - (1 - POOLED_Q) ** 119) / POOLED_RATE, 1);
  });

  test("along a cohort, as far back as every member's history goes", async () => {
    const sum = await sumOf(
      flat,
      'cohortLifeTable(birthYear: 1960, sex: FEMALE) { qx sources } cohortLifeExpectancy(sex: FEMALE) { years }',
    );
    expect(sum.cohortLifeTable.qx.slice(1, 60)).toEqual(
      near(
        range(1, 59).map(() => POOLED_Q),
        10,
      ),
    );
    expect([10, 80].map((age) => sum.cohortLifeTable.sources[age])).toEqual(['INTERPOLATED', 'PROJECTED']);
    expect(sum.cohortLifeExpectancy.years[0]).toBe(1950);
    const { message } = await north.error(SUM('cohortLifeTable(birthYear: 1945, sex: MALE) { qx }'), {
      ids: flat,
    });
    expect(message).toMatch(/mortality of 1945-1949 .* some of the summed datasets lack/);
  });
});

test('a pension system and a profile count the summed people', async () => {
  const sum = await sumOf(
    un,
    `old: population(fromAge: 65) { values } working: population(fromAge: 20, toAge: 64) { values }
    derived(profile: { bands: [{ fromAge: 65, value: 0.5 }] }) { values }
    pension(input: { monthlyPension: 1000, annualWage: 48000, employmentRate: 0.5, workingAge: 20, retirementAge: [{ year: 2020, value: 65 }] }) { contributionRate { values } }`,
  );
  expect(sum.derived.values).toEqual(
    near(
      sum.old.values.map((count) => count / 2),
      5,
    ),
  );
  expect(sum.pension.contributionRate.values).toEqual(
    near(
      sum.old.values.map((count, at) => (count * 12_000) / (0.5 * sum.working.values[at] * 48_000)),
      10,
    ),
  );
});

test('breakdown gives the members back in their order, and subpopulation by name', async () => {
  const OWN =
    'population { values } lifeExpectancy(sex: MALE) { values } totalFertilityRate { values } cohortLifeTable(birthYear: 1995, sex: MALE) { qx } warnings { message }';
  const sum = await sumOf(
    un,
    `breakdown { name projection { ${OWN} } } subpopulation(region: "7") { ${OWN} }`,
  );
  expect(sum.breakdown).toEqual([
    { name: 'West', projection: await alone(un[0], OWN) },
    { name: '7', projection: await alone(un[1], OWN) },
  ]);
  expect(sum.subpopulation).toEqual(sum.breakdown[1].projection);
});

test('any methods and years can be summed, and a warning names the members that it is about', async () => {
  const ids = [un[0], GERMANY, 'demo-canton-high'];
  const TOTAL = 'population { at(year: 2040) }';
  const sum = await sumOf(
    ids,
    `baseYear endYear ${TOTAL} warnings { code message params } trendFit { years } automaticFit(series: NET_MIGRATION_RATE) { startYear }`,
  );
  const totals = await Promise.all(ids.map(async (id) => (await alone(id, TOTAL)).population.at));
  expect(sum).toMatchObject({ baseYear: 2024, endYear: 2054, trendFit: null, automaticFit: null });
  expect(sum.population.at).toBeCloseTo(totals[0] + totals[1] + totals[2], 4);
  expect(sum.warnings).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ code: 'DIFFERENT_YEARS' }),
      expect.objectContaining({ message: expect.stringMatching(/mixes two days.*"West"/) }),
      expect.objectContaining({ code: 'PUBLISHED_RESIDUAL', message: expect.stringMatching(/^In "West": /) }),
    ]),
  );
  expect(sum.warnings.map(({ code }) => code)).not.toContain('COUNTED_TWICE');
});

test('two scenarios of one place are summed with a warning, and told apart if they have one name', async () => {
  const twin = await north.saveScenario({ basedOn: un[0] }, { name: 'West' });
  expect((await sumOf([un[0], twin], 'breakdown { name }')).breakdown).toEqual(
    [un[0], twin].map((id) => ({ name: `West (${id})` })),
  );
  expect(await codesOf([un[0], twin])).toContain('COUNTED_TWICE');
  const copy = await flatPlace('Copy', { people: 1000, deathRate: 0.03, fertility: 0.1 });
  expect(await codesOf([flat[0], copy])).toContain('COUNTED_TWICE');
  expect(await codesOf(flat)).not.toContain('COUNTED_TWICE');
});

test('a sum of 237 scenarios over 80 years is within the limits of one request', async () => {
  const input = (
    index: number,
  ) => `{ name: "Land ${index}", assumptions: { basedOn: "${un[0]}", endYear: 2100,
    adjustments: [{ target: MORTALITY, factor: ${1 + index / 1000}, fromYear: 2051 }] } }`;
  const ids: string[] = [];
  for (const batch of [range(1, 120), range(121, 237)]) {
    const fields = batch.map(
      (index) => `s${index}: scenarioCreate(input: ${input(index)}) { scenario { id } }`,
    );
    const saved = await north.query(`mutation { ${fields.join(' ')} }`);
    ids.push(...batch.map((index) => saved[`s${index}`].scenario.id));
  }
  const sum = await sumOf(
    ids,
    'population { at(year: 2050) } lifeExpectancy(sex: MALE) { values } breakdown { name }',
  );
  expect(sum.population.at / countries[0].total(2050)).toBeCloseTo(237, 8);
  expect([sum.lifeExpectancy.values.length, sum.breakdown.length]).toEqual([81, 237]);
});

test('bad lists are refused at the entry that is at fault', async () => {
  const refusal = (ids: string[], client = north, selection = 'baseYear') =>
    client.error(SUM(selection), { ids });
  expect(await refusal([])).toMatchObject({ code: 'INVALID_INPUT', field: ['scenarioIds'] });
  expect(await refusal([GERMANY, un[0], GERMANY])).toMatchObject({
    code: 'INVALID_INPUT',
    field: ['scenarioIds', '2'],
  });
  expect(await refusal([GERMANY, un[0]], south)).toMatchObject({
    code: 'NOT_FOUND',
    field: ['scenarioIds', '1'],
  });
  expect(await refusal(range(0, 500).map(String))).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    field: ['scenarioIds'],
  });
  const early = await north.saveScenario({ basedOn: un[0], endYear: 2022 });
  expect((await refusal([early, GERMANY])).message).toMatch(/share no year/);
  expect(await refusal(un, north, 'backtest { warnings { code } }')).toMatchObject({ field: ['datasetId'] });
});
