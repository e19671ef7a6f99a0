import { readProfile } from '../../src/import/read-profile.ts';

const read = (text, hints = {}, figures = 'COUNTS') =>
  readProfile({ name: 'a.csv', bytes: Buffer.from(text), ...hints }, figures);
const short = ({ bands }) =>
  bands.map(({ sex, fromAge, toAge, year, value }) =>
    [sex, `${fromAge}-${toAge}`, year, value].filter((part) => part !== undefined).join(' '),
  );
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** Invented, in the layout of a GENESIS table with flags. */
const OFFICE = `Tabelle: 99999-0001
Empfänger von Hilfen: Stichtag, Geschlecht, Altersgruppen;;;;;;
Empfänger (Anzahl);;;;;;
;;;Stichtag;;;
;;;31.12.2021;;31.12.2023;
Zu Hause;männlich;unter 65 Jahre;10;e;11;e
;;65 Jahre und mehr;20;e;21;e
;;Insgesamt;30;e;32;e
;weiblich;unter 65 Jahre;12;e;13;e
;;65 Jahre und mehr;40;e;-;e
;;Insgesamt;52;e;13;e
Im Heim;männlich;unter 65 Jahre;1;e;2;e
;;65 Jahre und mehr;3;e;4;e
;;Insgesamt;4;e;6;e
;weiblich;unter 65 Jahre;5;e;6;e
;;65 Jahre und mehr;7;e;8;e
;;Insgesamt;12;e;99;e
__________
`;

test('an office’s table gives the picked subject and year, whatever it is about', async () => {
  const result = await read(OFFICE, { year: 2023, where: [{ column: 'A', value: 'Zu Hause' }] });
  expect(short(result)).toEqual([
    'MALE 0-64 2023 11',
    'MALE 65-120 2023 21',
    'FEMALE 0-64 2023 13',
    'FEMALE 65-120 2023 0',
  ]);
  expect(codes(result)).toEqual([]);
});

test('all of its years are read, and its totals are a check', async () => {
  const result = await read(OFFICE, { where: [{ column: 'A', value: 'Im Heim' }] });
  expect(result.bands.map(({ year }) => year)).toEqual([2021, 2021, 2021, 2021, 2023, 2023, 2023, 2023]);
  expect(codes(result)).toEqual(['TOTAL_MISMATCH']);
});

test.each([
  [
    'rates in per cent, without sex or year',
    'Employment rate (%)\nage,value\n0-14,0\n15-64,75.5\n65+,9\n',
    {},
    'RATES',
    ['0-14 0', '15-64 0.755', '65-120 0.09'],
  ],
  [
    'the ends of a group in two columns',
    'fromAge,toAge,male,female\n0,64,1.5,2.5\n65,,3.5,4.5\n',
    {},
    'RATES',
    ['MALE 0-64 1.5', 'MALE 65-120 3.5', 'FEMALE 0-64 2.5', 'FEMALE 65-120 4.5'],
  ],
  [
    'thousands on a day',
    'Patients in thousands, 31 December 2023\nage;n\n0-49;1,5\n50+;2,25\n',
    {},
    'COUNTS',
    ['0-49 2023 1500', '50-120 2023 2250'],
  ],
  [
    'one of several subjects',
    'age,indicator,value\n0-49,employed,5\n0-49,population,9\n50+,employed,2\n50+,population,8\n',
    { where: [{ column: 'indicator', value: 'employed' }] },
    'COUNTS',
    ['0-49 5', '50-120 2'],
  ],
  [
    'the total of its regions',
    'region,age,n\nNorth,0-49,1\nNorth,50+,2\nSouth,0-49,3\nSouth,50+,4\nTotal,0-49,4\nTotal,50+,6\n',
    {},
    'COUNTS',
    ['0-49 4', '50-120 6'],
  ],
  [
    'missing figures as none, if asked',
    'age,n\n0-14,x\n15-49,7\n50+,3\n',
    { absentIsZero: true },
    'COUNTS',
    ['0-14 0', '15-49 7', '50-120 3'],
  ],
])('reads %s', async (_, text, hints, figures, expected) => {
  const result = await read(text, hints, figures);
  expect([short(result), codes(result)]).toEqual([expected, []]);
});

