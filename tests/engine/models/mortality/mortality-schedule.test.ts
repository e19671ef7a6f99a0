import { lifeExpectancy } from '../../../../src/engine/core/life-table.ts';
import { changeSpec } from '../../../../src/engine/models/common/change-spec.ts';
import { MORTALITY, mortalitySchedule } from '../../../../src/engine/models/mortality/mortality.ts';
import {
  bothSexes,
  codes,
  dataOf,
  errorOf,
  lifeTables,
  messageOf,
  people,
  range,
  toyQ,
} from '../../data/toy-data.ts';

/** Mortality halves every ten years. */
const halving = (year) => lifeTables(year, (age) => toyQ(age) / 2 ** ((year - 2010) / 10));
const DATA = dataOf([2010, 2020, 2030].map(halving));
const trend = { fromYear: 2010, toYear: 2020 };
const component = (spec, data = DATA) => ({ spec: changeSpec(MORTALITY, {}, spec), data });
const resolve = (spec, data?) => mortalitySchedule(component(spec, data), 2020);
const expectLevels = (schedule, levels) =>
  expect(Object.keys(levels).map((year) => schedule.at(Number(year)).MALE[60] / toyQ(60))).toEqual(
    Object.values(levels).map((level) => expect.closeTo(level, 10)),
  );

test("with nothing set mortality is the dataset's own, the last known year held", () => {
  expectLevels(resolve({}), { 2020: 1 / 2, 2029: 1 / 2, 2030: 1 / 4, 2100: 1 / 4 });
});

test('a held table is reported if it is old, or from a pandemic', () => {
  expect(codes(resolve({}, dataOf(halving(2015))))).toEqual([]);
  expect(codes(resolve({}, dataOf(halving(2010))))).toEqual(['RATES_OUTDATED']);
  const before = range(2010, 2019).map((year) => lifeTables(year));
  const pandemic = lifeTables(2020, (age) => 1.2 * toyQ(age));
  expect(codes(resolve({}, dataOf(before, pandemic)))).toEqual(['JUMP_OFF_OUTLIER']);
  expect(codes(resolve({}, dataOf(before, pandemic, lifeTables(2021))))).toEqual([]);
});

test("a town's deaths over a country's population are reported", () => {
  const deaths = bothSexes('DEATHS', 2020, (age) => 1000 * toyQ(age));
  const data = dataOf(
    deaths,
    bothSexes('EXPOSURE', 2020, () => 100_000),
  );
  expect(codes(resolve({}, data))).toEqual(['LIFE_EXPECTANCY_IMPLAUSIBLE']);
});

test('jumpOffYear alone holds that table', () => {
  expectLevels(resolve({ jumpOffYear: 2010 }), { 2020: 1, 2100: 1 });
});

test("a fitted trend goes on from the base year's table, until improvementEndYear", () => {
  expectLevels(resolve({ trend }), { 2020: 1 / 2, 2040: 1 / 8, 2060: 1 / 32 });
  expectLevels(resolve({ trend, improvementEndYear: 2040 }), { 2040: 1 / 8, 2060: 1 / 8 });
});

describe('a life-expectancy target', () => {
  const quartered = resolve({}).at(2030);
  const target = {
    year: 2060,
    male: lifeExpectancy(quartered.MALE, 'MALE'),
    female: lifeExpectancy(quartered.FEMALE, 'FEMALE'),
  };

  test('sets an even pace, which goes on after it', () => {
    const { at } = resolve({ trend, lifeExpectancy: [target] });
    const [start, halfway, reached, after] = [2020, 2040, 2060, 2100].map((year) => at(year).MALE[60]);
    expect(lifeExpectancy(at(2060).MALE, 'MALE')).toBeCloseTo(target.male, 8);
    expect(halfway / start).toBeCloseTo(Math.sqrt(reached / start), 10);
    expect(after / reached).toBeCloseTo(reached / start, 10);
  });

  test('without a trend moves all ages alike, and says so', () => {
    const schedule = resolve({ lifeExpectancy: [target] });
    const { MALE } = schedule.at(2060);
    expect(MALE[10] / toyQ(10)).toBeCloseTo(MALE[90] / toyQ(90), 10);
    expect(codes(schedule)).toEqual(['UNIFORM_TREND']);
  });

  test('after improvementEndYear is reported, and one before the jump-off year is refused', () => {
    expect(codes(resolve({ trend, lifeExpectancy: [target], improvementEndYear: 2050 }))).toEqual([
      'TARGET_AFTER_IMPROVEMENT_END',
    ]);
    expect(errorOf(() => resolve({ trend, lifeExpectancy: [{ ...target, year: 2020 }] })).field).toEqual([
      'lifeExpectancy',
      '0',
      'year',
    ]);
  });
});

