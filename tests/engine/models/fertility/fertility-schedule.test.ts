import fc from 'fast-check';
import { changeSpec } from '../../../../src/engine/models/common/change-spec.ts';
import { FERTILITY, fertilitySchedule } from '../../../../src/engine/models/fertility/fertility.ts';
import { codes, dataOf, errorOf, range, sum, table } from '../../data/toy-data.ts';

const ratesIn = (year, byAge) =>
  table('FERTILITY_RATE', year, 'FEMALE', (age) => byAge[age] ?? 0, { ages: range(15, 49) });
const DATA = dataOf(
  ratesIn(2018, { 25: 1.5 }),
  ratesIn(2020, { 20: 0.5, 30: 0.5 }),
  ratesIn(2022, { 35: 2 }),
);
const component = (spec, data = DATA) => ({ spec: changeSpec(FERTILITY, {}, spec), data });
const resolve = (spec, data?) => fertilitySchedule(component(spec, data), 2020);
const constant = (value) => [{ year: 2021, value }];
const meanAge = (rates) => sum(rates.map((rate, age) => rate * age)) / sum(rates);

test("with nothing set the rates are the dataset's own, the last known year held", () => {
  const { at } = resolve({});
  expect([2020, 2021, 2022, 2100].map((year) => sum(at(year).rates))).toEqual([1, 1, 2, 2]);
  expect(at(2021).maleShare).toBe(0.513);
});

test('rates that start after the first projected year are carried back, with a warning', () => {
  const schedule = fertilitySchedule(component({}), 2010);
  expect([schedule.at(2011).rates[25], codes(schedule)]).toEqual([1.5, ['RATES_CARRIED_BACK']]);
});

test("a path scales the base year's pattern: linear between its points, flat outside, in any order", () => {
  const totalFertilityRate = [
    { year: 2040, value: 2 },
    { year: 2030, value: 1.2 },
  ];
  const { at } = resolve({ totalFertilityRate });
  expect([2021, 2035, 2090].map((year) => at(year).rates[30])).toEqual([0.6, 0.8, 1]);
  expect(at(2035).rates[35]).toBe(0);
});

test('patternYear alone holds that year, and a year that the dataset lacks is named', () => {
  expect(resolve({ patternYear: 2018 }).at(2050).rates[25]).toBe(1.5);
  expect(errorOf(() => resolve({ patternYear: 2019 }))).toMatchObject({
    field: ['patternYear'],
    message: expect.stringContaining('Its years for FEMALE are: 2018, 2020, 2022'),
  });
});

test('a mean age of 28 puts four fifths of the births at 30 and one fifth at 20', () => {
  const { rates } = resolve({ meanAge: constant(28) }).at(2030);
  expect(rates[20]).toBeCloseTo(0.2, 9);
  expect(rates[30]).toBeCloseTo(0.8, 9);
});

test('any total and mean age are met together, by a tilt that is exponential in age', () => {
  const data = dataOf(table('FERTILITY_RATE', 2020, 'FEMALE', () => 0.05, { ages: range(15, 49) }));
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(0.1, 8), between(18, 45), (total, age) => {
      const { rates } = resolve({ totalFertilityRate: constant(total), meanAge: constant(age) }, data).at(
        2030,
      );
      expect(sum(rates)).toBeCloseTo(total, 10);
      expect(meanAge(rates)).toBeCloseTo(age, 8);
      expect(rates[41] / rates[40]).toBeCloseTo(rates[21] / rates[20], 10);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a mean age out of reach is refused with the range, and so is a pattern without births', () => {
  expect(errorOf(() => resolve({ meanAge: constant(31) }))).toMatchObject({
    field: ['meanAge', '0', 'value'],
    message: expect.stringContaining('from 20.1 to 29.9'),
  });
  const childless = dataOf(ratesIn(2020, {}));
  expect(errorOf(() => resolve({ totalFertilityRate: constant(1) }, childless)).field).toEqual([
    'patternYear',
  ]);
});

test('a blend mixes the rates at each age, and the share of boys', () => {
  const other = component({ patternYear: 2018, maleShare: 0.6 });
  const blended = { ...component({ patternYear: 2020, maleShare: 0.5 }), blend: { other, weight: 0.25 } };
  const { rates, maleShare } = fertilitySchedule(blended, 2020).at(2030);
  expect([rates[20], rates[25], rates[30], maleShare]).toEqual([0.375, 0.375, 0.375, 0.525]);
});

test.each([
  [{ totalFertilityRate: constant(1400) }, ['totalFertilityRate', '0', 'value']],
  [{ totalFertilityRate: constant(-1) }, ['totalFertilityRate', '0', 'value']],
  [{ totalFertilityRate: [] }, ['totalFertilityRate']],
  [{ meanAge: [...constant(30), ...constant(31)] }, ['meanAge', '1', 'year']],
  [{ maleShare: 51.3 }, ['maleShare']],
])('%j is refused at %j', (overrides, field) => {
  expect(errorOf(() => changeSpec(FERTILITY, {}, overrides))).toMatchObject({ code: 'INVALID_INPUT', field });
});
