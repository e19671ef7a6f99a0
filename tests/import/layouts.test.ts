import { read, reason, text } from './read.ts';
import { workbook } from './samples.ts';

// The same invented people, as different offices and programs lay them out.

const PEOPLE = { 'POPULATION 2020 MALE': [10, 20, 300], 'POPULATION 2020 FEMALE': [11, 21, 330] };
const [MEN, WOMEN] = Object.values(PEOPLE);
const byAge = (ages, line) => ages.map((age, index) => line(age, MEN[index], WOMEN[index])).join('\n');
const long = (header, sexes, ages, line) =>
  `${header}\n${byAge(ages, (age, men, women) => `${line(sexes[0], age, men)}\n${line(sexes[1], age, women)}`)}`;
const AGES = ['0', '1', '2+'];
const where = (column, value) => ({ where: [{ column, value }] });

const pcAxis = (keywords, data) => `CHARSET="ANSI";\nMATRIX="M";\n${keywords.join(';\n')};\nDATA=\n${data};`;
const dimension = (label, labels) => ({ label, category: { index: Object.keys(labels), label: labels } });

test.each([
  [
    'Eurostat with names beside codes',
    long(
      'STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,freq,Time frequency,unit,Unit of measure,age,Age class,sex,Sex,geo,Geopolitical entity (reporting),TIME_PERIOD,Time,OBS_VALUE,Observation value,OBS_FLAG,Observation status (Flag) V2 structure',
      ['M,Males', 'F,Females'],
      ['Y_LT1,Less than 1 year', 'Y1,1 year', 'Y_OPEN,Open-ended age class'],
      (sex, age, n) =>
        `dataflow,ESTAT:DEMO_PJAN(1.0),Population on 1 January by age and sex,A,Annual,NR,Number,${age},${sex},ZZ,Atlantis,2021,,${n},,,`,
    ),
    where('geo', 'Atlantis'),
  ],
  [
    'Eurostat with codes and names in one cell',
    long(
      'DATAFLOW,LAST UPDATE,freq,unit,age,sex,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG',
      ['M:Males', 'F:Females'],
      ['Y_LT1:Less than 1 year', 'Y1:1 year', 'Y_GE2:2 years or over'],
      (sex, age, n) =>
        `ESTAT:DEMO_PJAN(1.0),04/12/25 23:00:00,A:Annual,NR:Number,${age},${sex},ZZ:Atlantis,2021,${n},`,
    ),
  ],
  [
    "Eurostat's older TSV",
    long(
      'unit,age,sex,geo\\time\t2021 ',
      ['M', 'F'],
      ['Y_LT1', 'Y1', 'Y_OPEN'],
      (sex, age, n) => `NR,${age},${sex},ZZ\t${n} p`,
    ),
    { measure: 'POPULATION' },
  ],
  [
    "Eurostat's workbook",
    workbook({
      Summary: [['Population on 1 January by age and sex [demo_pjan]']],
      ...Object.fromEntries(
        [
          ['Males', MEN],
          ['Females', WOMEN],
        ].map(([sex, people], index) => [
          `Sheet ${index + 1}`,
          [
            ['Data extracted on 05/03/2024 10:00:00 from [ESTAT]'],
            ['Dataset: ', 'Population on 1 January by age and sex [demo_pjan]'],
            ['Last updated: ', '15/02/2024 23:00'],
            [],
            ['Time frequency', null, 'Annual'],
            ['Sex', null, sex],
            [],
            ['TIME', '2021', null],
            ['AGE (Labels)', null, null],
            ...['Less than 1 year', '1 year', 'Open-ended age class'].map((age, at) => [
              age,
              people[at],
              'p',
            ]),
            [],
            ['Special value'],
            [':', 'not available'],
          ],
        ]),
      ),
    }),
  ],
  [
    'WPP of 1 January',
    `SortOrder,LocID,Notes,ISO3_code,ISO2_code,SDMX_code,LocTypeID,LocTypeName,ParentID,Location,VarID,Variant,Time,MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal\n${byAge(AGES, (age, m, f) => `1,9,,ATL,AT,9,4,Country/Area,926,Atlantis,2,Medium,2021,2021,${age},0,1,${m / 1000},${f / 1000},${(m + f) / 1000}`)}`,
    where('ISO3_code', 'ATL'),
  ],
  [
    'GENESIS in English, with the date on top',
    `Table: 12411-0006\nPopulation: Germany, reference date, age, sex;;;;\n;Reference date;;;\n;2020-12-31;;;\n;Male;;Female;\n${byAge(['under 1 year', '1 year', '2 years and over'], (age, m, f) => `${age};${m};e;${f};e`)}\n__________`,
  ],
  [
    'GENESIS by marital status',
    `Bevölkerung am 31.12.2020\n;ledig;;Insgesamt;\n;männlich;weiblich;männlich;weiblich\n${byAge(['unter 1 Jahr', '1 bis unter 2 Jahre', '2 Jahre und mehr'], (age, m, f) => `${age};1;2;${m};${f}`)}`,
  ],
  [
    'GENESIS with states across the top',
    `Bevölkerung am 31.12.2020\n;Nordland;;Südland;\n;männlich;weiblich;männlich;weiblich\n${byAge(['unter 1 Jahr', '1-Jährige', '2 Jahre und mehr'], (age, m, f) => `${age};1;2;${m};${f}`)}`,
    where('heading', 'Südland'),
  ],
  [
    'the Regionaldatenbank',
    `GENESIS-Tabelle: 12411-04-02-4\nBevölkerung nach Geschlecht und Altersjahren (79);;;;;;\n- Stichtag 31.12. - regionale Tiefe: Kreise und krfr. Städte;;;;;;\n;;;;Geschlecht;Geschlecht;Geschlecht\n;;;;Insgesamt;männlich;weiblich\n${byAge(['unter 1 Jahr', '1 bis unter 2 Jahre', '2 Jahre und mehr'], (age, m, f) => `31.12.2020;01001;      Altstadt, krfr. Stadt;${age};${m + f};${m};${f}`)}\n__________`,
  ],
  [
    'GENESIS flat, with a column for the measure',
    long(
      'Statistik_Code;Statistik_Label;Zeit_Code;Zeit_Label;Zeit;1_Merkmal_Code;1_Merkmal_Label;1_Auspraegung_Code;1_Auspraegung_Label;2_Merkmal_Code;2_Merkmal_Label;2_Auspraegung_Code;2_Auspraegung_Label;BEVSTD__Bevoelkerungsstand__Anzahl;BEVSTD__Bevoelkerungsstand__q',
      ['GESM;männlich', 'GESW;weiblich'],
      ['ALT000;unter 1 Jahr', 'ALT001;1-Jährige', 'ALT002UM;2 Jahre und mehr'],
      (sex, age, n) =>
        `12411;Fortschreibung;STAG;Stichtag;31.12.2020;GES;Geschlecht;${sex};ALT013;Altersjahre;${age};${n};e`,
    ),
  ],
  [
    'a German yearbook with birth years and shares',
    `Einwohner am 31. Dezember 2020\nAlter von ... bis unter ... Jahren;Geburtsjahr;insgesamt;männlich;in %;weiblich;in %\n${byAge(['0 - 1;2020', '1 - 2;2019', '2 und älter;2018 und früher'], (age, m, f) => `${age};${m + f};${m};48,1;${f};51,9`)}`,
  ],
  [
    'ages from and to',
    long(
      'year,sex,age_from,age_to,population',
      ['m', 'f'],
      ['0,0', '1,1', '2,'],
      (sex, age, n) => `2020,${sex},${age},${n}`,
    ),
  ],
  [
    'an R data frame',
    long(
      '"","Year","Sex","Age","Pop"',
      ['"M"', '"F"'],
      AGES,
      (sex, age, n) => `"${n}",2020,${sex},"${age}",${n}`,
    ),
  ],
  [
    'a pandas index',
    long(',year,gender,age_group,count', ['1', '2'], AGES, (sex, age, n) => `${n},2020,${sex},${age},${n}`),
    { measure: 'POPULATION' },
  ],
  [
    'years and sexes in one heading',
    `age,pop_2020_m,pop_2020_f\n${byAge(AGES, (age, m, f) => `${age},${m},${f}`)}`,
  ],
  [
    'letters for headings',
    `Alter;m;w\n${byAge(AGES, (age, m, f) => `${age};${m};${f}`)}`,
    { measure: 'POPULATION', year: 2020 },
  ],
  [
    'sexes and ages in one heading',
    'year,m_0,m_1,m_2+,f_0,f_1,f_2+\n2020,10,20,300,11,21,330',
    { measure: 'POPULATION' },
  ],
  [
    'bare ages across',
    'Population 2020\nSex,All ages,0,1,2+\nPersons,692,21,41,630\nMales,330,10,20,300\nFemales,362,11,21,330',
  ],
  [
    'sexes side by side, each with its ages',
    `Population 2020\nAge,Males,,Age,Females\n${byAge(AGES, (age, m, f) => `${age},${m},,${age},${f}`)}`,
  ],
  ['sexes as sections', 'Population\nAge,2020\nMales\n0,10\n1,20\n2+,300\nFemales\n0,11\n1,21\n2+,330'],
  [
    'sexes as sections that hold their totals',
    'Population\nAge,2020\nMales,330\n0,10\n1,20\n2+,300\nFemales,362\n0,11\n1,21\n2+,330',
  ],
  [
    'the sex in the name of the sheet',
    workbook({
      Men: [
        ['Age', 'Population 2020'],
        [0, 10],
        [1, 20],
        ['2+', 300],
      ],
      Women: [
        ['Age', 'Population 2020'],
        [0, 11],
        [1, 21],
        ['2+', 330],
      ],
    }),
  ],
  [
    'the year in the name of the sheet',
    workbook({
      2020: [
        ['Age', 'Male population', 'Female population'],
        [0, 10, 11],
        [1, 20, 21],
        ['2+', 300, 330],
      ],
    }),
  ],
  [
    'dates in a workbook',
    workbook({
      A: [
        ['Date', 'Age', 'Men', 'Women'],
        ...AGES.map((age, at) => [new Date(2020, 11, 31), age, MEN[at], WOMEN[at]]),
      ],
    }),
    { measure: 'POPULATION' },
  ],
  [
    'footnote marks',
    `Bevölkerung\nAlter;2020¹ männlich;2020¹ weiblich\n${byAge(['0', '1 Jahr 1)', '2 und mehr*'], (age, m, f) => `${age};${m};${f}`)}\n1) vorläufig`,
  ],
  [
    'Swiss PC-Axis',
    pcAxis(
      [
        'TITLE="Ständige und nichtständige Wohnbevölkerung nach Jahr, Kanton, Bevölkerungstyp, Geschlecht und Alter"',
        'CONTENTS="Ständige und nichtständige Wohnbevölkerung"',
        'UNITS="Person"',
        'STUB="Jahr","Kanton (-) / Bezirk (>>) / Gemeinde (......)","Staatsangehörigkeit (Kategorie)","Geschlecht"',
        'HEADING="Alter"',
        'VALUES("Jahr")="2020"',
        'VALUES("Kanton (-) / Bezirk (>>) / Gemeinde (......)")="- Seeland","......0001 Altdorf"',
        'VALUES("Staatsangehörigkeit (Kategorie)")="Staatsangehörigkeit (Kategorie) - Total"',
        'VALUES("Geschlecht")="Geschlecht - Total","Mann","Frau"',
        'VALUES("Alter")="Alter - Total","0 Jahre","1 Jahr","2 Jahre und mehr"',
      ],
      `${'1 '.repeat(12)}\n692 21 41 630 330 10 20 300 362 11 21 330`,
    ),
    where('Kanton', 'Altdorf'),
  ],
  [
    'Finnish PC-Axis',
    pcAxis(
      [
        'TITLE="Population 31.12. by Age, Sex, Year and Information"',
        'CONTENTS="Population 31.12."',
        'STUB="Sex","Age"',
        'HEADING="Year","Information"',
        'CONTVARIABLE="Information"',
        'VALUES("Sex")="Males","Females"',
        'VALUES("Age")="0","1","2 -"',
        'VALUES("Information")="Population 31 Dec"',
        'TIMEVAL("Year")=TLIST(A1,"2020"-"2020")',
        'VALUES("Year")="2020"',
      ],
      '10 20 300 11 21 330',
    ),
  ],
  [
    'Danish PC-Axis, by quarter',
    pcAxis(
      [
        'TITLE="Population at the first day of the quarter by sex, age and time"',
        'STUB="sex","age"',
        'HEADING="time"',
        'VALUES("sex")="Men","Women"',
        'VALUES("age")="0 years","1 year","2 years and over"',
        'VALUES("time")="2021Q1"',
      ],
      '10 20 300 11 21 330',
    ),
    { columns: [{ column: 'time', role: 'IGNORE' }], year: 2021, stockDate: 'START_OF_YEAR' },
  ],
  [
    'Norwegian JSON-stat',
    JSON.stringify({
      dataset: {
        label: '07459: Population, by sex, age, contents and year',
        dimension: {
          id: ['Kjonn', 'Alder', 'ContentsCode', 'Tid'],
          size: [2, 3, 1, 1],
          role: { time: ['Tid'], metric: ['ContentsCode'] },
          Kjonn: dimension('sex', { 2: 'Females', 1: 'Males' }),
          Alder: dimension('age', { '000': '0 years', '001': '1 year', '002+': '2 years or older' }),
          ContentsCode: {
            ...dimension('contents', { Personer1: 'Persons' }),
            extension: { refperiod: { Personer1: '1.1.' } },
          },
          Tid: dimension('year', { 2021: '2021' }),
        },
        value: [...MEN, ...WOMEN],
      },
    }),
  ],
])('%s', async (...[, content, hints]) => {
  const { values, data } = await read(content, hints);
  expect(values).toEqual(PEOPLE);
  expect(data.tables.map(({ ages, lastIsOpen }) => [ages, lastIsOpen])).toEqual(
    Array(2).fill([[0, 1, 2], true]),
  );
});