describe('a blend', () => {
  const blend = (own, other, weight) => mortalitySchedule({ ...own, blend: { other, weight } }, 2020);
  const [held, falling] = [component({ jumpOffYear: 2010 }), component({ trend })];

  test('mixes the probabilities year by year, and still ends at 1', () => {
    expectLevels(blend(held, falling, 0.25), { 2020: 0.875, 2040: 0.78125 });
    expect(blend(held, falling, 0.1).at(2040).FEMALE[120]).toBe(1);
  });

  test('of weight 0 or 1 is exactly one of its two components', () => {
    expect(blend(held, falling, 0).at(2050)).toEqual(mortalitySchedule(held, 2020).at(2050));
    expect(blend(held, falling, 1).at(2050)).toEqual(mortalitySchedule(falling, 2020).at(2050));
  });

  test('may take in another blend, and reports a fault of the other component under blend', () => {
    expectLevels(blend(held, { ...falling, blend: { other: held, weight: 0.5 } }, 0.5), { 2020: 0.875 });
    expect(errorOf(() => blend(held, component({ jumpOffYear: 1999 }), 0.5)).field).toEqual([
      'blend',
      'jumpOffYear',
    ]);
  });
});

test('a dataset without mortality says what to do', () => {
  expect(errorOf(() => resolve({}, dataOf(people(2020)))).message).toMatch(/no mortality by age. Import/);
});

test("a village's chance is reported as few deaths, and not as an outlier year", () => {
  const counted = (year, size) => [
    bothSexes('EXPOSURE', year, () => size),
    bothSexes('DEATHS', year, (age) => size * toyQ(age) * (year === 2020 ? 1.2 : 1)),
  ];
  const warned = (size) => codes(resolve({}, dataOf(range(2010, 2020).map((year) => counted(year, size)))));
  expect(warned(10)).toEqual(['FEW_DEATHS']);
  expect(warned(10_000)).toEqual(['JUMP_OFF_OUTLIER']);
});

test('a slope that rises steeply is named, unless smoothing has evened it out', () => {
  const data = dataOf(
    lifeTables(2010),
    lifeTables(2020, (age) => toyQ(age) * (age === 8 ? 2 : 1)),
  );
  expect(messageOf(resolve({ trend }, data), 'TREND_RISES_STEEPLY')).toContain('for MALE at age 8, and');
  expect(codes(resolve({ trend, trendSmoothing: 'MOVING_MEAN' }, data))).toEqual([]);
});

test('improvement cannot end before the table that it starts from', () => {
  const data = dataOf(
    lifeTables(2010),
    lifeTables(2020, (age) => toyQ(age) * 0.8),
  );
  for (const spec of [{ trend, improvementEndYear: 2019 }, { improvementEndYear: 2009 }]) {
    expect(errorOf(() => resolve(spec, data))).toMatchObject({
      code: 'INVALID_INPUT',
      field: ['improvementEndYear'],
    });
  }
  expect(resolve({ trend, improvementEndYear: 2020 }, data).at(2050).MALE[60]).toBeCloseTo(
    toyQ(60) * 0.8,
    14,
  );
  expect(resolve({ improvementEndYear: 2010 }, data).at(2050).MALE[60]).toBeCloseTo(toyQ(60), 14);
});

test('mortality that is there but cannot serve is named in the error', () => {
  const messageFor = (tables) => errorOf(() => resolve({}, dataOf(tables))).message;
  expect(messageFor(lifeTables(2020, toyQ, { region: 'North' }))).toContain(
    'DEATH_PROBABILITY is given only by zone',
  );
  expect(messageFor(lifeTables(2020, toyQ, { nationality: 'FOREIGN' }))).toContain('only by nationality');
  expect(messageFor(bothSexes('DEATHS', 2020, () => 1))).toContain('DEATHS need an EXPOSURE or a POPULATION');
});
