import { observedFertility } from '../../../src/engine/data/observed-fertility.ts';
import { codes, dataOf, errorOf, lifeTables, people, range, sum, table, toyProjection } from './toy-data.ts';

const births = (countAt, options = {}, sex = 'FEMALE') =>
  table('BIRTHS', 2020, sex, countAt, { ages: range(20, 39), ...options });
const stocks = [
  people(2019, (age) => (age === 29 ? 600 : 1000)),
  people(2020, (age) => (age === 30 ? 400 : 1000)),
];
const atThirty = (age) => (age === 30 ? 70 : 0);
const read = (...tables) => observedFertility(dataOf(tables), 2020);

test('births by the age reached are divided by the mean of their cohort', () => {
  const result = read(stocks, births(atThirty));
  expect([...result.value.slice(29, 32)]).toEqual([0, 70 / 500, 0]);
  expect(codes(result)).toEqual(['FERTILITY_FROM_BIRTHS']);
});

test('births by completed age are divided by the mean of that age, and shared between two', () => {
  const { value } = read(stocks, births(atThirty, { byCompletedAge: true }));
  expect([...value.slice(29, 33)]).toEqual([0, 35 / 700, 35 / 700, 0]);
});

test('age groups, boys and girls, and a period all count in full', () => {
  const options = { ages: range(20, 35, 5), lastIsOpen: true, period: { fromYear: 2020, toYear: 2021 } };
  const result = read(
    people(2020, () => 1000),
    births(() => 300, options),
    births(() => 500, options, 'MALE'),
  );
  expect(sum(result.value)).toBeCloseTo((20 * 800) / (2 * 5000), 12);
  expect(codes(result)).toContain('EXPOSURE_APPROXIMATED');
});

test('a projection of unchanging numbers of women repeats the births', () => {
  const data = dataOf(
    people(2020, () => 1000),
    lifeTables(2020, (age) => (age < 60 ? 0 : 0.1)),
    births(() => 40),
  );
  const { flow } = toyProjection(data);
  expect(flow('births', 2021, 'MALE') + flow('births', 2021, 'FEMALE')).toBeCloseTo(800, 9);
});

test.each([
  ['of another year', people(2017), {}],
  ['without ages', people(2020), { ages: [0], lastIsOpen: true }],
  ['of one zone in two', ['A', 'B'].map((region) => people(2020, () => 9, { region })), { region: 'A' }],
])('births %s are named as what gives no fertility', (_, population, options) => {
  const data = dataOf(
    population,
    lifeTables(2020),
    births(() => 1, options),
  );
  expect(errorOf(() => toyProjection(data))).toMatchObject({
    field: ['fertility'],
    message: expect.stringContaining('Its BIRTHS need'),
  });
});
