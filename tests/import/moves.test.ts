import { read, reason, text } from './read.ts';

test('moves by origin and destination are kept by year and sex, without totals and nationalities', async () => {
  const { data, report, codes } = await read(text`
    Jahr;Herkunftsland;Zielland;Ausländer männlich;männlich;weiblich;Insgesamt
    2020;Nord;Nord;0;9;9;18
    2020;Nord;Süd;1;10;20;30
    2020;Süd;Nord;2;3;-;3
    2020;Insgesamt;Nord;2;3;0;3
    2021;Nord;Süd;1;11;21;32`);
  const places = ['Nord', 'Süd'];
  expect(data.moves).toEqual([
    { year: 2020, places, male: [0, 10, 3, 0], female: [0, 20, 0, 0] },
    { year: 2021, places, male: [0, 11, 0, 0], female: [0, 21, 0, 0] },
  ]);
  expect([data.tables, report.yearsOfMoves, codes]).toEqual([[], [2020, 2021], ['MEASURE_NOT_READ']]);
});

test('a unit, a year from a hint and both nationalities are honoured, and a missing figure is told', async () => {
  const { data, codes } = await read(
    'origin,destination,nationality,persons (thousands)\nA,B,national,1.5\nA,B,foreign,2\nB,A,national,.',
    { year: 2019 },
  );
  expect(data.moves).toEqual([{ year: 2019, places: ['A', 'B'], total: [0, 3500, 0, 0] }]);
  expect(codes).toContain('MISSING_CELLS_FILLED');
});

test.each([
  [
    'year,origin,destination,arrivals,departures\n2020,A,B,1,2\n2020,B,A,2,1',
    /from "A" to "B" are given twice/,
  ],
  ['year,origin,destination,reason,total\n2020,A,B,work,1\n2020,A,B,study,2\n2020,B,A,work,1', /given twice/],
  ['year,origin,destination,net migration\n2020,A,B,1\n2020,B,A,-1', /no column of movers/],
  ['year,origin,destination,total\n2020,A,B,1\n2020,B,A,-1', /negative/],
  ['year,origin,destination,foreigners\n2020,A,B,1\n2020,B,A,2', /one nationality/],
  ['origin,destination,total\nA,B,1\nB,A,2', /year/],
])('%j is refused', async (content, cause) => {
  expect(await reason(content)).toMatch(cause);
});
