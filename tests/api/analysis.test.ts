import { useServer } from '../support/server.ts';

const server = useServer();
const MAIN = 'de16-G2-L2-W2';
const POPULATION = { kind: 'POPULATION' };
const PARTS = 'total mortality fertility migration other reason';

const comparing = (selection) => `query ($ids: [ID!]!) { compare(scenarioIds: $ids) { ${selection} } }`;
const compare = async (ids, selection) => (await server.query(comparing(selection), { ids })).compare;
const asking = (field, selection) =>
  `query ($input: ${field[0].toUpperCase()}${field.slice(1)}Input!) { ${field}(input: $input) { ${selection} } }`;
const ask = async (field, input, selection) =>
  (await server.query(asking(field, selection), { input }))[field];

async function valueOf(assumptions, indicator, year) {
  const text = `query ($assumptions: AssumptionsInput!, $indicator: IndicatorInput!) {
    project(assumptions: $assumptions) { series(indicator: $indicator) { at(year: ${year}) } } }`;
  return (await server.query(text, { assumptions, indicator })).project.series.at;
}
const people = (basedOn, year) => valueOf({ basedOn }, POPULATION, year);

describe('compare', () => {
  test('gives each series beside the baseline, and their envelope, over the shared years', async () => {
    const ids = [MAIN, 'de14-G1-L1-W1', 'de2010-F1-M1-W1'];
    const result = await compare(
      ids,
      `baseYear endYear warnings { code } scenarios { id }
      series(indicator: { kind: POPULATION }) {
        scenario { id } series { years } difference { at(year: 2050) } relativeDifference { unit at(year: 2050) } }
      births: series(indicator: { kind: BIRTHS }) { series { years } }
      envelope(indicator: { kind: POPULATION }) { min { at(year: 2050) } max { at(year: 2050) } }`,
    );
    const values = await Promise.all(ids.map((id) => people(id, 2050)));
    expect(result).toMatchObject({
      baseYear: 2024,
      endYear: 2060,
      warnings: [{ code: 'DIFFERENT_YEARS' }],
      scenarios: ids.map((id) => ({ id })),
      envelope: { min: { at: Math.min(...values) }, max: { at: Math.max(...values) } },
      series: values.map((value, index) => ({
        scenario: { id: ids[index] },
        series: { years: Array.from({ length: 37 }, (_, offset) => 2024 + offset) },
        difference: { at: value - values[0] },
        relativeDifference: { unit: 'FRACTION', at: expect.closeTo(value / values[0] - 1, 12) },
      })),
    });
    expect(result.births[1].series.years[0]).toBe(2025);
  });

  test('names the assumptions that differ, by content', async () => {
    const copy = await server.saveScenario({
      basedOn: MAIN,
      migration: { net: [{ year: 2025, value: 250_000 }] },
    });
    expect((await compare([MAIN, copy], 'differences { field }')).differences).toEqual([]);
    const shock = await server.saveScenario({
      basedOn: MAIN,
      method: 'LESLIE',
      adjustments: [{ target: 'MORTALITY', factor: 1.1, fromYear: 2030 }],
    });
    const { differences, warnings } = await compare(
      [MAIN, 'de16-G2-L3-W1', shock],
      'differences { field values } warnings { code }',
    );
    expect(Object.fromEntries(differences.map(({ field, values }) => [field, values]))).toEqual({
      method: ['DESTATIS', 'DESTATIS', 'LESLIE'],
      adjustments: ['none', 'none', 'target MORTALITY, factor 1.1, fromYear 2030'],
      'mortality.lifeExpectancy': [
        '2070: male 84.5, female 87.7',
        '2070: male 86.4, female 89.3',
        '2070: male 84.5, female 87.7',
      ],
      'migration.net': ['2025: 250000', '2025: 150000', '2025: 250000'],
    });
    expect(warnings).toEqual([{ code: 'DIFFERENT_METHODS' }]);
    const closed = await compare([MAIN, 'de16-G2-L2-W0'], 'differences { field values }');
    expect(closed.differences).toContainEqual({ field: 'migration.closed', values: [null, 'true'] });
  });

  test('higher fertility shows in the pyramids only at the ages born since the base year', async () => {
    const { pyramids } = await compare(
      [MAIN, 'de16-G3-L2-W2'],
      'pyramids(year: 2044, groupWidth: 20, openAge: 60) { difference { labels male total } }',
    );
    expect(pyramids[0].difference.total).toBe(0);
    expect(pyramids[1].difference).toMatchObject({
      labels: ['0-19', '20-39', '40-59', '60+'],
      male: [expect.any(Number), 0, 0, 0],
    });
    expect(pyramids[1].difference.total).toBeCloseTo(
      (await people('de16-G3-L2-W2', 2044)) - (await people(MAIN, 2044)),
      4,
    );
  });

  test('attributes the gaps of 60 scenarios in one request', async () => {
    const { a, b } = await server.query(`{
      a: scenarios(tag: "de16", first: 30) { nodes { id } } b: scenarios(tag: "de14", first: 30) { nodes { id } } }`);
    const ids = [...a.nodes, ...b.nodes].map(({ id }) => id);
    const { attribution, series } = await compare(
      ids,
      `attribution(indicator: { kind: MEDIAN_AGE }, year: 2060) { scenario { id } ${PARTS} }
      series(indicator: { kind: MEDIAN_AGE }) { difference { at(year: 2060) } }`,
    );
    expect(attribution).toHaveLength(59);
    attribution.forEach(({ scenario: { id }, total, mortality, fertility, migration, other }, index) => {
      expect(total).toBe(series[index + 1].difference.at);
      expect(mortality + fertility + migration + other).toBeCloseTo(total, 10);
      const isSame = [/de16-G2/, /de16-..-L2/, /de16.*W2/, /de16/].map((pattern) => pattern.test(id));
      expect([fertility, mortality, migration, other].map((part) => part === 0)).toEqual(isSame);
    });
  });

  test.each([
    ['no reference year', '', 1],
    ['one before both base years', 'referenceYear: 2000', 1.01 ** 24],
  ])('sums pensions over the shared years alone, with %s', async (_, reference, growthTo2024) => {
    const ids = [MAIN, 'de14-G2-L2-W2'];
    const system = (more) => `pension: { monthlyPension: 1000, annualWage: 40000 ${more} }`;
    const growing = system(`wageGrowth: 0.01 indexation: 1 ${reference}`);
    const summed = `indicator: { kind: PENSION_COST, basis: CUMULATIVE, ${growing} }`;
    const { flat, series, attribution } = await compare(
      ids,
      `flat: series(indicator: { kind: PENSION_COST, ${system('')} }) { series { values } }
      series(${summed}) { series { at(year: 2060) } }
      attribution(${summed}, year: 2060) { total }`,
    );
    const sums = flat.map(({ series: { values } }) =>
      values.reduce((sum, cost, years) => sum + cost * growthTo2024 * 1.01 ** years, 0),
    );
    sums.forEach((sum, index) => expect(series[index].series.at / sum).toBeCloseTo(1, 12));
    expect(attribution[0].total / (sums[1] - sums[0])).toBeCloseTo(1, 9);
  });

  test('gap attributes unsaved assumptions as compare does saved ones', async () => {
    const assumptions = { basedOn: 'de16-G1-L2-W2', adjustments: [{ target: 'IMMIGRATION', factor: 0.5 }] };
    const gap = await ask(
      'gap',
      { baseline: { basedOn: MAIN }, assumptions, indicator: POPULATION, year: 2050 },
      PARTS,
    );
    const ids = [MAIN, await server.saveScenario(assumptions)];
    expect(
      (await compare(ids, `attribution(indicator: { kind: POPULATION }, year: 2050) { ${PARTS} }`))
        .attribution,
    ).toEqual([gap]);
    expect([gap.fertility, gap.migration, gap.mortality, gap.other].map(Math.sign)).toEqual([-1, -1, 0, 0]);
  });

  test.each([
    [[], 'baseYear', 'INVALID_INPUT', ['scenarioIds'], 'at least one'],
    [Array(101).fill(MAIN), 'baseYear', 'LIMIT_EXCEEDED', ['scenarioIds'], 'limit is 100'],
    [[MAIN, 'absent'], 'baseYear', 'NOT_FOUND', ['scenarioIds', '1'], '"absent"'],
    [
      [MAIN, 'de14-G2-L2-W2'],
      'pyramids(year: 2020) { __typename }',
      'INVALID_INPUT',
      ['year'],
      '2024 to 2060',
    ],
    [
      [MAIN, MAIN],
      'attribution(indicator: { kind: BIRTHS, age: 3 }, year: 2030) { total }',
      'INVALID_INPUT',
      ['indicator', 'age'],
      'does not apply',
    ],
    ...[
      'series(indicator: { kind: BIRTHS, region: "Rural" }) { __typename }',
      'attribution(indicator: { kind: BIRTHS, region: "Rural" }, year: 2030) { total }',
    ].map((selection) => [
      ['demo-canton-high', MAIN],
      selection,
      'INVALID_INPUT',
      ['indicator', 'region'],
      'SWISS',
    ]),
  ])('refuses bad input (%#)', async (ids, selection, code, field, text) => {
    expect(await server.error(comparing(selection), { ids })).toMatchObject({
      code,
      field,
      message: expect.stringContaining(text),
    });
  });

  test('says so when the scenarios share no year', async () => {
    const early = await server.saveScenario({ basedOn: 'de2010-F1-M1-W1', endYear: 2020 });
    expect((await server.error(comparing('baseYear'), { ids: [MAIN, early] })).message).toBe(
      'The scenarios share no year: one ends in 2020, and another starts in 2024.',
    );
  });
});

