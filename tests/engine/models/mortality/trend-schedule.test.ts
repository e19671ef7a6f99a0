import { lifeExpectancy } from '../../../../src/engine/core/life-table.ts';
import { changeSpec } from '../../../../src/engine/models/common/change-spec.ts';
import { MORTALITY } from '../../../../src/engine/models/mortality/mortality.ts';
import { trendSchedule } from '../../../../src/engine/models/mortality/trend.ts';
import {
  bothSexes,
  codes,
  dataOf,
  errorOf,
  lifeTables,
  messageOf,
  range,
  toyQ,
} from '../../data/toy-data.ts';

const trendSlopes = {
  source: 'Invented',
  slopes: { MALE: Array(101).fill(-0.03), FEMALE: Array(101).fill(-0.01) },
};
const DATA = dataOf(lifeTables(2020));
const schedule = (spec, data = DATA) => trendSchedule({ trendSlopes, ...spec }, data, 2020);

test('q moves exponentially, and the slope fades to 0 between ages 100 and 120', () => {
  const [start, later] = [schedule({}).at(2020).MALE, schedule({}).at(2030).MALE];
  expect(later[60]).toBeCloseTo(toyQ(60) * Math.exp(-0.3), 14);
  expect(later[110] / start[110]).toBeCloseTo(Math.exp(-0.15), 12);
});

test('after commonTrendAfter both sexes follow the mean slope', () => {
  const { at } = schedule({ commonTrendAfter: 2030 });
  expect(at(2025).MALE[60] / toyQ(60)).toBeCloseTo(Math.exp(-0.15), 12);
  expect(at(2040).MALE[60] / toyQ(60)).toBeCloseTo(Math.exp(-0.3 - 0.2), 12);
  expect(at(2040).FEMALE[60] / toyQ(60)).toBeCloseTo(Math.exp(-0.1 - 0.2), 12);
});

test.each([{}, { commonTrendAfter: 2045, logisticTail: true, smoothJumpOff: true }])(
  'targets are met with %j',
  (options) => {
    const targets = [
      { year: 2035, male: 81, female: 82 },
      { year: 2060, male: 84, female: 87 },
    ];
    const { at } = schedule({ ...options, lifeExpectancy: targets });
    for (const { year, male, female } of targets) {
      expect(lifeExpectancy(at(year).MALE, 'MALE')).toBeCloseTo(male, 8);
      expect(lifeExpectancy(at(year).FEMALE, 'FEMALE')).toBeCloseTo(female, 8);
    }
  },
);

test('a target is refused if it is out of reach, or the table has no age 0', () => {
  const spec = { lifeExpectancy: [{ year: 2050, male: 125, female: 85 }] };
  expect(errorOf(() => schedule(spec))).toMatchObject({
    field: ['lifeExpectancy', '0', 'male'],
    message: expect.stringMatching(/can reach from [\d.]+ to 1\d\d/),
  });
  const fromTwenty = dataOf(lifeTables(2020, toyQ, { ages: range(20, 100) }));
  expect(errorOf(() => schedule(spec, fromTwenty)).message).toMatch(/starts at age 20/);
});

test('the logistic tail keeps its steps while age 94 improves, and ends at 113', () => {
  const logistic = (age) => 2 / (3 + 2 * Math.exp(-0.11 * (age - 104)));
  const qx = schedule({ logisticTail: true }, dataOf(lifeTables(2020, logistic))).at(2030).MALE;
  expect(qx[112]).toBeCloseTo(logistic(94) * Math.exp(-0.3) + logistic(112) - logistic(94), 7);
  expect(qx[113]).toBe(1);
});

test.each([
  ['probabilities', (noisy) => lifeTables(2020, noisy)],
  [
    'deaths',
    (noisy) => [
      bothSexes('DEATHS', 2020, (age) => (1e4 * noisy(age)) / (1 - noisy(age) / 2)),
      bothSexes('EXPOSURE', 2020, () => 1e4),
    ],
  ],
])('smoothing the jump-off removes a zigzag from %s', (_, tables) => {
  const noisy = (age) => toyQ(age) * (age % 2 ? 1.1 : 0.9);
  const qx = schedule({ smoothJumpOff: true }, dataOf(tables(noisy))).at(2020).MALE;
  for (const age of range(40, 95)) expect(Math.abs(qx[age] / toyQ(age) - 1)).toBeLessThan(0.04);
});

test('a pandemic jump-off year is reported, and the year before it is not', () => {
  const history = range(2008, 2019).map((year) =>
    lifeTables(year, (age) => toyQ(age) * 0.99 ** (year - 2008)),
  );
  const data = dataOf(
    history,
    lifeTables(2020, (age) => toyQ(age) * 1.05),
  );
  expect(messageOf(schedule({}, data), 'JUMP_OFF_OUTLIER')).toMatch(/2020 is an outlier/);
  expect(codes(schedule({ jumpOffYear: 2019 }, data))).toEqual([]);
});

describe('overriding', () => {
  const trend = { fromYear: 2000, toYear: 2020 };

  test('a fitted trend replaces ready-made slopes, and its options go when it goes', () => {
    expect(changeSpec(MORTALITY, { trendSlopes, commonTrendAfter: 2030 }, { trend })).toEqual({
      trend,
      commonTrendAfter: 2030,
    });
    expect(changeSpec(MORTALITY, { trend, commonTrendAfter: 2030 }, { trend: null })).toEqual({});
  });

  test.each([
    [{ trend: { fromYear: 2020, toYear: 2000 } }, ['trend', 'fromYear']],
    [{ trend, combinedTrends: [trend, { fromYear: 5, toYear: 2000 }] }, ['combinedTrends', '1', 'fromYear']],
    [{ trendSmoothing: 'P_SPLINE' }, ['trendSmoothing']],
  ])('%j is refused', (overrides, field) => {
    expect(errorOf(() => changeSpec(MORTALITY, {}, overrides))).toMatchObject({
      code: 'INVALID_INPUT',
      field,
    });
  });
});
