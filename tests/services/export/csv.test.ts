import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { toCsv } from '../../../src/services/export/csv.ts';

const ROWS = [
  ['name', 'value'],
  ['Köln, "Süd"', -1234.5],
  ['1.5; more', null],
];

test('writes commas and decimal points by default', () => {
  expect(toCsv(ROWS)).toBe('name,value\r\n"Köln, ""Süd""",-1234.5\r\n"1.5; more",\r\n');
});

test('writes semicolons, decimal commas and a byte order mark for German spreadsheets', () => {
  expect(toCsv(ROWS, 'de')).toBe('\uFEFFname;value\r\n"Köln, ""Süd""";-1234,5\r\n"1.5; more";\r\n');
});

test.each([
  ['=1+1', "'=1+1"],
  ['  @SUM(A1)', "  '@SUM(A1)"],
  ['\t-2', " '-2"],
  ['low;+1', "low;'+1"],
  ['two\r\n=lines', 'two =lines'],
  ['de16-G2 = middle', 'de16-G2 = middle'],
])('the text %j stays text', (text, written) => {
  expect(parse(toCsv([[text]]))).toEqual([[written]]);
});

test('no cell starts a formula, even where a spreadsheet splits at the wrong delimiter', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@,;" \t\r\na') });
  fc.assert(
    fc.property(text, fc.constantFrom('en', 'de'), (name, locale) => {
      const pieces = toCsv([['name', name]], locale).split(/[,;\t\r\n]/);
      expect(pieces.filter((piece) => /^[\s"]*[=+\-@]/.test(piece))).toEqual([]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
