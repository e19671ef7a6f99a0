import iconv from 'iconv-lite';
import { read, reason, text } from './read.ts';
import { LONG, LONG_VALUES } from './samples.ts';

const GERMAN = LONG.replaceAll(',', ';')
  .replace('.', ',')
  .replaceAll('female', 'weiblich')
  .replaceAll('male', 'männlich');
const counts = (delimiter, ...figures) =>
  ['year,sex,age,population', ...figures.map((_, age) => `2020,m,${age},#`)]
    .join('\n')
    .replaceAll(',', delimiter)
    .replace(/#/g, () => figures.shift());

test.each([
  ...['utf8', 'utf16le', 'utf16be', 'utf32le'].map((name) => [
    `${name} with a mark`,
    iconv.encode(GERMAN, name, { addBOM: true }),
  ]),
  ...['utf16le', 'utf16be', 'windows-1252', 'macintosh', 'cp850'].map((name) => [
    name,
    iconv.encode(GERMAN, name),
  ]),
  ['UTF-8 read as Latin-1 and saved again', Buffer.from(GERMAN).toString('latin1')],
  ['Windows line ends', LONG.replaceAll('\n', '\r\n')],
  ['old Mac line ends', LONG.replaceAll('\n', '\r')],
  ['tabs', LONG.replaceAll(',', '\t')],
  ['bars', LONG.replaceAll(',', '|')],
  ["Excel's sep= line", `sep=;\n${GERMAN}`],
  ['every cell quoted', LONG.replace(/[^,\n]+/g, '"$&"')],
  ['padded cells', LONG.replaceAll(',', ' , ')],
  ['a quoted decimal comma', LONG.replace('980.5', '"980,5"')],
  ['points between thousands', GERMAN.replace(/(\d)(\d00)$/gm, '$1.$2')],
  ['commas between thousands', LONG.replace(/(\d+)(\d00)$/gm, '"$1,$2"')],
  ['apostrophes between thousands', LONG.replace(/(\d)(\d00)$/gm, '$1’$2')],
  ['narrow spaces between thousands', GERMAN.replace(/(\d)(\d00)$/gm, '$1\u202f$2')],
  ['capitals', GERMAN.toUpperCase()],
  ['empty rows', `\n${LONG.replaceAll('\n', '\n,,,\n\n')}`],
  ['an empty first column', LONG.replace(/^(?=.)/gm, ',')],
  ['a title and a source', `Our town, by age and sex\nExported 01.01.2024\n\n${LONG}\nSource: register`],
  ['a line of dashes', LONG.replace('\n', '\n----,---,---,-\n')],
  ['a closing total', `${LONG}Total,,,68270.5`],
  ...[
    '31.12.2020',
    '2020-12-31',
    '12/31/2020',
    '31/12/2020',
    '31 Dec 2020',
    '31. Dezember 2020',
    '20201231',
    '2020-12-31T00:00:00',
    '1.1.2021',
    '44196',
    '2.020',
    '2020.0',
  ].map((date) => [`the date ${date}`, LONG.replaceAll('2020', date)]),
])('%s gives the same result', async (_, content) => {
  expect((await read(content)).values).toEqual(LONG_VALUES);
});

describe('"1.234"', () => {
  test('is whole persons among smaller whole numbers, with a warning', async () => {
    const { values, codes } = await read(counts(';', '1.234', '987'));
    expect(values['POPULATION 2020 MALE']).toEqual([1234, 987]);
    expect(codes).toContain('THOUSANDS_MARK_ASSUMED');
  });

  test('is refused where nothing decides, until decimalMark does', async () => {
    const content = counts(',', '1.234', '5.678');
    expect(await reason(content)).toMatch(/row 2, column D.* may be 1234 or 1.234.*decimalMark/);
    expect((await read(content, { decimalMark: 'POINT' })).values['POPULATION 2020 MALE']).toEqual([
      1.234, 5.678,
    ]);
    expect(await reason(content, { unit: 'THOUSANDS' })).toMatch(/may be 1234 or 1.234/);
  });

  test('is not made a decimal by one mistyped figure', async () => {
    expect(await reason(counts(';', '1.234', '1.250', '1.301', '1.27', '1.199', '1.188'))).toMatch(
      /may be 1234/,
    );
  });
});

test.each([
  ['two decimal marks', counts(';', '1,5', '2,5', '3.5'), /row 4, column D.*"3.5" does not fit.*comma/],
  ['a bare decimal comma between commas', LONG.replace('980.5', '980,5'), /row 3, column E.*quotation marks/],
  ['a row cut short', LONG.replace('2020,female,2+,33000', '2020,female,2'), /row 7, column D/],
  [
    'a word for a figure',
    LONG.replace('990', 'about 990'),
    /row 6, column D \("population"\): "about 990" is no number/,
  ],
  ['an infinite figure', LONG.replace('990', '1e999'), /"1e999" is no number/],
  ['negative people', LONG.replace('990', '-990'), /row 6.*negative/],
  [
    'an age group turned into a date',
    LONG.replace('male,1,', 'male,01. Apr,'),
    /row 3, column C.*into a date/,
  ],
  ['an age of 999', LONG.replace('male,1,', 'male,999,'), /"999" is no age/],
  ['an empty sex', LONG.replace('female,1', ',1'), /row 6, column B.*empty/],
  ['a year of two digits', LONG.replaceAll('2020', '31.12.20'), /"31.12.20" is no year/],
  ['a census day', LONG.replaceAll('2020', '15.05.2022'), /stockDate/],
  ['a repeated row', `${LONG}2020,male,1,5`, /row 8.*as in row 3/],
  ['an unclosed quote', LONG.replace('female,1', '"female,1'), /row 6.*quotation mark/],
])('%s is refused with its place', async (_, content, cause) => {
  const message = await reason(content);
  expect(message).toMatch(/^File "town.csv": /);
  expect(message).toMatch(cause);
});

test('a code page is assumed with a warning where it shows in names, or can be given', async () => {
  const bytes = iconv.encode(
    text`
    year,sex,age,region,deaths
    2020,f,0,Łódź,1
    2020,f,0,Kraków,2`,
    'windows-1250',
  );
  expect((await read(bytes)).codes).toContain('ENCODING_ASSUMED');
  expect((await read(bytes, { encoding: 'windows-1250' })).values['DEATHS 2020 FEMALE Łódź']).toEqual([1]);
});
