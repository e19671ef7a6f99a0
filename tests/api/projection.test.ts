import fc from 'fast-check';
import { useServer } from '../support/server.ts';

const server = useServer();
const BASE = 'de16-G2-L2-W2';
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const query = (selection: string) =>
  `query ($assumptions: AssumptionsInput!) { project(assumptions: $assumptions) { ${selection} } }`;
const project = async (changes: object, selection: string) =>
  (await server.query(query(selection), { assumptions: { basedOn: BASE, ...changes } })).project;

test('Germany has the 74.7 million people in 2070 that Destatis published, and starts from its 83.6', async () => {
  const { population, births } = await project(
    {},
    'population { unit years first: at(year: 2024) last: at(year: 2070) none: at(year: 2071) } births { years }',
  );
  expect(population).toMatchObject({ unit: 'PERSONS', none: null });
  expect([population.first / 1e6, population.last / 1e6]).toEqual([
    expect.closeTo(83.6, 1),
    expect.closeTo(74.7, 1),
  ]);
  expect([population.years[0], births.years[0]]).toEqual([2024, 2025]);
});

test("the starting population is the dataset's", async () => {
  const { dataset } = await server.query(
    '{ dataset(id: "de") { measures years(measure: POPULATION) values(measure: POPULATION, year: 2024, sex: FEMALE) { ages values lastIsOpen } none: values(measure: DEATHS, year: 1800, sex: MALE) { ages } } }',
  );
  expect(dataset).toMatchObject({ years: [2004, 2010, 2018, 2021, 2024], none: null });
  const { pyramid } = await project({}, 'pyramid(year: 2024) { female }');
  expect(pyramid.female.slice(0, 100)).toEqual(dataset.values.values);
});

test('ratios, tables and rates agree with the pyramid and with each other', async () => {
  const result = await project(
    {},
    `pyramid(year: 2050, openAge: 120) { male female }
     old: dependencyRatio(kind: OLD_AGE, workingAge: 15, retirementAge: 65.5) { at(year: 2050) }
     same: series(indicator: { kind: OLD_AGE_DEPENDENCY, workingAge: 15, retirementAge: 65.5 }) { at(year: 2050) }
     medianAge { at(year: 2050) } totalFertilityRate { at(year: 2050) } lifeExpectancy(sex: MALE, age: 65) { at(year: 2050) }
     lifeTable(year: 2050, sex: MALE) { qx lx dx personYears ex }
     rates(year: 2050) { deathProbability(sex: MALE) fertility netMigration(sex: MALE) women: netMigration(sex: FEMALE) }`,
  );
  const { pyramid, lifeTable, rates } = result;
  const people = pyramid.male.map((men, age) => men + pyramid.female[age]);
  const half = people[65] / 2;
  expect(result.old.at).toBeCloseTo(
    (100 * (half + sum(people.slice(66)))) / (sum(people.slice(15, 65)) + half),
    9,
  );
  expect(result.same).toEqual(result.old);
  const median = Math.floor(result.medianAge.at);
  expect(sum(people.slice(0, median)) + people[median] * (result.medianAge.at - median)).toBeCloseTo(
    sum(people) / 2,
    3,
  );
  expect([sum(rates.fertility), result.totalFertilityRate.at]).toEqual([
    expect.closeTo(1.47, 12),
    expect.closeTo(1.47, 12),
  ]);
  expect(sum(rates.netMigration) + sum(rates.women)).toBeCloseTo(250_000, 5);
  expect(lifeTable.qx).toEqual(rates.deathProbability);
  expect(sum(lifeTable.dx)).toBeCloseTo(100_000, 6);
  expect(result.lifeExpectancy.at).toBeCloseTo(sum(lifeTable.personYears.slice(65)) / lifeTable.lx[65], 9);
});

test('targets are met', async () => {
  const mortality = { lifeExpectancy: [{ year: 2050, male: 83, female: 87 }] };
  const result = await project(
    { mortality },
    'men: lifeExpectancy(sex: MALE) { at(year: 2050) } women: lifeExpectancy(sex: FEMALE) { at(year: 2050) }',
  );
  expect([result.men.at, result.women.at]).toEqual([expect.closeTo(83, 5), expect.closeTo(87, 5)]);
});

test('a blend runs from one variant to the other', async () => {
  const selection = 'population { values } totalFertilityRate { at(year: 2060) }';
  const blend = (weight: number) =>
    project({ fertility: { componentId: 'de16-G1', blend: { componentId: 'de16-G3', weight } } }, selection);
  expect(await blend(0)).toEqual(await project({ basedOn: 'de16-G1-L2-W2' }, selection));
  expect(await blend(1)).toEqual(await project({ basedOn: 'de16-G3-L2-W2' }, selection));
  expect((await blend(0.25)).totalFertilityRate.at).toBeCloseTo(0.75 * 1.29 + 0.25 * 1.65, 12);
});

