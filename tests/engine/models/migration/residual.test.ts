import { migrationYears, observedMigration } from '../../../../src/engine/data/observed-migration.ts';
import {
  bothSexes,
  codes,
  dataOf,
  fertility,
  lifeTables,
  people,
  range,
  sum,
  toyProjection,
} from '../../data/toy-data.ts';

const RATES = [lifeTables(2020), fertility(2020)];
const netAt = ({ value }, age) => value.immigration.FEMALE[age] - value.emigration.FEMALE[age];
const trueNet = (age) => (age < 40 ? 30 - age : 0);
const TRUTH = toyProjection(dataOf(RATES, people(2020), bothSexes('NET_MIGRATION', 2021, trueNet)), {
  migration: { observed: true },
});
const counted = (year, options?) =>
  people(year, (age, sex) => TRUTH.population(year)[sex][age], { ages: range(0, 120), ...options });

test('without deaths or births it is the change in each cohort', () => {
  const data = dataOf(
    lifeTables(2020, () => 0),
    people(2020, () => 100),
    people(2021, (age) => (age === 30 ? 93 : 100)),
  );
  const result = observedMigration(data, 2021);
  expect([netAt(result, 0), netAt(result, 29), Math.round(netAt(result, 30)), result.value.isGross]).toEqual([
    0,
    0,
    -7,
    false,
  ]);
  expect(codes(result)).toEqual(['RESIDUAL_MIGRATION', 'RESIDUAL_WITHOUT_BIRTHS']);
});

test('it recovers the migration that made the stocks, babies included', () => {
  const result = observedMigration(dataOf(RATES, people(2020), counted(2021)), 2021);
  for (const age of range(0, 99)) expect(netAt(result, age)).toBeCloseTo(trueNet(age), 8);
});

test('between censuses ten years apart it leads from the one to the other', () => {
  const data = dataOf(RATES, people(2020), counted(2030));
  expect(migrationYears(data)).toEqual(range(2021, 2030));
  const { FEMALE } = toyProjection(data, { migration: { observed: true } }).population(2030);
  for (const age of range(0, 99)) expect(FEMALE[age]).toBeCloseTo(TRUTH.population(2030).FEMALE[age], 7);
});

test('a new territory is not migration', () => {
  const formerTerritory = [...TRUTH.population(2021).FEMALE];
  const enlarged = people(2021, (age) => 2 * formerTerritory[age], { ages: range(0, 120), formerTerritory });
  expect(netAt(observedMigration(dataOf(RATES, people(2020), enlarged), 2021), 10)).toBeCloseTo(20, 8);
});

test('a new territory that the file does not mark is reported', () => {
  const enlarged = people(2021, (age) => 1.2 * TRUTH.population(2021).FEMALE[age]);
  expect(codes(observedMigration(dataOf(RATES, people(2020), enlarged), 2021))).toContain('RESIDUAL_LARGE');
  expect(codes(observedMigration(dataOf(RATES, people(2020), counted(2021)), 2021))).toEqual([
    'RESIDUAL_MIGRATION',
  ]);
});

test('an open group that changes between the stocks creates no migrants', () => {
  const { FEMALE } = TRUTH.population(2021);
  const coarser = people(2021, (age) => (age < 85 ? FEMALE[age] : sum(FEMALE.slice(85))), {
    ages: range(0, 85),
  });
  const result = observedMigration(dataOf(RATES, people(2020), coarser), 2021);
  for (const age of range(80, 120)) expect(netAt(result, age)).toBeCloseTo(0, 8);
});

test('published migration and stocks far apart give no residual', () => {
  expect(migrationYears(dataOf(RATES, people(2000), people(2020)))).toEqual([]);
  const published = bothSexes('NET_MIGRATION', 2015, () => 1);
  expect(migrationYears(dataOf(RATES, people(2019), people(2020), published))).toEqual([2015]);
});

describe('between stocks in five-year groups', () => {
  const ages = range(0, 85, 5);
  const grouped = (year) => people(year, () => 500, { ages });

  test.each([2021, 2023, 2027])('it leads to each group of %i, the children too', (year) => {
    const data = dataOf(RATES, grouped(2020), grouped(year));
    const { MALE } = toyProjection(data, { migration: { observed: true } }).population(year);
    for (const age of ages.slice(0, -1)) expect(sum(MALE.slice(age, age + 5))).toBeCloseTo(500, 7);
  });

  test('and without fertility, the newborn are not taken for migrants', () => {
    const data = dataOf(
      lifeTables(2020, () => 0),
      grouped(2020),
      grouped(2021),
    );
    for (const age of range(0, 4)) expect(netAt(observedMigration(data, 2021), age)).toBeCloseTo(0, 8);
  });
});
