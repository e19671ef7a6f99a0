import { readFileSync } from 'node:fs';
import * as xlsx from '@e965/xlsx';
import fc from 'fast-check';
import { readDataset } from '../../src/import/read-dataset.ts';
import { file, read, reason, summarise, text } from './read.ts';

const byAge = (heading, figureOf, [from, to] = [0, 100]) =>
  [
    heading,
    ...Array.from({ length: to - from + 1 }, (_, step) => `${from + step},${figureOf(from + step)}`),
  ].join('\n');
const risk = (age) => Math.min(0.5, 0.00005 * Math.exp(0.09 * age));
const both = (figure) => `${figure},${figure}`;

describe('what demography does not allow is pointed out at the import', () => {
  test.each([
    [[], byAge('Life table 2020\nage,male,female', (age) => both(risk(age)))],
    [
      ['LIFE_EXPECTANCY_IMPLAUSIBLE'],
      byAge('Life table 2020, per 1,000\nage,male,female', (age) => both(risk(age))),
    ],
    [
      ['LIFE_EXPECTANCY_IMPLAUSIBLE'],
      byAge('Life table 2020\nage,male,female', (age) => both(1 - risk(age))),
    ],
    [['AGES_INCOMPLETE'], byAge('Life table 2020\nage,male,female', (age) => both(risk(age)), [1, 100])],
    [[], byAge('age,fertility 2020', () => 0.05, [15, 49])],
    [['FERTILITY_IMPLAUSIBLE'], byAge('age,fertility 2020', () => 0.005, [15, 49])],
    [['FERTILITY_IMPLAUSIBLE'], byAge('age,births 2020', () => 100, [1, 8])],
    [['COUNTS_IMPLAUSIBLE'], byAge('Population 2020\nage,male,female', () => '2000,1000')],
    [['COUNTS_IMPLAUSIBLE'], byAge('Population 2020\nage,male,female', () => both(0.49))],
    [['UNIT_MAY_BE_THOUSANDS'], byAge('Population 2020\nage,male,female', () => both(120.4))],
    [['YEARS_IMPLAUSIBLE'], byAge('Deaths 1612\nage,male,female', () => both(5))],
  ])('%j in table %#', async (codes, content) => {
    expect((await read(content)).codes).toEqual(codes);
  });

  test('also where only two files together show it', async () => {
    const files = [
      byAge('Population 2020\nage,male,female', () => both(1000)),
      byAge('age,births 2020', () => 2, [15, 49]),
    ];
    expect(summarise(await readDataset(files.map((one) => file(one)))).messages).toMatch(
      /total fertility rate that its counts.*0.07/,
    );
  });
});

const titled = (title, body = 'age,male,female\n0,1,2\n1+,3,4') => `${title}\n${body}`;

test.each([
  ['Population 2020 (thousands)', 1000, []],
  ['Population 2020 in thousands Atlantis', 1000, []],
  ['Population 2020, from a 5 per cent sample', 1, []],
  ['Population 2020, rounded to the nearest thousand', 1, []],
  ['Population of Mio 2020', 1, ['UNIT_IN_FOOTNOTE']],
  ['Population of Thousand Oaks 2020', 1, ['UNIT_IN_FOOTNOTE']],
])('under the title "%s", 1 is %d', async (title, persons, codes) => {
  expect(await read(titled(title))).toMatchObject({
    values: { 'POPULATION 2020 MALE': [persons, 3 * persons] },
    codes,
  });
});

test.each([
  ['Population, June 2020', 2020, 'MID_YEAR'],
  ['Population: April 1, 2010 to July 1, 2020', 2020, 'MID_YEAR'],
  ['Table 1.1. Population 2020', 2020, 'END_OF_YEAR'],
  ['Population 2020\nPublished 1 January 2022', 2020, 'END_OF_YEAR'],
  ['Population of Mid Devon 2020 (boundaries since 1974)', 2020, 'END_OF_YEAR'],
])('"%s" is filed under %d, %s', async (title, year, stockDate) => {
  expect((await read(titled(title))).report.measures).toMatchObject([{ years: [year], stockDate }]);
});