test("the ONS's later life tables", async () => {
  const sheet = [
    ['National Life Tables, Atlantis, period expectation of life, based on data for the years 2019-2021'],
    [
      'This worksheet contains two tables, presented horizontally with one blank column in between the tables.',
    ],
    ['Back to contents'],
    ['Males', null, null, null, null, 'Females'],
    ['age', 'mx', 'qx', 'lx', null, 'age', 'mx', 'qx', 'lx'],
    [0, 0.005, 0.004, 100000, null, 0, 0.003, 0.002, 100000],
    [1, 0.0005, 0.0004, 99600, null, 1, 0.0003, 0.0002, 99800],
  ];
  expect((await read(workbook({ '2019-2021': sheet }))).values).toEqual({
    'DEATH_RATE 2020 MALE': [0.005, 0.0005],
    'DEATH_PROBABILITY 2020 MALE': [0.004, 0.0004],
    'DEATH_RATE 2020 FEMALE': [0.003, 0.0003],
    'DEATH_PROBABILITY 2020 FEMALE': [0.002, 0.0002],
  });
});

test('tables side by side each have their own ages', async () => {
  const { values } = await read('Population 2020\nAge,Males,,Age,Males\n0,1,,2+,3\n1,2,,,');
  expect(values).toEqual({ 'POPULATION 2020 MALE': [1, 2, 3] });
});

