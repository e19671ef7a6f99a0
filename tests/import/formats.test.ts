import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { read, reason, refusal, text } from './read.ts';
import * as samples from './samples.ts';

const where = (column, value) => ({ where: [{ column, value }] });

describe('plain tables', () => {
  test.each([
    ['long', samples.LONG],
    [
      'sexes across, in German',
      'Jahr;Alter;Einwohner männlich;Einwohner weiblich\n2020;0;1200;1100\n2020;1;980,5;990\n2020;2 und älter;31000;33000',
    ],
    [
      'years across',
      'Population\nsex\tage\t2020\nm\t0\t1200\nm\t1\t980.5\nm\t2+\t31000\nf\t0\t1100\nf\t1\t990\nf\t2+\t33000',
    ],
    [
      'ages across',
      'Population 2020\nsex,0,1 year,2 years and over,total\nmen,1200,980.5,31000,33180.5\nwomen,1100,990,33000,35090',
    ],
    [
      'a column of measures',
      samples.LONG.replace('population', 'value')
        .replace('year', 'measure,year')
        .replaceAll('2020', 'POPULATION,2020'),
    ],
    ['the figures first', samples.LONG.replace(/^(.*),(.*)$/gm, '$2,$1')],
    [
      'a table for each sex',
      'Population 2020, men\nage,persons\n0,1200\n1,980.5\n2+,31000\n\nPopulation 2020, women\nage,persons\n0,1100\n1,990\n2+,33000',
    ],
    [
      'headings repeated on each page',
      samples.LONG.replace('2020,male,2+', 'year,sex,age,population\n2020,male,2+'),
    ],
    ['gzip', gzipSync(samples.LONG)],
    ['zip', zipSync({ 'a.csv': Buffer.from(samples.LONG) })],
  ])('%s', async (_, content) => {
    const { values, tables, codes } = await read(content);
    expect(values).toEqual(samples.LONG_VALUES);
    expect(tables['POPULATION 2020 MALE']).toMatchObject({ ages: [0, 1, 2], lastIsOpen: true });
    expect(codes).toEqual([]);
  });

  test('a mapping names columns by heading or letter', async () => {
    const columns = [
      { column: 'ikä', role: 'AGE' },
      { column: 'miehet', sex: 'MALE' },
      { column: 'C', sex: 'FEMALE' },
    ];
    const { values } = await read('ikä,miehet,naiset\n0,1200,1100\n1,980.5,990\n2,31000,33000', {
      columns,
      measure: 'POPULATION',
      year: 2020,
    });
    expect(values).toEqual(samples.LONG_VALUES);
  });

  test('a mapping gives regions that run across the top', async () => {
    const content = 'sex,age,North,South\nf,0,1,2\nf,1,3,4';
    const hints = { measure: 'DEATHS', year: 2020 };
    expect(await reason(content, hints)).toMatch(/column D \("South"\).* given twice/);
    const columns = ['North', 'South'].map((column) => ({ column, region: column }));
    expect((await read(content, { ...hints, columns })).values).toEqual({
      'DEATHS 2020 FEMALE North': [1, 3],
      'DEATHS 2020 FEMALE South': [2, 4],
    });
  });
});

