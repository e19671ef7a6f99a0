import { observedFertility } from '../../../src/engine/data/observed-fertility.ts';
import { dataOf, errorOf, messageOf, range, sum, table } from './toy-data.ts';

const read = (valueAt, options) =>
  observedFertility(dataOf(table('FERTILITY_RATE', 2020, 'FEMALE', valueAt, options)), 2020);

test('rates by completed age are shared between the two ages on 31 December', () => {
  const { value } = read((age) => ({ 29: 0.2, 30: 0.6 })[age], { ages: [29, 30], byCompletedAge: true });
  expect([...value.slice(28, 33)]).toEqual([0, 0.1, 0.4, 0.3, 0]);
});

test('five-year rates keep their means, and rise to one peak', () => {
  const rates = { 15: 0.01, 20: 0.05, 25: 0.1, 30: 0.11, 35: 0.05, 40: 0.01, 45: 0.0005 };
  const { value } = read((age) => rates[age], { ages: range(15, 45, 5), lastAge: 49 });
  for (const from of range(15, 45, 5))
    expect(sum(value.slice(from, from + 5)) / 5).toBeCloseTo(rates[from], 14);
  expect(range(15, 49).filter((age) => value[age] > Math.max(value[age - 1], value[age + 1]))).toHaveLength(
    1,
  );
  expect(Math.min(...value)).toBe(0);
});

test('a missing rate is interpolated and named', () => {
  const result = read((age) => (age === 25 ? NaN : age / 1000), { ages: range(20, 39) });
  expect(result.value[25]).toBeCloseTo(0.025, 14);
  expect(messageOf(result, 'MISSING_CELLS_FILLED')).toMatch(
    /FERTILITY_RATE for FEMALE is missing at age 25.*2020/,
  );
});

test('a table that is mostly missing is refused', () => {
  const { message } = errorOf(() => read((age) => (age > 21 ? NaN : 0.05), { ages: range(20, 24) }));
  expect(message).toMatch(/In 2020.*missing at age 22, 23, 24/);
});

test('a year within a period lies between the periods', () => {
  const period = (fromYear, rate) =>
    table('FERTILITY_RATE', fromYear + 2, 'FEMALE', () => rate, {
      ages: [30],
      period: { fromYear, toYear: fromYear + 4 },
    });
  expect(observedFertility(dataOf(period(2010, 1), period(2015, 2)), 2015).value[30]).toBeCloseTo(1.6, 14);
});

test('an open group is as wide as the one before it', () => {
  const total = (ages) => {
    const rates = table('FERTILITY_RATE', 2020, 'FEMALE', () => 0.1, { ages, lastIsOpen: true });
    return sum(observedFertility(dataOf(rates), 2020).value);
  };
  expect(total([30, 35, 40])).toBeCloseTo(1.5, 12);
  expect(total([38, 39, 40])).toBeCloseTo(0.3, 12);
});

test.each([NaN, 0])('blanks outside the fertile ages mean no births, also among cells of %d', (other) => {
  const result = read((age) => (age >= 15 && age < 50 ? 0.04 : age % 2 ? NaN : other));
  expect(sum(result.value)).toBeCloseTo(35 * 0.04, 12);
  expect(messageOf(result, 'MISSING_CELLS_FILLED')).toContain('outside the ages 15-49');
});

test('blanks within the fertile ages are still refused when they are many', () => {
  expect(errorOf(() => read((age) => (age >= 15 && age < 30 ? 0.04 : NaN))).message).toMatch(
    /30, 31.*49\. That/,
  );
});
