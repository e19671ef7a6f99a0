import { read, reason, text } from './read.ts';
import { workbook } from './samples.ts';

/** Both sexes at two ages in 2020, with the same figure in every column. */
const table = (headings, figure = 0.02) =>
  [
    `year,sex,age,${headings}`,
    ...['male,0', 'male,1', 'female,0', 'female,1'].map(
      (who) => `2020,${who}${`,${figure}`.repeat(headings.split(',').length)}`,
    ),
  ].join('\n');
const measures = ({ report }) => report.measures.map(({ measure }) => measure);

describe('a heading is read as a whole', () => {
  test.each(
    Object.entries({
      DEATH_PROBABILITY: 'death_prob prob_death p_death risk_of_death deathProbability Sterberisiko q',
      DEATH_RATE: 'death.rate deathRate deaths_per_person deaths/population Sterbeziffer',
      NET_MIGRATION: 'Nettozuwanderung Netto-Zuwanderung net_immigration netMigration Wanderungssaldo',
      IMMIGRATION: 'immigrants in-migration Zuzüge',
      EMIGRATION: 'out_migration Auswanderung',
      POPULATION: 'Einwohnerzahl Wohnbevölkerung Bevölkerungsstand pop_count',
      EXPOSURE: 'population_at_risk personYears',
      INTERCANTONAL_EMIGRATION_RATE: 'intercantonalEmigrationRate',
    }).flatMap(([measure, headings]) => headings.split(' ').map((heading) => [heading, measure])),
  )('%s is %s', async (heading, measure) => {
    const result = await read(table(heading));
    expect([measures(result), result.codes]).toEqual([[measure], []]);
  });

  test.each(['net_emigration', 'Nettoabwanderung', 'net out-migration', 'Abwanderungssaldo'])(
    '%s is refused for its sign, even with a hint',
    async (heading) => {
      expect(await reason(table(heading))).toMatch(/net emigration.*a loss is negative/);
      expect(await reason(table(heading), { measure: 'NET_MIGRATION' })).toMatch(/net emigration/);
    },
  );

  test.each([
    'Geburtensaldo',
    'natural_balance',
    'Bevölkerungssaldo',
    'immigrant population',
    'Zuwanderungsquote',
    'deaths per million',
    'log_mx',
  ])('%s is no measure', async (heading) => {
    expect(await reason(table(heading))).toMatch(/no figures of a measure/);
  });

  test.each([
    ['population (Jan 1)', 2019, 1.5],
    ['population_jan1', 2019, 1.5],
    ['population_dec31', 2020, 1.5],
    ['pop_mio', 2020, 1_500_000],
    ['population_1000', 2020, 1500],
  ])('%s is of %i, and 1.5 is %d persons', async (heading, year, persons) => {
    const { values, codes } = await read(table(heading, 1.5));
    expect(values[`POPULATION ${year} MALE`]).toEqual([persons, persons]);
    expect(codes).not.toContain('MEASURE_ASSUMED');
  });

  test.each([
    ['covid deaths', 'covid'],
    ['Säuglingssterbefälle', 'sauglings'],
    ['deaths_1000', '1000'],
    ['population in dozens', 'dozens'],
    ['pop_m', 'm'],
  ])('%s is read with a warning about "%s", until it is confirmed', async (column, word) => {
    const { codes, messages } = await read(table(column));
    expect([codes, messages]).toEqual([['MEASURE_ASSUMED'], expect.stringContaining(`"${word}"`)]);
    expect((await read(table(column), { columns: [{ column, measure: 'DEATHS' }] })).codes).toEqual([]);
  });
});

describe('the hint measure', () => {
  test.each([
    ['Dx', 'DEATHS'],
    ['Ex', 'EXPOSURE'],
    ['Px', 'POPULATION'],
    ['m', 'DEATH_RATE'],
    ['likelihood of death', 'DEATH_PROBABILITY'],
  ])('makes %s %s', async (heading, measure) => {
    expect((await read(table(heading), { measure })).values).toEqual({
      [`${measure} 2020 MALE`]: [0.02, 0.02],
      [`${measure} 2020 FEMALE`]: [0.02, 0.02],
    });
  });

  test.each([
    ['qx,lx,dx', 'DEATHS'],
    ['px', 'DEATH_PROBABILITY'],
    ['deaths', 'POPULATION'],
  ])('does not make %s %s', async (headings, measure) => {
    expect(await reason(table(headings), { measure })).toMatch(/It has no figures/);
  });
});

test('every column of numbers that is dropped is named', async () => {
  const { codes, messages } = await read(table('population,mortality,migration,immigration_rate,lx'));
  expect(new Set(codes)).toEqual(new Set(['COLUMN_IGNORED']));
  for (const heading of ['mortality', 'migration', 'immigration_rate', 'lx'])
    expect(messages).toContain(`("${heading}")`);
  expect((await read(table('population,deaths'), { measure: 'DEATHS' })).codes).toEqual([]);
});