test.each([
  ['cost (billion euros)', 'COUNTS', [1000e9, 5e9]],
  ['Kosten in Mrd. EUR', 'COUNTS', [1000e9, 5e9]],
  ['million_eur', 'COUNTS', [1000e6, 5e6]],
  ['cases per million', 'RATES', [1000e-6, 5e-6]],
  ['patients', 'COUNTS', [1000, 5]],
])('the heading %s gives its unit, and a figure of 1000 none', async (heading, figures, values) => {
  const { bands } = await read(`age,${heading}\n0-49,1000\n50+,5\n`, {}, figures);
  expect(bands.map(({ value }) => value)).toEqual(values);
});

test('the events of a publisher who counts people on 1 January keep their year', async () => {
  const rows = ['0', '1', '2+'].map((age) => `  2015   ${age}   1.00   2.00   3.00`).join('\n');
  const { bands } = await read(
    `Utopia, Deaths (period 1x1)\n\n  Year   Age   Female   Male   Total\n${rows}\n`,
  );
  expect(bands.map(({ year }) => year)).toEqual(new Array(6).fill(2015));
});

test('figures of 1 January count for the year before', async () => {
  const result = await read('Patients, 1 January 2024\nage,n\n0-49,7\n50+,3\n');
  expect([short(result), codes(result)]).toEqual([['0-49 2023 7', '50-120 2023 3'], ['STOCK_OF_1_JANUARY']]);
});

test('people of unknown age are left out with a warning', async () => {
  const { warnings } = await read('age,n\n0-49,7\n50+,3\nunknown,5\n');
  expect(warnings).toMatchObject([{ code: 'UNKNOWN_LEFT_OUT', params: { cases: [{ persons: 5 }] } }]);
});

test('an age that only some years give is zero in the others', async () => {
  const result = await read('year,age,n\n2021,0-14,1\n2021,15+,2\n2024,15+,3\n');
  expect(short(result)).toEqual(['0-14 2021 1', '15-120 2021 2', '0-14 2024 0', '15-120 2024 3']);
});

test('groups that name only their first age need to be told where the last ends', async () => {
  const text = 'age,n\n15,1\n20,2\n25,3\n30,4\n';
  await expect(read(text)).rejects.toMatchObject({ field: ['lastAgeIsOpen'] });
  expect(short(await read(text, { lastAgeIsOpen: false })).at(-1)).toBe('30-34 4');
  expect(short(await read(text, { lastAgeIsOpen: true })).at(-1)).toBe('30-120 4');
});

test('ages beyond the table count zero, with a warning', async () => {
  const { warnings } = await read('age,n\n60-69,1\n70-79,2\n');
  expect(warnings).toMatchObject([{ code: 'PROFILE_AGES_LEFT_OUT', params: { fromAge: 60, toAge: 79 } }]);
});

test.each([
  ['several subjects', OFFICE, {}, 'where', /"Zu Hause", "Im Heim"/],
  ['two columns of figures', 'age,cost,cases\n0-49,1,2\n50+,3,4\n', {}, 'columns', /given twice/],
  [
    'regions without a total',
    'region,age,n\nNorth,0-49,1\nNorth,50+,2\nSouth,0-49,3\nSouth,50+,4\n',
    {},
    'where',
    /"North", "South"/,
  ],
  ['a missing figure', 'age,n\n0-14,\n15-49,7\n50+,3\n', {}, 'absentIsZero', /row 2.*missing at age 0-14/],
  ['a gap in the ages', 'age,n\n0-14,1\n20-49,7\n50+,3\n', {}, 'absentIsZero', /missing at age 15-19/],
  ['one sex alone', 'sex,age,n\nfemale,0-49,7\nfemale,50+,3\n', {}, 'sex', /figures for FEMALE only/],
  ['percentages as counts', 'Share in per cent\nage,n\n0-49,7\n50+,3\n', {}, 'unit', /PERCENT.*COUNTS/],
  ['headings alone', 'age,n\n', {}, undefined, /no figures below/],
  ['no ages', 'town,n\nA,1\nB,2\n', {}, 'columns', /no ages/],
  ['a hint for datasets', 'age,n\n0-49,7\n50+,3\n', { measure: 'DEATHS' }, 'measure', /does not apply/],
])('refuses %s', async (_, text, hints, field, message) => {
  await expect(read(text, hints)).rejects.toMatchObject({
    field: field ? [field] : [],
    message: expect.stringMatching(message),
  });
});