describe('GENESIS', () => {
  test('a table in thousands, by nationality, with a footer', async () => {
    const { values, report, codes } = await read(Buffer.from(samples.GENESIS, 'latin1'));
    expect(values).toEqual({
      'POPULATION 2031 MALE NATIONAL': [10500, 12000, 500000],
      'POPULATION 2031 FEMALE NATIONAL': [11000, 13000, 600000],
      'POPULATION 2031 MALE FOREIGN': [2000, 3000, 70000],
      'POPULATION 2031 FEMALE FOREIGN': [0, 4000, 80000],
    });
    expect(report).toMatchObject({ format: 'GENESIS_TABLE', totalsChecked: 4, decimalMark: 'COMMA' });
    expect(codes).toEqual([]);
  });

  test('umlauts that were lost on the way', async () => {
    expect((await read(samples.GENESIS.replace(/[äö]/g, '\ufffd'))).values).toEqual(
      (await read(samples.GENESIS)).values,
    );
  });

  test('a flat file, whose percentages are no persons', async () => {
    const { values, report } = await read(samples.GENESIS_FLAT);
    expect(values).toEqual({ 'DEATHS 2031 MALE': [7, 90], 'DEATHS 2031 FEMALE': [5, 95] });
    expect(report.format).toBe('GENESIS_FLAT');
  });

  test('a life table with flags, its period on a row of its own, and a dash past its end', async () => {
    const { values, tables } = await read(text`
      Sterbetafel;;;;;
      ;;Sterbewahrscheinlichkeit [q(x)];;Gestorbene [d(x)];
      ;;Ziffer;Ziffer;Anzahl;Anzahl
      2029/31;;;;;
      männlich;0 Jahre;0,004;e;400;e
      ;1 Jahr;-;e;-;e
      weiblich;0 Jahre;0,003;e;300;e
      ;1 Jahr;0,001;e;100;e`);
    expect(values).toEqual({
      'DEATH_PROBABILITY 2030 MALE': [0.004, NaN],
      'DEATH_PROBABILITY 2030 FEMALE': [0.003, 0.001],
    });
    expect(tables['DEATH_PROBABILITY 2030 MALE'].period).toEqual({ fromYear: 2029, toYear: 2031 });
  });
});

describe('Human Mortality and Fertility Databases', () => {
  test('1 January counts as the year before, and two territories are never added', async () => {
    const { values, tables } = await read(samples.HMD_POPULATION);
    expect(values).toEqual({ 'POPULATION 2030 FEMALE': [20, 200], 'POPULATION 2030 MALE': [21, 210] });
    expect(tables['POPULATION 2030 FEMALE'].formerTerritory).toEqual([10, 100]);
  });

  test('rates in groups may be zero, missing or above 1', async () => {
    const rates = samples.hmd('Death rates (period 5x1)', [
      '2031  0  0.004  0.005  0.0045',
      '2031  1-4  0.000  0.001  0.0005',
      '2031  5+  1.200  .  1.200',
    ]);
    const { values, tables } = await read(rates);
    expect(values).toEqual({
      'DEATH_RATE 2031 FEMALE': [0.004, 0, 1.2],
      'DEATH_RATE 2031 MALE': [0.005, 0.001, NaN],
    });
    expect(tables['DEATH_RATE 2031 MALE'].ages).toEqual([0, 1, 5]);
    expect(await reason(rates, { measure: 'DEATH_PROBABILITY' })).toMatch(
      /file says that it holds DEATH_RATE/,
    );
  });

  test('a file that has lost its title needs its measure, and keeps its date', async () => {
    const bare = samples.HMD_POPULATION.split('\n').slice(2).join('\n');
    expect((await refusal(bare)).field).toEqual(['files', '0', 'measure']);
    expect((await read(bare, { measure: 'POPULATION' })).values['POPULATION 2030 MALE']).toEqual([21, 210]);
  });

  test('cohort tables are refused', async () => {
    expect(await reason(samples.hmd('Death rates (cohort 1x1)', ['1950  0  0.1  0.1  0.1']))).toMatch(
      /by birth year/,
    );
  });

  test('"12-" is one age, and ages are completed', async () => {
    expect((await read(samples.HFD)).tables['FERTILITY_RATE 2031 FEMALE']).toMatchObject({
      ages: [12, 13, 14],
      lastIsOpen: true,
      byCompletedAge: true,
    });
  });
});