test("WPP's fertility is per 1,000 women", async () => {
  const { values } = await read(text`
    LocID,Location,VarID,Variant,Time,MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,ASFR,PASFR,Births
    9,Atlantis,2,Medium,2020,2020.5,20-24,20,5,40.125,30.1,1.5
    9,Atlantis,2,Medium,2020,2020.5,25-29,25,5,90.5,69.9,3.5`);
  expect(values).toEqual({ 'FERTILITY_RATE 2020 FEMALE': [0.040125, 0.0905] });
});

test("Eurostat's life table holds several measures", async () => {
  const rows = [
    'DEATHRATE,0.005',
    'PROBDEATH,0.004',
    'LIFEXP,80.1',
    'PROBSURV,0.996',
    'NUMBERDYING,400',
    'SURVIVORS,100000',
    'PYLIVED,99700',
    'TOTPYLIVED,8010000',
  ];
  const lines = rows.map((row) => `ESTAT:DEMO_MLIFETABLE(1.0),A,F,Y_LT1,ZZ,2020,${row}`);
  const { values } = await read(
    ['DATAFLOW,freq,sex,age,geo,TIME_PERIOD,indic_de,OBS_VALUE', ...lines].join('\n'),
  );
  expect(values).toEqual({ 'DEATH_RATE 2020 FEMALE': [0.005], 'DEATH_PROBABILITY 2020 FEMALE': [0.004] });
});