test.each([
  [{}, 0],
  [{ blend: null, componentId: null, net: null }, 0],
  [{ blend: { componentId: 'de16-W2', weight: 0 } }, 0],
  [{ blend: { componentId: 'de16-W2', weight: 0.5 } }, 125_000],
  [{ net: [{ year: 2025, value: 1_000 }] }, 1_000],
])('a closed population with the migration %j gains %d people a year', async (migration, net) => {
  const { netMigration } = await project(
    { basedOn: 'de16-G2-L2-W0', migration },
    'netMigration { at(year: 2050) }',
  );
  expect(netMigration.at).toBeCloseTo(net, 4);
});

test('gross flows are null where only a net figure is assumed', async () => {
  const selection = 'immigration { at(year: 2040) } emigration { at(year: 2040) }';
  const net = [{ year: 2025, value: 100_000 }];
  expect(await project({ migration: { net, baseFlow: null } }, selection)).toEqual({
    immigration: null,
    emigration: null,
  });
  expect(await project({ migration: { net, baseFlow: 50_000 } }, selection)).toEqual({
    immigration: { at: expect.closeTo(150_000, 4) },
    emigration: { at: expect.closeTo(50_000, 4) },
  });
});

test('under any assumptions, stocks and flows balance, nothing is negative and pyramids sum to totals', async () => {
  const path = (min: number, max: number) =>
    fc.uniqueArray(
      fc.record({ year: fc.integer({ min: 2020, max: 2060 }), value: fc.double({ min, max, noNaN: true }) }),
      { minLength: 1, maxLength: 3, selector: ({ year }) => year },
    );
  const changes = fc.record({
    endYear: fc.integer({ min: 2024, max: 2050 }),
    method: fc.constantFrom('DESTATIS', 'LESLIE'),
    fertility: fc.record({ totalFertilityRate: path(0, 6) }),
    migration: fc.option(fc.record({ net: path(-2e7, 2e6), baseFlow: fc.nat(5e6) })),
    adjustments: fc.array(
      fc.record({
        target: fc.constantFrom('MORTALITY', 'FERTILITY', 'IMMIGRATION', 'EMIGRATION'),
        factor: fc.nat(30),
        fromAge: fc.nat(100),
      }),
      { maxLength: 3 },
    ),
  });
  const selection =
    'population { values } births { values } deaths { values } netMigration { values } pyramids(groupWidth: 7) { male female total }';
  await fc.assert(
    fc.asyncProperty(changes, async (assumptions) => {
      const { population, births, deaths, netMigration, pyramids } = await project(assumptions, selection);
      const tolerance = Math.max(...population.values) * 1e-12;
      births.values.forEach((born, index) => {
        const change = population.values[index + 1] - population.values[index];
        expect(Math.abs(change - (born - deaths.values[index] + netMigration.values[index]))).toBeLessThan(
          tolerance,
        );
      });
      pyramids.forEach(({ male, female, total }, index) => {
        expect(Math.min(...male, ...female, ...births.values, ...deaths.values)).toBeGreaterThanOrEqual(0);
        expect(Math.abs(sum(male) + sum(female) - population.values[index])).toBeLessThan(tolerance);
        expect(total).toBe(population.values[index]);
      });
    }),
    { seed: 2070, numRuns: 25 },
  );
});

test('a life expectancy out of reach is refused with the range that is within it', async () => {
  const assumptions = {
    basedOn: BASE,
    mortality: { lifeExpectancy: [{ year: 2050, male: 140, female: 87 }] },
  };
  expect(await server.error(query('endYear'), { assumptions })).toMatchObject({
    code: 'INVALID_INPUT',
    field: ['assumptions', 'mortality', 'lifeExpectancy', '0', 'male'],
    message: expect.stringMatching(/\d+(\.\d+)? to \d+/),
  });
});

test.each([
  ['pyramid(year: 2071) { total }', ['year']],
  ['pyramid(year: 2030, groupWidth: 0) { total }', ['groupWidth']],
  ['pyramids(years: [2030, 1900]) { total }', ['years', '1']],
  ['population(fromAge: 60, toAge: 20) { values }', ['fromAge']],
  ['rates(year: 2000) { fertility }', ['year']],
  ['lifeTable(year: 2000, sex: MALE) { qx }', ['year']],
  ['dependencyRatio(kind: TOTAL, retirementAge: 1e999) { values }', ['retirementAge']],
  ['series(indicator: { kind: BIRTHS, fromAge: 3 }) { values }', ['indicator', 'fromAge']],
])('%s names its fault', async (selection, field) => {
  expect(await server.error(query(selection), { assumptions: { basedOn: BASE } })).toMatchObject({
    code: 'INVALID_INPUT',
    field,
  });
});

test('a variable of the wrong type, or null where a value is needed, is invalid input', async () => {
  expect(await server.error(query('endYear'), { assumptions: { endYear: 'soon' } })).toMatchObject({
    code: 'INVALID_INPUT',
    message: expect.stringContaining('endYear'),
  });
  expect(
    await server.error('query ($id: ID = "de") { dataset(id: $id) { id } }', { id: null }),
  ).toMatchObject({ code: 'INVALID_INPUT' });
});
