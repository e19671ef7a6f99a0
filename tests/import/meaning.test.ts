import { readDataset } from '../../src/import/read-dataset.ts';
import { toCsv } from '../../src/services/export/csv.ts';
import { file, read, reason, summarise, text } from './read.ts';
import { LONG, ZONES } from './samples.ts';

/** A woman's figures of 2020, from "age:figure" pairs. */
const women = (heading, pairs) =>
  `year;sex;age;${heading}\n${pairs
    .split(' ')
    .map((pair) => `2020;f;${pair.replace(':', ';')}`)
    .join('\n')}`;
const only = async (content, hints) => {
  const result = await read(content, hints);
  const [{ ages, values, lastIsOpen, ...rest }] = result.data.tables;
  return { ...result, ...rest, ages, values: [...values], lastIsOpen };
};

describe('ages', () => {
  test.each([
    ['a row left out is missing', '0:5 1:6 3:7', { ages: [0, 1, 2, 3], values: [5, 6, NaN, 7] }],
    ['starts of groups', '0:5 1:6 5:7 10:8', { ages: [0, 1, 5, 10], lastIsOpen: true }],
    ['groups that share their ends', '0-5:5 5-10:6 10+:7', { ages: [0, 5, 10], values: [5, 6, 7] }],
    ['a closed last group', '0-4:5 5-9:6', { lastAge: 9, lastIsOpen: false }],
    ['subtotals', '0:1 1:2 0-1:3 2:4 3+:5 2+:9', { ages: [0, 1, 2, 3], values: [1, 2, 4, 5] }],
    ['a group whose parts are incomplete', '0:1 1:2 2:. 1-2:6', { ages: [0, 1], values: [1, 6] }],
  ])('%s', async (_, pairs, expected) => {
    expect(await only(women('deaths', pairs))).toMatchObject(expected);
  });

  test('rates keep their single ages, even if one is missing', async () => {
    expect((await only(women('fertility', '15:0,1 16:. 17:0,3 15-17:0,2'))).values).toEqual([0.1, NaN, 0.3]);
  });

  test("births go by their mothers' completed age where fertility rates would", async () => {
    const single = women('births', '20:5 21:6');
    expect((await only(single)).byCompletedAge).toBeUndefined();
    expect((await only(single, { ageDefinition: 'COMPLETED' })).byCompletedAge).toBe(true);
    expect((await only(women('births', '20-24:5 25-29:6'))).byCompletedAge).toBe(true);
  });

  test('groups that cross are refused', async () => {
    expect(await reason(women('deaths', '0-4:1 3-9:2 10+:3'))).toMatch(/overlap/);
  });

  test('rows left out can be declared zero', async () => {
    expect((await only(women('deaths', '0:5 1:6 3:7'), { absentIsZero: true })).values).toEqual([5, 6, 0, 7]);
  });

  test('a last age that looks open is pointed out, and can be declared so', async () => {
    const content = women('population', '83:60 84:50 85:400');
    expect((await read(content)).codes).toContain('LAST_AGE_MAY_BE_OPEN');
    expect((await only(content, { lastAgeIsOpen: true })).lastIsOpen).toBe(true);
  });

  test('people of unknown age are counted in the warning', async () => {
    expect(await only(women('deaths', '0:5 1:6 unknown:2 total:13'))).toMatchObject({
      values: [5, 6],
      messages: expect.stringMatching(/unknown age were left out: 2/),
      report: { totalsChecked: 1 },
    });
  });
});