describe('Eurostat', () => {
  test('SDMX-CSV with unsorted ages and an open group that moves', async () => {
    const { values, tables } = await read(samples.SDMX);
    expect(values).toEqual({
      'POPULATION 2030 FEMALE': [9, 11, 80],
      'POPULATION 2031 FEMALE': [10, 12, 13, 70],
    });
    expect(tables['POPULATION 2030 FEMALE']).toMatchObject({ ages: [0, 1, 2], lastIsOpen: true });
  });

  test('TSV with flags', async () => {
    const { values } = await read(samples.EUROSTAT_TSV, { measure: 'POPULATION', ...where('geo', 'ZZ') });
    expect(values).toEqual({ 'POPULATION 2030 MALE': [10, 90], 'POPULATION 2031 MALE': [11, 12, 80] });
  });

  test.each(['ZZ', 'atlantis'])('JSON-stat picked by %s keeps the finest ages', async (country) => {
    const { values, tables } = await read(samples.JSON_STAT, where('geo', country));
    expect(values).toEqual({ 'FERTILITY_RATE 2031 FEMALE': [0.001, 0.01, 0.02] });
    expect(tables['FERTILITY_RATE 2031 FEMALE']).toMatchObject({ ages: [10, 15, 16], byCompletedAge: true });
  });
});

test('WPP is in thousands at mid-year, and a country must be picked', async () => {
  expect(await reason(samples.WPP)).toMatch(/several populations.*"Lemuria".*where/);
  expect(await reason(samples.WPP, where('Location', 'Atlantis'))).toMatch(/No row has "Atlantis"/);
  const { values, tables } = await read(samples.WPP, where('LocID', '1'));
  expect(values).toEqual({
    'POPULATION 2031 MALE': [837944, 1001],
    'POPULATION 2031 FEMALE': [690807, 2002],
  });
  expect(tables['POPULATION 2031 MALE'].midYear).toBe(true);
  const respelt = samples.WPP.replace(/([a-z])([A-Z])/g, '$1_$2');
  expect((await read(respelt, where('Loc ID', '1'))).values).toEqual(values);
});

describe('PC-Axis', () => {
  test('adds up a breakdown without a total, and a missing part leaves the sum missing', async () => {
    const { values, codes } = await read(Buffer.from(samples.PC_AXIS, 'latin1'));
    expect(values).toEqual({ 'POPULATION 2031 MALE': [10, 60], 'POPULATION 2031 FEMALE': [12, NaN] });
    expect(codes).toEqual(['BREAKDOWN_SUMMED', 'STOCK_DATE_ASSUMED', 'MISSING_CELLS']);
  });

  test('refuses another subject, even by age and sex and with a hint', async () => {
    expect(
      await reason(samples.PC_AXIS.replaceAll('Folkmängd', 'Divorces'), { measure: 'POPULATION' }),
    ).toMatch(/about divorces/);
  });

  test('refuses a file that is cut short', async () => {
    expect(await reason(samples.PC_AXIS.replace('40 41;', ''))).toMatch(/6 values.* call for 8/);
  });
});

describe.each(['xlsx', 'xls'])('%s', (type) => {
  const book = samples.workbook(
    {
      Notes: [['About these tables']],
      Early: samples.lifeTableSheet('2028-2030', 0.005),
      Late: samples.lifeTableSheet('2029-2031', 0.004),
      Islands: samples.lifeTableSheet('2029-2031', 0.009),
    },
    type,
  );

  test('reads each sheet that has something new, and names the others', async () => {
    const { values, report, messages } = await read(book);
    expect(values).toEqual({
      'DEATH_PROBABILITY 2029 MALE': [0.005, 0.0002],
      'DEATH_PROBABILITY 2029 FEMALE': [0.003, 0.0001],
      'DEATH_PROBABILITY 2030 MALE': [0.004, 0.0002],
      'DEATH_PROBABILITY 2030 FEMALE': [0.003, 0.0001],
    });
    expect(report).toMatchObject({ format: type.toUpperCase(), sheets: ['Early', 'Late'] });
    expect(messages).toMatch(/"Islands"[^]*"Notes"/);
  });

  test('`where` picks a sheet', async () => {
    expect((await read(book, where('sheet', 'islands'))).values['DEATH_PROBABILITY 2030 MALE']).toEqual([
      0.009, 0.0002,
    ]);
  });

  test('a fault on one sheet refuses the whole workbook', async () => {
    const faulty = samples.workbook(
      { A: samples.lifeTableSheet('2028-2030', 0.005), B: samples.lifeTableSheet('2029-2031', 'high') },
      type,
    );
    expect(await reason(faulty)).toMatch(/sheet "B", row 6, column B .*"high" is no number/);
  });
});

