import fc from 'fast-check';
import { lifeExpectancy, lifeTable } from '../../../src/engine/core/life-table.ts';
import { firstKnownAge } from '../../../src/engine/core/rates.ts';
import { deathRates } from '../../../src/engine/data/death-rates.ts';
import { mortalityYears, observedMortality } from '../../../src/engine/data/observed-mortality.ts';
import {
  bothSexes,
  codes,
  dataOf,
  errorOf,
  lifeTables,
  messageOf,
  people,
  range,
  sum,
  table,
  toyQ,
} from './toy-data.ts';

const read = (...tables) => observedMortality(dataOf(...tables), 2020);
const toyRate = (age) => toyQ(age) / (1 - toyQ(age) / 2);
const FULL = lifeTable(read(lifeTables(2020)).value.MALE, 'MALE');

describe('death rates', () => {
  test('become q = 2m/(2 + m), and at age 0 the q whose life table gives m back', () => {
    const qx = read(bothSexes('DEATH_RATE', 2020, () => 0.05)).value.MALE;
    expect(qx[40]).toBeCloseTo(0.1 / 2.05, 14);
    const { dx, personYears } = lifeTable(qx, 'MALE');
    expect(dx[0] / personYears[0]).toBeCloseTo(0.05, 13);
  });

  test('of zero stay zero, and above 2 leave no negative survivors', () => {
    const qx = read(bothSexes('DEATH_RATE', 2020, (age) => ({ 8: 0, 98: 1.5, 99: 6 })[age] ?? toyRate(age)))
      .value.MALE;
    expect([qx[8], qx[98], qx[99]]).toEqual([0, 3 / 3.5, 1]);
    const { lx, ex } = lifeTable(qx, 'MALE');
    expect([lx[100], ex[100]]).toEqual([0, null]);
  });

  test('come from deaths and exposures, and are missing where nobody was at risk', () => {
    const data = dataOf(
      bothSexes('DEATHS', 2020, () => 4),
      bothSexes('EXPOSURE', 2020, (age) => (age === 7 ? 0 : 200)),
    );
    const { rates, exposures } = deathRates(data, 2020, 'FEMALE');
    expect([rates[6], rates[7], exposures[6]]).toEqual([0.02, NaN, 200]);
  });

  test('come from deaths and the mean of two stocks, in the groups that both have', () => {
    const stock = (year, count) => people(year, () => count, { ages: range(0, 85) });
    const data = dataOf(
      bothSexes('DEATHS', 2020, () => 2, { lastIsOpen: true }),
      stock(2019, 90),
      stock(2020, 110),
    );
    const { rates, lastAge, warnings } = deathRates(data, 2020, 'MALE');
    expect([rates[30], lastAge, rates[85], warnings]).toEqual([0.02, 85, 0.32, []]);
  });

  test('from deaths and a single stock come with a warning', () => {
    expect(
      codes(
        read(
          bothSexes('DEATHS', 2020, () => 1, { lastIsOpen: true }),
          people(2020),
        ),
      ),
    ).toContain('EXPOSURE_APPROXIMATED');
  });
});

describe('an abridged table', () => {
  const ages = [0, 1, ...range(5, 85, 5)];
  const end = (from) => ages[ages.indexOf(from) + 1] ?? 121;
  const groupRate = ({ dx, personYears }, from) =>
    sum(dx.slice(from, end(from))) / sum(personYears.slice(from, end(from)));

  test('of probabilities keeps its survivors, and is close to the table that it came from', () => {
    const result = read(lifeTables(2020, (from) => 1 - (FULL.lx[end(from)] ?? 0) / FULL.lx[from], { ages }));
    const { lx, qx, ex } = lifeTable(result.value.MALE, 'MALE');
    for (const age of ages) expect(lx[age]).toBeCloseTo(FULL.lx[age], 6);
    for (const age of range(1, 84)) expect(qx[age] / toyQ(age)).toBeCloseTo(1, 1);
    expect(Math.abs(ex[0] - FULL.ex[0])).toBeLessThan(0.15);
    expect(codes(result)).toEqual(expect.arrayContaining(['AGE_GROUPS_SPLIT', 'LIFE_TABLE_CLOSED']));
  });

  test('of rates keeps every rate, and the open group lives 1/m years', () => {
    const rates = bothSexes('DEATH_RATE', 2020, (from) => groupRate(FULL, from), { ages, lastIsOpen: true });
    const split = lifeTable(read(rates).value.MALE, 'MALE');
    for (const age of ages.slice(0, -1))
      expect(groupRate(split, age) / groupRate(FULL, age)).toBeCloseTo(1, 9);
    expect(split.ex[85]).toBeCloseTo(1 / groupRate(FULL, 85), 4);
    expect(split.ex[0]).toBeCloseTo(FULL.ex[0], 1);
  });

  test('puts most deaths of the group 0-4 into the first year', () => {
    const qx = read(
      bothSexes('DEATH_RATE', 2020, (from) => toyRate(from + 2) * (from ? 1 : 5), {
        ages: range(0, 95, 5),
        lastAge: 99,
      }),
    ).value.MALE;
    expect(qx[0] / sum(qx.slice(0, 5))).toBeGreaterThan(0.75);
  });
});

