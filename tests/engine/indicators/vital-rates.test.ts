import { toyProjection, valuesOf } from './toy-projection.ts';

// Men die at 70 and women at 80, in the middle of that year of age.
const projection = toyProjection({
  qx: (age, sex) => (age < (sex === 'MALE' ? 70 : 80) ? 0 : 1),
  fertility: (age) => (age >= 20 && age < 36 ? 0.125 : 0),
  maleShare: 0.6,
});
const expectancy = (options) => valuesOf({ kind: 'LIFE_EXPECTANCY', ...options }, projection)[0];

test('the total fertility rate sums the rates by age', () => {
  expect(valuesOf({ kind: 'TOTAL_FERTILITY_RATE' }, projection)).toEqual([2, 2, 2]);
});

test('life expectancy is the years left at an age', () => {
  expect(expectancy({ sex: 'MALE' })).toBe(70.5);
  expect(expectancy({ sex: 'FEMALE', age: 65 })).toBe(15.5);
});

test('both sexes together are weighted by those born who reach the age', () => {
  expect(expectancy({})).toBeCloseTo(0.6 * 70.5 + 0.4 * 80.5, 12);
  expect(expectancy({ age: 75 })).toBeCloseTo(5.5, 12);
});

test('life expectancy is null at an age that nobody reaches', () => {
  expect(expectancy({ sex: 'MALE', age: 75 })).toBeNull();
  expect(expectancy({ age: 90 })).toBeNull();
});

test('life expectancy is null below the first age of a table that starts late', () => {
  const late = { ...projection, firstKnownAges: { MALE: 20, FEMALE: 0 } };
  const asked = [{ sex: 'MALE' }, {}, { sex: 'MALE', age: 20 }, { sex: 'FEMALE' }];
  const answers = asked.map((options) => valuesOf({ kind: 'LIFE_EXPECTANCY', ...options }, late)[0]);
  expect(answers).toEqual([null, null, 50.5, 80.5]);
});