test('probabilities of dying beside parameters of the method SWISS go by the age reached', async () => {
  const byAgeReached = async (...given) =>
    (await read(...given)).tables['DEATH_PROBABILITY 2020 MALE'].byAgeReached;
  const swiss = table('death_probability,emigration_rate');
  expect(await byAgeReached(swiss)).toBe(true);
  expect((await read(swiss)).codes).toEqual(['AGE_DEFINITION_ASSUMED']);
  expect(await byAgeReached(swiss, { ageDefinition: 'COMPLETED' })).toBeUndefined();
  expect(await byAgeReached(table('death_probability,emigration'))).toBeUndefined();
});

describe('periods', () => {
  const over = (heading, periods) =>
    [
      `period,sex,age,${heading}`,
      ...periods.split(' ').flatMap((one) => [`${one},m,0,0.02`, `${one},f,0,0.02`]),
    ].join('\n');

  test.each([
    ['net_migration', '2020-2025 2025-2030', '2021-2025 2026-2030', true],
    ['net_migration', '2020-2025', '2021-2025', true],
    ['deaths', '2018-2022 2022-2026', '2019-2022 2023-2026', true],
    ['net_migration', '2020/21 2021/22', '2021 2022', true],
    ['net_migration', '2020-2024 2025-2029', '2020-2024 2025-2029', false],
    ['qx', '2019/21 2021/23', '2019-2021 2021-2023', false],
    ['qx', '1871/81 1881/90 1891/1900', '1871-1881 1881-1890 1891-1900', false],
  ])('%s for %s covers %s', async (heading, periods, expected, isWarned) => {
    const { data, codes } = await read(over(heading, periods));
    const covered = data.tables.map(({ year, period }) =>
      period ? `${period.fromYear}-${period.toYear}` : year,
    );
    expect([...new Set(covered)].join(' ')).toBe(expected);
    expect(codes).toEqual(isWarned ? ['PERIODS_INTERPRETED'] : []);
  });
});

describe('migrants without ages', () => {
  test.each(
    [
      ['year,sex,net_migration\n2021,male,-10\n2021,female,12'],
      ['year,sex,age,net_migration\n2021,male,total,-10\n2021,female,total,12'],
      ['year,sex,age,net_migration\n2021,male,0+,-10\n2021,female,0+,12'],
      ['Wanderungssaldo\nJahr;männlich;weiblich;insgesamt\n2021;-10;12;2'],
      ['sex,2021\nmale,-10\nfemale,12', { measure: 'NET_MIGRATION' }],
    ].map(([content, hints]) => ({ content, hints })),
  )('are one open group in $content', async ({ content, hints }) => {
    expect((await read(content, hints)).data.tables).toMatchObject([
      { year: 2021, sex: 'MALE', ages: [0], values: Float64Array.of(-10), lastIsOpen: true },
      { year: 2021, sex: 'FEMALE', ages: [0], values: Float64Array.of(12), lastIsOpen: true },
    ]);
  });

  test("give way to a workbook's later sheet by age", async () => {
    const { values, codes } = await read(
      workbook({
        Summary: [
          ['year', 'sex', 'immigration'],
          [2021, 'male', 30],
        ],
        Ages: [
          ['year', 'sex', 'age', 'immigration'],
          [2021, 'male', 0, 10],
          [2021, 'male', 1, 20],
        ],
      }),
    );
    expect(values).toEqual({ 'IMMIGRATION 2021 MALE': [10, 20] });
    expect(codes).toContain('SHEET_REPEATS');
  });

  test('are halved where the sexes are not given', async () => {
    const { values, codes } = await read('year,immigration\n2021,30');
    expect(values).toEqual({ 'IMMIGRATION 2021 MALE': [15], 'IMMIGRATION 2021 FEMALE': [15] });
    expect(codes).toContain('SEX_DERIVED');
  });

  test.each([
    ['year,sex,population\n2021,male,10', /has no ages/],
    ['year,sex,age,deaths\n2021,male,total,10', /totals only/],
    ['year,sex,wiek,net_migration\n2021,male,0,10\n2021,male,1,10', /role AGE/],
    ['year,sex,net_migration\n2021,male,1,234', /row 2, column D: the row has 4 cells/],
  ])('do not let %j through', async (content, cause) => {
    expect(await reason(content)).toMatch(cause);
  });
});

test.each([
  ['year,age,asfr\n2020,20,\n2020,21,', /column C \("asfr"\) is empty/],
  ['age,male,female\n,1,2\n,3,4', /column A \("age"\) is empty/],
  ['year,sex,age,deaths\n2020,m,,5\n2020,m,1,6', /row 2, column C \("age"\): the cell is empty/],
  ['year,sex,age,deaths\n2020,m,0,0.5%\n2020,m,1,7', /"0.5%" is a share/],
])('the refusal of %j names its cause', async (content, cause) => {
  expect(await reason(content)).toMatch(cause);
});

test('ages may be intervals as R and pandas write them', async () => {
  const { data } = await read(text`
    year;sex;age;deaths
    2020;f;[0,5);1
    2020;f;[5, 10);2
    2020;f;[10,Inf);3`);
  expect(data.tables).toMatchObject([{ ages: [0, 5, 10], lastIsOpen: true }]);
});