describe('scenarioCompose', () => {
  const compose = (input, selection = 'scenarios { id }') =>
    server.mutate('scenarioCompose', { name: 'Grid', assumptions: { basedOn: MAIN }, ...input }, selection);
  const countTagged = async (tag) =>
    (await server.query(`{ scenarios(tag: "${tag}") { totalCount } }`)).scenarios.totalCount;

  test('saves every combination once, however often the key is repeated', async () => {
    const input = {
      tags: ['grid'],
      fertilityIds: ['de16-G2', 'de16-G3'],
      migrationIds: ['de16-W1', null],
      idempotencyKey: 'grid',
    };
    const selection = 'scenarios { id name mortality { id } projection { population { at(year: 2070) } } }';
    const first = await compose(input, selection);
    expect(first.scenarios.map(({ name }) => name)).toEqual([
      'Grid: de16-G2, de16-W1',
      'Grid: de16-G2, no migration',
      'Grid: de16-G3, de16-W1',
      'Grid: de16-G3, no migration',
    ]);
    expect(first.scenarios.slice(0, 3)).toMatchObject(
      await Promise.all(
        ['G2-L2-W1', 'G2-L2-W0', 'G3-L2-W1'].map(async (codes) => ({
          mortality: { id: 'de16-L2' },
          projection: { population: { at: await people(`de16-${codes}`, 2070) } },
        })),
      ),
    );
    expect(await compose(input, selection)).toEqual(first);
    expect(await countTagged('grid')).toBe(4);
  });

  test('saves nothing when the last combination cannot be projected', async () => {
    const assumptions = {
      basedOn: 'de14-G2-L2-W2',
      mortality: { lifeExpectancy: [{ year: 2022, male: 79, female: 84 }] },
    };
    const { scenarios, userErrors } = await compose({
      tags: ['half'],
      assumptions,
      mortalityIds: ['de14-L2', 'de16-L2'],
    });
    expect(scenarios).toEqual([]);
    expect(userErrors[0].message).toMatch(/^With de16-L2: .*after the jump-off year/);
    expect(await countTagged('half')).toBe(0);
  });

  test.each([
    [{}, 'INVALID_INPUT', ['input']],
    [{ fertilityIds: [] }, 'INVALID_INPUT', ['input', 'fertilityIds']],
    [{ fertilityIds: ['de16-G1', 'de16-L1'] }, 'INVALID_INPUT', ['input', 'fertilityIds', '1']],
    [{ migrationIds: [null, null] }, 'INVALID_INPUT', ['input', 'migrationIds', '1']],
    [{ mortalityIds: ['absent'] }, 'NOT_FOUND', ['input', 'mortalityIds', '0']],
    [{ name: ' ', mortalityIds: ['de16-L1'] }, 'INVALID_INPUT', ['input', 'name']],
    [{ mortalityIds: Array(12).fill('a'), fertilityIds: Array(11).fill('b') }, 'LIMIT_EXCEEDED', ['input']],
  ])('refuses %j', async (input, code, field) => {
    expect(await compose(input)).toMatchObject({ scenarios: [], userErrors: [{ code, field }] });
  });
});