describe('totals', () => {
  const table = (total) => `Population 2020\nage,male,female,total\n0,1,2,3\n1,10,20,${total}`;

  test('are checked and never counted', async () => {
    expect(await read(table(30))).toMatchObject({
      values: { 'POPULATION 2020 MALE': [1, 10] },
      codes: [],
      report: { totalsChecked: 2 },
    });
    expect((await read(table(31))).messages).toMatch(
      /row 4, column D \("total"\) says 31, but the sexes add up to 30/,
    );
  });

  test('give the other sex', async () => {
    expect(
      (await read('Einwohner 2020\nAlter;insgesamt;darunter weiblich\n0;30;14\n1;40;21')).values[
        'POPULATION 2020 MALE'
      ],
    ).toEqual([16, 19]);
  });

  test('are not taken for the sex that a hint names', async () => {
    expect((await read(table(30), { sex: 'MALE' })).values).toEqual({ 'POPULATION 2020 MALE': [1, 10] });
  });

  const broken = (...rows) =>
    `year,sex,age,housing,population\n${rows.map((row) => `2020,f,0,${row}`).join('\n')}`;

  test('stand for a breakdown that a dataset does not keep', async () => {
    expect((await only(broken('owned,3', 'Total,7', 'rented,4'))).values).toEqual([7]);
  });

  test('are not made up from an unknown breakdown unless it is to be summed', async () => {
    expect(await reason(broken('owned,3', 'rented,4'))).toMatch(/"owned", "rented".*where.*SUM/);
    expect(
      (await only(broken('owned,3', 'rented,4'), { columns: [{ column: 'housing', role: 'SUM' }] })).values,
    ).toEqual([7]);
  });

  const regions = (figures) =>
    `year,sex,region,age,population\n${Object.entries(figures)
      .flatMap(([name, values]) => values.map((value, age) => `2020,f,${name},${age},${value}`))
      .join('\n')}`;
  const [north, south, both] = [
    [10, 50, 30, 70],
    [80, 20, 60, 10],
    [90, 70, 90, 80],
  ];

  test('are found under the name of the country', async () => {
    expect((await read(regions({ Atlantis: both, North: north, South: south }))).values).toEqual({
      'POPULATION 2020 FEMALE': both,
      'POPULATION 2020 FEMALE North': north,
      'POPULATION 2020 FEMALE South': south,
    });
  });

  test('of the regions are checked', async () => {
    expect((await read(regions({ Total: [90, 70, 90, 81], North: north, South: south }))).messages).toMatch(
      /says 81, but the regions add up to 80/,
    );
  });

  const [hill, dale] = [
    [4, 40, 5, 60],
    [6, 10, 25, 10],
  ];
  const nested = { Atlantis: both, North: north, Hill: hill, Dale: dale, South: south };

  test.each([
    ['before', nested],
    ['after', Object.fromEntries(Object.entries(nested).reverse())],
  ])('of larger regions that stand %s their parts become levels', async (_, figures) => {
    const { values, data } = await read(regions(figures));
    expect(values).toEqual({
      'POPULATION 2020 FEMALE': both,
      'POPULATION 2020 FEMALE Hill': hill,
      'POPULATION 2020 FEMALE Dale': dale,
      'POPULATION 2020 FEMALE South': south,
    });
    expect(data.hierarchy.zones).toEqual([
      { name: 'Hill', regions: ['North'] },
      { name: 'Dale', regions: ['North'] },
      { name: 'South', regions: ['South'] },
    ]);
  });

  test('of several levels that are listed one after the other are refused', async () => {
    const levels = { Atlantis: both, North: north, South: south, Hill: hill, Dale: dale, Port: south };
    expect(await reason(regions(levels))).toMatch(/counted twice/);
  });
});

describe('units', () => {
  test.each([
    ['population (in thousands)', '0:1,5 1:2', [1500, 2000]],
    ['Einwohner in Mio.', '0:1,5 1:2', [1500000, 2000000]],
    ['deaths per 10,000', '0:45 1:3', [0.0045, 0.0003]],
    ['deaths per 1,000', '0:4,5 1:0,3', [0.0045, 0.0003]],
    ['Sterberate je 100 000', '0:450 1:30', [0.0045, 0.0003]],
    ['qx in %', '0:0,45 1:0,03', [0.0045, 0.0003]],
  ])('%s', async (heading, pairs, values) => {
    expect((await only(women(heading, pairs))).values).toEqual(values);
  });

  test.each([
    [
      'in a title that also dates the file',
      'Population 2020 in thousands, updated 2024\nage,male,female\n0,1,2\n1,3,4',
    ],
    ['once below the headings', 'Population 2020\nage,male,female\n,in thousands,\n0,1,2\n1,3,4'],
    ['on a row of its own', 'Population 2020\nage,male,female\nin thousands,,\n0,1,2\n1,3,4'],
    ['in a column', 'Population 2020\nage,scale,male,female\n0,thousands,1,2\n1,thousands,3,4'],
  ])('a unit %s', async (_, content) => {
    expect((await read(content)).values).toEqual({
      'POPULATION 2020 MALE': [1000, 3000],
      'POPULATION 2020 FEMALE': [2000, 4000],
    });
  });

  test('a unit in a footnote is pointed out', async () => {
    expect((await read(`${LONG}\nFigures in thousands`)).codes).toEqual(['UNIT_IN_FOOTNOTE']);
  });

  test('fertility that can only be per 1,000 is read so, with a warning', async () => {
    expect(await only(women('fertility', '20-24:100,5 25-29:150'))).toMatchObject({
      values: [0.1005, 0.15],
      codes: ['UNIT_INFERRED'],
      byCompletedAge: true,
    });
  });

  test('what may be counts of births is refused with the implied TFR', async () => {
    expect(await reason(women('fertility', '20-24:100 25-29:150'))).toMatch(/row 3.*\(TFR\) of 1250/);
  });

  test('rates given as probabilities are refused with the implied life expectancy', async () => {
    expect(await reason(women('qx', '0:0,01 1:1,4'))).toMatch(/life expectancy/);
  });

  test('percentages are no persons', async () => {
    expect(await reason(women('population (%)', '0:40 1:60'))).toMatch(/percentages/);
  });
});

