import { flatten } from '../../../src/services/export/flatten.ts';
import { periodLifeTables, pyramidTable, seriesTable } from '../../../src/services/export/tables.ts';
import { refusal, toyProjection } from '../../engine/indicators/toy-projection.ts';

const toy = { name: 'toy', projection: toyProjection({ endYear: 2021 }) };
const lines = ({ header, rows }) => [header, ...rows()].map((row) => row.join('|'));

test('a series has a row for each year, with the options that set it apart', () => {
  const indicators = [{ kind: 'POPULATION', sex: 'MALE', fromAge: 20, toAge: 29 }, { kind: 'BIRTHS' }];
  expect(lines(seriesTable([toy], indicators))).toEqual([
    'scenario|indicator|sex|options|unit|year|value',
    'toy|POPULATION|MALE|fromAge=20 toAge=29|PERSONS|2020|100',
    'toy|POPULATION|MALE|fromAge=20 toAge=29|PERSONS|2021|100',
    'toy|BIRTHS|||PERSONS|2021|0',
  ]);
});

test('a part of a population is named in columns of its own', () => {
  const part = { ...toy, region: 'North', nationality: 'FOREIGN' };
  expect(lines(pyramidTable([part], [2021], { groupWidth: 60, openAge: 60 }))).toEqual([
    'scenario|region|nationality|year|sex|age|population',
    'toy|North|FOREIGN|2021|MALE|0-59|600',
    'toy|North|FOREIGN|2021|MALE|60+|200',
    'toy|North|FOREIGN|2021|FEMALE|0-59|600',
    'toy|North|FOREIGN|2021|FEMALE|60+|200',
  ]);
});

test('a life table leaves life expectancy empty at ages that nobody reaches', () => {
  const table = periodLifeTables([toy], [2020]);
  const [header, ...rows] = lines(table);
  expect(header).toBe('scenario|year|sex|age|qx|lx|dx|person_years|ex');
  expect(rows).toHaveLength(2 * 121);
  expect([rows[0], rows[80], rows[81]]).toEqual([
    'toy|2020|MALE|0|0|100000|0|100000|80.5',
    'toy|2020|MALE|80|1|100000|100000|50000|0.5',
    'toy|2020|MALE|81|1|0|0|0|',
  ]);
});

test('a year outside the projection is refused before any row is written', () => {
  expect(refusal(() => periodLifeTables([toy], [2022]))).toMatch(/^year: .*2020 to 2021, but is 2022/);
});

test('assumptions flatten to dotted paths, with points under their years', () => {
  const spec = {
    net: [{ year: 2030, value: 5 }],
    targets: [{ year: 2070, male: 84, female: 88 }],
    adjustments: [{ factor: 2, sex: null }],
    observed: true,
    slopes: Array(101).fill(0),
  };
  expect(Object.fromEntries(flatten(spec))).toEqual({
    'net.2030': 5,
    'targets.2070.male': 84,
    'targets.2070.female': 88,
    'adjustments.1.factor': 2,
    observed: 'true',
    slopes: '101 values, listed in scenario.json',
  });
});