test("the HMD's deaths by Lexis triangle add up to squares", async () => {
  const { values } = await read(text`
    Atlantis, Deaths (Lexis triangle)  Last modified: 01 Jan 2033
    Year  Age  Cohort  Female  Male  Total
    2020  0    2020    8.00    9.00  17.00
    2020  0    2019    1.00    2.00   3.00
    2020  1+   .       5.00    6.00  11.00`);
  expect(values).toEqual({ 'DEATHS 2020 FEMALE': [9, 5], 'DEATHS 2020 MALE': [11, 6] });
});

test.each([
  [
    'rates by birth year',
    'Atlantis, Cohort fertility rates\nCohort  Age  ASFR\n1950  20  0.1\n1950  21  0.1',
    { year: 2020 },
    /birth year/,
  ],
  [
    'a cohort life table',
    'Kohortensterbetafel\nAlter;1950 männlich;1950 weiblich\n0;0,05;0,04\n1;0,004;0,003',
    {},
    /birth year/,
  ],
  [
    'cumulated fertility',
    'Atlantis, Cumulative period fertility rates\nYear  Age  CPFR\n2020  20  0.1\n2020  21  0.2',
    {},
    /cumulated/,
  ],
  [
    'survivors',
    'Life table 2020, survivors\nAge,Male,Female\n0,100000,100000\n1,99600,99700',
    {},
    /life expectancy/,
  ],
  [
    'shares of the population',
    'Population 2020 in percent\nAge,Male,Female\n0,1.1,1.2\n1,1.3,1.4',
    {},
    /percentages/,
  ],
])('%s must not pass for period figures', async (_, content, hints, cause) => {
  expect(await reason(content, hints)).toMatch(cause);
});

test('a first row of figures whose age cannot be read is asked about', async () => {
  const rates = ';2020;2021\nfifteen;0.001;0.002\n16 years;0.006;0.005\n17 years;0.02;0.01';
  expect(await reason(rates, { measure: 'FERTILITY_RATE' })).toMatch(/row 2, column A: "fifteen" is no age/);
});