test.each([
  ['a day that is none of the three', titled('Population on 15 May 2020'), /stockDate/],
  [
    'deaths by the age at the end of the year',
    'year,Leeftijd op 31 december,sex,deaths\n2020,0,m,1\n2020,1,m,2',
    /age reached/,
  ],
  ["men's births", 'Births per 1,000 men\nage,2020\n20-24,30.5\n25-29,60.5', /not per woman/],
  [
    'a table of one birth year',
    'Life table 2020, men\nbirth year,age,qx\n1950,0,0.05\n1950,1,0.004\n1950,2,0.002',
    /by birth year/,
  ],
  [
    'brackets that may be a minus',
    'year,sex,age,net_migration\n2020,m,0,(12)\n2020,m,1,5',
    /may be negative/,
  ],
  ['a quarter', 'Population\nage,men 2021Q2\n0,1\n1+,2', /stockDate/],
  ['the deaths of a month', 'Deaths, men\nage,2021M06\n0,1\n1+,2', /months or quarters/],
  ['an unknown multiplier', 'year,sex,age,deaths,UNIT_MULT\n2020,m,0,1,5', /"5" is no multiplier/],
  [
    'an unknown heading among ages',
    'Deaths 2020\nsex,0-4,5-9,10 i więcej\nm,1,2,3',
    /no age is understood in "10 i więcej"/,
  ],
  [
    'a code that is not the sum of the others',
    titled('Deaths 2020', 'age,men\n0,100\n1,200\n999,350'),
    /"999" is no age/,
  ],
  [
    'unknown headings that may be variants',
    titled('Population 2020', ',low,,high,\nage,men,women,men,women\n0,1,2,3,4\n1+,1,2,3,4'),
    /given twice/,
  ],
  [
    'moves between places of one sex',
    'year,origin,destination,male arrivals\n2020,A,B,1\n2020,B,A,2\n2020,Total,Total,3',
    /of one sex/,
  ],
])('%s is not guessed at', async (_, content, cause) => {
  expect(await reason(content)).toMatch(cause);
});

test.each([
  ['above the table', `Households,5120\n\n${titled('Population 2020')}`, /no part of a table by age.*row 1/],
  [
    'below it',
    `${titled('Population 2020')}\n\nIndicator,a,b\nDensity,7,8`,
    /no part of a table by age.*row 7/,
  ],
  ['of another kind', `${titled('Population 2020')}\nMedian age,41.5,43.2`, /No figures by age.*row 5/],
])('figures %s are named in a serious warning', async (_, content, warning) => {
  const { values, codes, messages } = await read(content);
  expect([values['POPULATION 2020 MALE'], codes]).toEqual([[1, 3], ['ROW_IGNORED']]);
  expect(messages).toMatch(warning);
});

test.each([
  [
    'sexes under each age',
    'Group,n\nTotal,692\n0,21\nMale,10\nFemale,11\n1,41\nMale,20\nFemale,21\n2+,630\nMale,300\nFemale,330',
  ],
  [
    'sex and age in each label',
    'Group,n\nMales 0,10\nMales 1,20\nMales 2+,300\nFemales 0,11\nFemales 1,21\nFemales 2+,330',
  ],
  [
    'a total for both after the sexes',
    'Age,n\nMales,330\n0,10\n1,20\n2+,300\nFemales,362\n0,11\n1,21\n2+,330\nTotal,692\n0,21\n1,41\n2+,630',
  ],
  ['ages on the first row of their block', 'Age,Sex,n\n0,m,10\n,f,11\n1,m,20\n,f,21\n2+,m,300\n,f,330'],
  ['ages in words', 'Age,Men,Women\nLess than one year,10,11\nOne year,20,21\nTwo years and over,300,330'],
  ['numbered columns', 'Age,Men,Women,Total\nA,1,2,3\n0,10,11,21\n1,20,21,41\n2+,300,330,630'],
  ['flags after figures', 'Age,Men,Women\n0,10 p,11*\n1,20,[21]\n2+,3e2,330'],
  [
    'a total in an unknown language',
    'Age,Typ,Men,Women\n0,A,4,5\n1,A,8,9\n2+,A,100,130\n0,B,6,6\n1,B,12,12\n2+,B,200,200\n0,Celkem,10,11\n1,Celkem,20,21\n2+,Celkem,300,330',
  ],
])('%s', async (_, body) => {
  const { values, codes } = await read(titled('Population 2020', body));
  expect(values).toEqual({ 'POPULATION 2020 MALE': [10, 20, 300], 'POPULATION 2020 FEMALE': [11, 21, 330] });
  expect(codes.filter((code) => code !== 'BREAKDOWN_DROPPED')).toEqual([]);
});

test.each(['32-flat-file-total-first.csv', '36-unit-multiplier.csv', '07-total-codes-0-999.csv'])(
  '%s gives the same tables in any order of its rows',
  async (name) => {
    const [headings, ...rows] = readFileSync(new URL(`cases/${name}`, import.meta.url), 'utf8')
      .trim()
      .split('\n');
    const valuesOf = async (lines) => (await read([headings, ...lines].join('\n'))).values;
    const expected = await valuesOf(rows);
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(rows, { minLength: rows.length }), async (lines) => {
        expect(await valuesOf(lines)).toEqual(expected);
      }),
      { seed: 1, numRuns: 15 },
    );
  },
);