test('a sensitivity effect is what the same adjustment gives in a projection', async () => {
  const { unit, effects } = await ask(
    'sensitivity',
    { assumptions: { basedOn: MAIN }, indicator: POPULATION, year: 2070 },
    'unit effects { assumption up }',
  );
  expect(unit).toBe('PERSONS');
  expect(effects.map(({ assumption }) => assumption)).toEqual([
    'IMMIGRATION',
    'FERTILITY',
    'EMIGRATION',
    'MORTALITY',
  ]);
  const adjustments = [{ target: 'FERTILITY', factor: 1.1, fromYear: 2025 }];
  expect(effects[1].up).toBe(await valueOf({ basedOn: MAIN, adjustments }, POPULATION, 2070));
});

describe('solve', () => {
  test.each([
    [MAIN, 2070, 83e6],
    ['demo-canton-reference', 2050, 100_000],
  ])('on %s, projecting with the migration found meets the target', async (basedOn, year, target) => {
    const input = { assumptions: { basedOn }, lever: 'NET_MIGRATION', indicator: POPULATION, year, target };
    const { value, achieved, ...rest } = await ask(
      'solve',
      input,
      `value achieved series { at(year: ${year}) } projection { population { at(year: ${year}) } }`,
    );
    expect(achieved).toBeCloseTo(target, 0);
    expect(rest).toEqual({ series: { at: achieved }, projection: { population: { at: achieved } } });
    expect(await valueOf({ basedOn, migration: { net: [{ year: 2025, value }] } }, POPULATION, year)).toBe(
      achieved,
    );
  });

  test('takes a saved pension system', async () => {
    const indicator = { kind: 'CONTRIBUTION_RATE', pensionSystemId: 'de2008-present' };
    const target = await valueOf({ basedOn: MAIN }, indicator, 2070);
    const input = { assumptions: { basedOn: MAIN }, lever: 'RETIREMENT_AGE', indicator, year: 2070, target };
    expect((await ask('solve', input, 'value')).value).toBeCloseTo(67, 6);
  });

  test('the series of a retirement age uses the age found', async () => {
    const indicator = { kind: 'OLD_AGE_DEPENDENCY' };
    const input = {
      assumptions: { basedOn: MAIN },
      lever: 'RETIREMENT_AGE',
      indicator,
      year: 2070,
      target: 35,
    };
    const { value, series } = await ask('solve', input, 'value series { at(year: 2040) }');
    expect(await valueOf({ basedOn: MAIN }, { ...indicator, retirementAge: value }, 2070)).toBeCloseTo(35, 6);
    expect(await valueOf({ basedOn: MAIN }, { ...indicator, retirementAge: value }, 2040)).toBe(series.at);
  });

  test('an unreachable target is refused with the reachable range', async () => {
    const input = {
      assumptions: { basedOn: MAIN },
      lever: 'TOTAL_FERTILITY_RATE',
      indicator: POPULATION,
      year: 2030,
      target: 5,
    };
    expect(await server.error(asking('solve', 'value'), { input })).toMatchObject({
      code: 'INVALID_INPUT',
      field: ['input', 'target'],
      message: expect.stringMatching(/ranges from \d{8} to \d{9}/),
    });
  });
});