describe('several files', () => {
  const together = async (contents, base?) =>
    summarise(
      await readDataset(
        contents.map((content) => file(content)),
        base,
      ),
    );
  const town = (name, count) => `year,sex,age,region,population\n2020,f,0,${name},${count}`;

  test('one place throughout is the whole territory, and two places are zones', async () => {
    expect((await together([town('Altdorf', 1)])).values).toEqual({ 'POPULATION 2020 FEMALE': [1] });
    expect((await together([town('Altdorf', 1), town('Seeheim', 2)])).values).toEqual({
      'POPULATION 2020 FEMALE Altdorf': [1],
      'POPULATION 2020 FEMALE Seeheim': [2],
    });
    expect((await together([town('Altdorf', 1), ZONES])).values).toEqual({
      'POPULATION 2020 FEMALE Altdorf': [1],
    });
  });

  test.each(['en', 'de'])('zones named like formulas come back from an export in %s', async (locale) => {
    const names = [
      '=Nord',
      '+49',
      '-',
      '-5',
      '- Süd',
      '@home',
      'Ost, -West',
      'a;=b',
      '"=c"',
      "'s-Hertogenbosch",
    ];
    const rows = names.map((name, index) => [2020, name, 'FEMALE', 0, 100 + index]);
    const { data } = await read(toCsv([['year', 'region', 'sex', 'age', 'population'], ...rows], locale));
    expect(data.tables.map(({ region }) => region)).toEqual(names);
  });

  test('the whole territory keeps its name', async () => {
    const { data } = await together([town('Altdorf', 1)]);
    expect((await together([LONG], data)).data.territory).toBe('Altdorf');
  });

  test('moves between zones that do not balance are reported', async () => {
    const moves = 'year,spatial_unit,sex,age,imm_n,emi_n\n2020,1,f,0,5,2\n2020,2,f,0,2,4';
    expect((await together([moves])).messages).toMatch(/7 arrivals and 6 departures/);
  });

  test('a later table replaces an earlier one, with a warning', async () => {
    const { values, messages } = await together([LONG, women('population', '0:7')]);
    expect(values).toEqual({ 'POPULATION 2020 MALE': [1200, 980.5, 31000], 'POPULATION 2020 FEMALE': [7] });
    expect(messages).toMatch(/replaced: POPULATION in 2020/);
  });

  test("figures by nationality replace the base's total, which would hide them", async () => {
    const { data } = await together([women('population', '0:7')]);
    const parts = text`
      year,sex,age,nationality,population
      2020,f,0,national,8
      2020,f,0,foreign,1`;
    expect((await together([parts], data)).values).toEqual({
      'POPULATION 2020 FEMALE NATIONAL': [8],
      'POPULATION 2020 FEMALE FOREIGN': [1],
    });
  });

  test("new rates under the base's probabilities are pointed out", async () => {
    const { data } = await together([women('qx', '0:0,01')]);
    expect((await together([women('mx', '0:0,02')], data)).codes).toContain('TABLES_OUTRANKED');
  });

  test('an error has the position of its file', async () => {
    await expect(together([LONG, 'nonsense'])).rejects.toMatchObject({ field: ['files', '1'] });
  });
});
