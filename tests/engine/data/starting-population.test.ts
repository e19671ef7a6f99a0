import { startingPopulation } from '../../../src/engine/data/starting-population.ts';
import { codes, dataOf, errorOf, lifeTables, people, range, sum } from './toy-data.ts';

/** Half of the people die each year, so each age's person-years are half of the last's. */
const HALVING = lifeTables(2020, () => 0.5);
const read = (countAt, options) =>
  startingPopulation(dataOf(HALVING, people(2020, countAt, options)), 2020, null);

test('an open group follows the life table and keeps its total', () => {
  const { MALE } = read(() => 800, { ages: range(0, 85) }).value;
  expect(sum(MALE.slice(85))).toBeCloseTo(800, 9);
  [800, 400, 200, 100].forEach((count, index) => expect(MALE[84 + index]).toBeCloseTo(count, 6));
});

test('five-year groups keep their totals', () => {
  const result = read((from) => 5000 - 50 * from, { ages: range(0, 80, 5) });
  for (const from of range(0, 75, 5))
    expect(sum(result.value.MALE.slice(from, from + 5))).toBeCloseTo(5000 - 50 * from, 9);
  expect(result.value.MALE[40] - result.value.MALE[41]).toBeCloseTo(10, 9);
  expect(codes(result)).toContain('AGE_GROUPS_SPLIT');
});

test('missing centenarians are estimated, whether their cell is empty or absent', () => {
  for (const result of [
    read((age) => (age === 100 ? NaN : 64)),
    read(() => 64, { ages: range(0, 99), lastIsOpen: false }),
  ]) {
    expect(result.value.MALE[101]).toBeCloseTo(16, 6);
    expect(codes(result)).toContain('OLDEST_AGES_ESTIMATED');
  }
});

test('any other table without an open group gains nobody', () => {
  const result = read(() => 10, { ages: range(0, 79), lastIsOpen: false });
  expect(sum(result.value.MALE)).toBe(800);
  expect(codes(result)).toContain('NO_OPEN_GROUP');
});

test('people above the highest age stay in the total', () => {
  expect(sum(read(() => 1, { ages: range(0, 125), lastIsOpen: false }).value.MALE)).toBe(126);
});

test('a mid-year stock is taken as it is, with a warning', () => {
  expect(codes(read(() => 1, { midYear: true }))).toContain('MID_YEAR_POPULATION');
});

test.each([
  [
    'a missing cell',
    (age) => (age === 37 ? NaN : 5),
    {},
    /POPULATION for MALE in 2020 is missing at age 37\./,
  ],
  ['missing children', () => 5, { ages: range(15, 100) }, /missing at age 0-14/],
  ['a bare total', () => 5, { ages: [0] }, /only a total/],
])('%s is refused', (_, countAt, options, message) => {
  expect(errorOf(() => read(countAt, options)).message).toMatch(message);
});
