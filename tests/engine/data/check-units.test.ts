import { checkTableUnits, checkUnits } from '../../../src/engine/data/check-units.ts';
import { bothSexes, dataOf, errorOf, range, table, toyQ } from './toy-data.ts';

const refusal = (...args) => errorOf(() => checkTableUnits(table(...args))).message;
const counts = (deathScale, exposureScale) =>
  dataOf(
    bothSexes('DEATHS', 2020, (age) => 10_000 * toyQ(age) * deathScale),
    bothSexes('EXPOSURE', 2020, () => 10_000 * exposureScale),
  );

test('fertility per 1,000 is refused with its TFR, also in five-year groups', () => {
  expect(refusal('FERTILITY_RATE', 2020, 'FEMALE', () => 80, { ages: range(20, 39) })).toMatch(
    /TFR\) of 1600 /,
  );
  expect(refusal('FERTILITY_RATE', 2020, 'FEMALE', () => 80, { ages: [20, 25], lastAge: 29 })).toMatch(
    /of 800 /,
  );
});

test('mortality per 1,000 or in percent is refused with its life expectancy', () => {
  expect(refusal('DEATH_PROBABILITY', 2020, 'MALE', (age) => 1000 * toyQ(age))).toMatch(
    /\(e0\) of 0.3 years.*per 1,000/,
  );
  expect(refusal('DEATH_RATE', 2020, 'MALE', (age) => 100 * toyQ(age))).toMatch(/\(e0\) of 1\d\.\d years/);
});

test('rates given as probabilities are refused where one is above 1', () => {
  const message = refusal('DEATH_PROBABILITY', 2020, 'MALE', (age) => (age === 100 ? 1.2 : toyQ(age)));
  expect(message).toMatch(/is 1.2 at age 100.*\(e0\) of \d\d\.\d.*DEATH_RATE/);
});

test('either of deaths and exposures in thousands is refused, but not both', () => {
  expect(errorOf(() => checkUnits(counts(1, 0.001))).message).toMatch(
    /\(e0\) of 0.3.*population or exposure in thousands/,
  );
  expect(errorOf(() => checkUnits(counts(0.001, 1))).message).toMatch(/\(e0\) of 1\d\d.*deaths in thousands/);
  expect(() => checkUnits(counts(0.001, 0.001))).not.toThrow();
});

test('the odd rate above 1 among a handful of old people passes', () => {
  const rates = table('DEATH_RATE', 2020, 'MALE', (age) => (age === 88 || age > 94 ? 2.4 : toyQ(age)));
  expect(() => checkTableUnits(rates)).not.toThrow();
});

test('counts by triangle with more deaths than people are refused', () => {
  const cell = { birthYear: 1950, age: 3, sex: 'MALE', population: 5, deathsBefore: 1, deathsAfter: 9 };
  const triangles = [{ ...cell, netMigrationBefore: 0, netMigrationAfter: 0 }];
  expect(errorOf(() => checkUnits({ tables: [], triangles })).message).toMatch(/born in 1950 at age 3/);
});