test.each([
  ['qx (%)', '0.00%', 0.005],
  ['qx', '0.00%', 0.005],
  ['qx (%)', '0.00"%"', 0.00005],
  ['deaths in thousands', '#,##0,', 0.005],
  ['deaths in thousands', '#,##0.000', 5],
])('under "%s", 0.005 in the number format %s is %d', async (heading, z, expected) => {
  const sheet = xlsx.utils.aoa_to_sheet([
    ['year', 'sex', 'age', heading],
    [2020, 'f', 0, { t: 'n', v: 0.005, z }],
  ]);
  const { data } = await read(xlsx.write(xlsx.utils.book_new(sheet, 'A'), { type: 'buffer' }));
  expect(data.tables[0].values[0]).toBe(expected);
});

describe('PC-Axis with KEYS', () => {
  const keyed = (data) => text`
    MATRIX="M";
    TITLE="Deaths";
    STUB="sex","age";
    HEADING="year";
    VALUES("sex")="men","women";
    VALUES("age")="0 years","1, 2 years";
    VALUES("year")="2020","2021";
    CODES("sex")="1","2";
    KEYS("sex")=CODES;
    KEYS("age")=VALUES;
    DATA=
    ${data}`;
  const hints = { labels: [{ label: '1, 2 years', means: '1-2' }] };

  test('has its rows in any order, and leaves out those of zeros', async () => {
    const { values } = await read(keyed('"2","1, 2 years",5 ".."\n"1","0 years",3 4;'), hints);
    expect(values).toEqual({
      'DEATHS 2020 MALE': [3, 0],
      'DEATHS 2021 MALE': [4, 0],
      'DEATHS 2020 FEMALE': [0, 5],
      'DEATHS 2021 FEMALE': [0, NaN],
    });
  });

  test.each([
    ['"1","0 years",3 4', /cut short/],
    ['"3","0 years",3 4;', /"3" is no value of "sex"/],
    ['"1","0 years",3 4\n"1","0 years",3 4;', /come twice/],
  ])('refuses %j', async (data, cause) => {
    expect(await reason(keyed(data), hints)).toMatch(cause);
  });
});

describe("the tables of the UN's R packages", () => {
  const table = (name, ...lines) => ({ ...file(lines.join('\n').replaceAll(' ', '\t')), name });
  const shares = table(
    'percentASFR.txt',
    'country_code name age 2015-2020',
    '9 Atlantis 20-24 25',
    '9 Atlantis 25-29 75',
  );
  const total = table('tfr.txt', 'country_code name 2015-2020', '9 Atlantis 2');
  const men = table(
    'popM.txt',
    'country_code name age 2015 2020',
    '9 Atlantis 0-4 1.234 2',
    '9 Atlantis 5+ 3 4',
  );

  test('say in their names what they hold, and give fertility in two parts', async () => {
    const { values, tables } = summarise(await readDataset([total, shares, men]));
    expect(values).toEqual({
      'FERTILITY_RATE 2018 FEMALE': [0.1, 0.3],
      'POPULATION 2015 MALE': [1234, 3000],
      'POPULATION 2020 MALE': [2000, 4000],
    });
    expect(tables['POPULATION 2020 MALE'].midYear).toBe(true);
  });

  test('are refused where one part is missing, or the name is lost', async () => {
    await expect(readDataset([shares])).rejects.toThrow(/together with tfr/);
    await expect(readDataset([total, men])).rejects.toThrow(/together with percentASFR/);
    await expect(readDataset([{ ...men, name: 'a.txt' }])).rejects.toThrow(/Give measure/);
  });
});

test('single ages are known by their run, under any heading', async () => {
  const { tables } = await read(byAge('Deaths 2020\nWiek,men,women', () => both(5), [0, 90]));
  expect(tables['DEATHS 2020 MALE'].ages).toHaveLength(91);
});

test("deaths beside survivors are a life table's, and no count", async () => {
  const { values } = await read(
    'Anno,Sesso,Età,Sopravviventi,Decessi,Probabilità di morte (per mille)\n2020,Maschi,0,100000,350,3.5',
  );
  expect(values).toEqual({ 'DEATH_PROBABILITY 2020 MALE': [0.0035] });
});