test('a missing cell is the geometric mean of its neighbours, and is named', () => {
  const result = read(lifeTables(2020, (age, sex) => (age === 50 && sex === 'MALE' ? NaN : toyQ(age))));
  expect(result.value.MALE[50]).toBeCloseTo(Math.sqrt(toyQ(49) * toyQ(51)), 14);
  expect(messageOf(result, 'MISSING_CELLS_FILLED')).toMatch(/MALE is missing at age 50.*2020/);
});

test('a table that starts at 20 keeps its later life expectancy, and says where it starts', () => {
  const { value, ...table } = read(lifeTables(2020, toyQ, { ages: range(20, 100) }));
  expect(lifeExpectancy(value.MALE, 'MALE', 20)).toBeCloseTo(FULL.ex[20], 10);
  expect(firstKnownAge(table, 'MALE')).toBe(20);
});

test('the years within five-year periods lie on the line between their middles', () => {
  const period = (fromYear, q) =>
    lifeTables(fromYear + 2, () => q, { period: { fromYear, toYear: fromYear + 4 } });
  const data = dataOf(period(2010, 0.02), period(2015, 0.01));
  expect(mortalityYears(data)).toEqual(range(2010, 2019));
  const expected = [0.02, 0.02, 0.02, 0.018, 0.016, 0.014, 0.012, 0.01, 0.01, 0.01];
  expected.forEach((q, index) =>
    expect(observedMortality(data, 2010 + index).value.MALE[30]).toBeCloseTo(q, 14),
  );
});

test('a missing sex or year is named', () => {
  expect(errorOf(() => read(table('DEATH_RATE', 2020, 'FEMALE', toyRate))).message).toMatch(
    /no mortality for MALE in 2020/,
  );
  expect(errorOf(() => read(lifeTables(2018))).message).toMatch(/in 2020.*Its years for MALE are: 2018/);
});

test('however sparse or short a table is, every q is a probability', () => {
  const cell = fc.oneof(fc.constantFrom(0, 0, 1, NaN), fc.double({ min: 1e-6, max: 0.9, noNaN: true }));
  const property = fc.property(
    fc.array(cell, { minLength: 1, maxLength: 111, size: 'max' }),
    fc.constantFrom(1, 5),
    fc.constantFrom('DEATH_RATE', 'DEATH_PROBABILITY'),
    fc.boolean(),
    (cells, width, measure, lastIsOpen) => {
      const ages = range(0, Math.min(110, (cells.length + 1) * width), width);
      const valueAt = (age) => [0.01, ...cells, 0.3][age / width];
      const qx = read(bothSexes(measure, 2020, valueAt, { ages, lastIsOpen })).value.MALE;
      expect(qx.every((q) => q >= 0 && q <= 1) && qx[120] === 1).toBe(true);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 150 });
});

test.each([
  [85, 85],
  [100, 100],
  [85, 100],
])('q = 1 at age %d is an open group, in a table that is blank from there to %d', (closing, last) => {
  const qAt = (age) => (age < closing ? toyQ(age) : age === closing ? 1 : NaN);
  const read = (options) => observedMortality(dataOf(lifeTables(2020, qAt, options)), 2020);
  const unmarked = read({ ages: range(0, last) });
  expect(unmarked).toEqual(read({ ages: range(0, closing), lastIsOpen: true }));
  expect(unmarked.value.MALE[closing] / toyQ(closing)).toBeCloseTo(1, 0);
});

test('a run of ones is taken at its word, with a warning', () => {
  const result = observedMortality(dataOf(lifeTables(2020, (age) => (age < 85 ? toyQ(age) : 1))), 2020);
  expect(result.value.MALE[85]).toBe(1);
  expect(messageOf(result, 'LIFE_TABLE_CLOSED')).toContain('Nobody passes age 85');
});