test("the Swiss parameters go by age reached, and the office's own result is not read", async () => {
  const { values, tables } = await read(samples.SWISS, where('scen', 'high'));
  expect(values).toMatchObject({
    'DEATH_PROBABILITY 2031 MALE NATIONAL': [0.004, 0.1],
    'FERTILITY_RATE 2031 FEMALE FOREIGN': [0, 0.04],
    'EMIGRATION_RATE 2031 FEMALE FOREIGN': [0.05, 0.06],
    'IMMIGRATION 2031 FEMALE FOREIGN': [20, 30],
    'INTERCANTONAL_NET_MIGRATION 2031 MALE NATIONAL': [-3, 4],
  });
  expect(Object.values(values).flat()).not.toContain(99);
  expect(tables['DEATH_PROBABILITY 2031 MALE NATIONAL']).toMatchObject({
    byAgeReached: true,
    lastIsOpen: true,
  });
});

describe('zone tables', () => {
  test('map zones to levels', async () => {
    expect((await read(samples.ZONES)).data.hierarchy).toEqual({
      levels: ['district', 'type of area'],
      zones: [
        { name: 'Altdorf', regions: ['1', 'rural'] },
        { name: 'Neustadt', regions: ['1', 'urban'] },
        { name: 'Seeheim', regions: ['2', 'rural'] },
      ],
    });
  });

  test('refuse a zone listed twice, and are not mistaken for totals by town', async () => {
    expect(await reason(`${samples.ZONES}Altdorf,2,rural`)).toMatch(/row 5.*"Altdorf" is listed again/);
    expect(await reason('Gemeinde;Einwohner\nAltdorf;900\nNeustadt;8000')).toMatch(/no ages/);
  });
});

describe('counts by Lexis triangle', () => {
  test('are read by birth year', async () => {
    const { data } = await read(samples.TRIANGLES);
    expect(data.tables).toEqual([]);
    expect(data.triangles[0]).toEqual({
      birthYear: 1950,
      age: 60,
      sex: 'MALE',
      population: 1000,
      deathsBefore: 4,
      deathsAfter: 6,
      netMigrationBefore: -8,
      netMigrationAfter: 12,
    });
  });

  test('cannot have more deaths than people', async () => {
    expect(await reason(samples.TRIANGLES.replace('990,5,7', '3,5,7'))).toMatch(/row 3.*12 deaths among 8/);
  });
});

test.each([
  ['', /empty/],
  ['%PDF-1.7', /PDF/],
  ['<!DOCTYPE html><p>Not found', /web page/],
  ['{"a":1}', /no JSON-stat/],
  ['year,sex,age,population', /no figures below/],
  ['year,sex,population\n2020,m,5', /no ages/],
  ['year,age,population\n2020,0,5\n2020,1,6', /men and women separately/],
  ['year,sex,age,population\n2020,m,total,5', /totals only/],
  ['sex,age,population\nm,0,5', /which year/],
  [samples.workbook({ A: [[1]] }).subarray(0, 900), /damaged/],
])('refusal %# gives the reason', async (content, cause) => {
  expect(await refusal(content)).toMatchObject({
    code: 'UNREADABLE_FILE',
    message: expect.stringMatching(cause),
  });
});