test('figures that are rounded to tens may miss their total by that much', async () => {
  const codesWith = async (total) =>
    (await read(titled('Population 2020', `age,men,women,all\n0,1240,1180,${total}\n1,5,5,10`))).codes;
  expect([await codesWith(2430), await codesWith(2460), await codesWith(2421)]).toEqual([
    [],
    ['TOTAL_MISMATCH'],
    ['TOTAL_MISMATCH'],
  ]);
});

test("JSON-stat's multiplier counts, and its title says what persons are", async () => {
  const category = (...index) => ({ category: { index } });
  const dimension = {
    age: category('0', '1+'),
    sex: category('men'),
    concept: { category: { index: ['Persons', 'Per cent'], unit: { Persons: { multiplier: 3 } } } },
  };
  const cube = {
    label: 'Population 2020',
    id: ['age', 'sex', 'concept'],
    size: [2, 1, 2],
    role: { metric: ['concept'] },
    dimension,
    value: [1, 25, 3, 75],
  };
  expect((await read(JSON.stringify(cube))).values).toEqual({ 'POPULATION 2020 MALE': [1000, 3000] });
});

const ACROSS = 'Region,0-4,5-9,10+';

test.each([
  ['look like years, in the first row', `${ACROSS}\nA,1900,1950,2010\nB,7,4,3`, [1900, 1950, 2010]],
  ['look like years, after a gap', `${ACROSS}\nB,7,4,3\n\nA,1900,2000,2100`, [1900, 2000, 2100]],
  ['look like ages', `${ACROSS}\nA,3,4,5\nB,7,4,3`, [3, 4, 5]],
  ["look like the columns' numbers", `${ACROSS}\nA,1,2,3\nB,7,4,3`, [1, 2, 3]],
  ['are all dashes', `${ACROSS}\nA,-,-,-\nB,7,4,3`, [0, 0, 0]],
  ['are all in brackets', `${ACROSS}\nB,7,4,3\nA,(1),(2),(5)`, [1, 2, 5]],
])('figures that %s stay figures', async (_, body, expected) => {
  expect((await read(titled('Deaths 2020, men', body))).values).toEqual({
    'DEATHS 2020 MALE A': expected,
    'DEATHS 2020 MALE B': [7, 4, 3],
  });
});

test.each([
  [
    'a total that looks like years',
    'Deaths 2020\n,Male,Female\nAll ages,2010,1985\n0,10,5\n1+,2000,1980',
    [10, 2000],
  ],
  [
    'a place that is named like a unit',
    'Deaths 2020\nPlace,Age,Men\nThousand Oaks,0,1\nThousand Oaks,1+,2',
    [1, 2],
  ],
  ['H and M as headings', 'Defunciones 2020\nEdad;Total;H;M\n0;30;10;20\n1+;70;30;40', [10, 30]],
  [
    'a remark within the table',
    'Deaths 2020\nAge,Men,Women\n0,1,2\nBreak in series,see,note\n1+,3,4',
    [1, 3],
  ],
  ['"Year" above the ages', 'Deaths, men\nYear,2019,2020\n0,5,1\n1,6,3', [1, 3]],
  ['a source with a year', 'Deaths 2020\nAge,Men,Women\n0,1,2\n1+,3,4\nSource,Office,2021', [1, 3]],
  ['tens of thousands', 'Deaths 2020 (10 thousand persons)\nAge,Men\n0,1\n1+,3', [10_000, 30_000]],
  ['a unit after a colon', 'Deaths 2020\nUnit: 1000 persons\nAge,Men\n0,1\n1+,3', [1000, 3000]],
  [
    'persons after thousands',
    'Deaths 2019 (thousands)\nAge,Men\n0,1\n1+,3\n\nDeaths 2020 (persons)\nAge,Men\n0,1\n1+,3',
    [1, 3],
  ],
])('%s does not mislead', async (_, content, men) => {
  expect((await read(content)).values['DEATHS 2020 MALE']).toEqual(men);
});

test.each([
  ['January', 'Population, January 2021\nage,men\n0,1\n1+,2', 'STOCK_OF_1_JANUARY'],
  ['a day in a footnote', 'Population 2021\nage,men\n0,1\n1+,2\n\nAs at 1 January', 'STOCK_DATE_ASSUMED'],
  ['foreigners in the title', 'Foreign population 2021\nage,men\n0,1\n1+,2', 'MEASURE_ASSUMED'],
  ["the father's age", 'Births 2021\nAge of father,n\n20-29,1\n30-39,2', 'BIRTHS_WITHOUT_AGES'],
])('%s is not passed over', async (_, content, code) => {
  expect((await read(content)).codes).toContain(code);
});
