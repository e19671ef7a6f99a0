import { fitTrend } from '../../../../src/engine/models/mortality/fit-trend.ts';
import { trendSlopesOf } from '../../../../src/engine/models/mortality/trend-slopes.ts';
import { bothSexes, dataOf, errorOf, lifeTables, messageOf, range, toyQ } from '../../data/toy-data.ts';

const WINDOW = { fromYear: 2000, toYear: 2020 };
const falling = (year) => (age) => toyQ(age) * Math.exp(-0.02 * (year - 2000));

test('slope and R² agree with a hand calculation', () => {
  const tables = [-3, -4, -4].map((log, index) => lifeTables(2000 + index, () => Math.exp(log)));
  const { slopes, rSquared } = fitTrend(dataOf(tables), WINDOW);
  expect(slopes.MALE[40]).toBeCloseTo(-0.5, 12);
  expect(rSquared.MALE[40]).toBeCloseTo(0.75, 12);
});

test('unchanging mortality has no slope and no R²', () => {
  const { slopes, rSquared } = fitTrend(dataOf(lifeTables(2000), lifeTables(2001)), WINDOW);
  expect([slopes.MALE[40], rSquared.MALE[40]]).toEqual([0, null]);
});

test('the slope is per year, with each period at its exact middle', () => {
  const period = (fromYear, toYear) =>
    lifeTables((fromYear + toYear) >> 1, falling((fromYear + toYear) / 2), { period: { fromYear, toYear } });
  expect(fitTrend(dataOf(period(2000, 2004), period(2005, 2014)), WINDOW).slopes.MALE[40]).toBeCloseTo(
    -0.02,
    12,
  );
});

test('an excluded pandemic year leaves no trace', () => {
  const data = dataOf(
    range(2010, 2019).map((year) => lifeTables(year, falling(year))),
    lifeTables(2020),
  );
  expect(fitTrend(data, WINDOW).slopes.MALE[70]).toBeGreaterThan(-0.01);
  const fit = fitTrend(data, { ...WINDOW, excludeYears: [2020] });
  expect(fit.slopes.MALE[70]).toBeCloseTo(-0.02, 12);
  expect(fit.years).toEqual(range(2010, 2019));
});

test('a zero is filled from its neighbours, and named', () => {
  const withZero = (age, sex) => (age === 8 && sex === 'FEMALE' ? 0 : falling(2001)(age));
  const fit = fitTrend(dataOf(lifeTables(2000), lifeTables(2001, withZero)), WINDOW);
  expect(fit.slopes.FEMALE[8]).toBeCloseTo(-0.02, 2);
  expect(fit.filledCells).toEqual([{ year: 2001, sex: 'FEMALE', age: 8 }]);
  expect(messageOf(fit, 'FIT_CELLS_FILLED')).toContain('FEMALE in 2001 at age 8');
});

test('a zero among many people is half a death', () => {
  const counts = (year, atEight) => [
    bothSexes('DEATHS', year, (age) => (age === 8 ? atEight : 400)),
    bothSexes('EXPOSURE', year, () => 1e6),
  ];
  expect(fitTrend(dataOf(counts(2000, 4), counts(2001, 0)), WINDOW).slopes.MALE[8]).toBeCloseTo(
    Math.log(1 / 8),
    5,
  );
});

test('ages above a short table take no part, and ages above all tables fade out', () => {
  const upTo = (year, lastAge) => lifeTables(year, (age) => (age > lastAge ? NaN : falling(year)(age)));
  const { slopes, rSquared, filledCells } = fitTrend(
    dataOf(upTo(2000, 70), upTo(2001, 80), upTo(2002, 80)),
    WINDOW,
  );
  expect(slopes.MALE[80]).toBeCloseTo(-0.02, 12);
  expect(slopes.MALE[100]).toBeCloseTo(-0.01, 12);
  expect([rSquared.MALE[100], filledCells]).toEqual([null, []]);
});

test('a window with one table is refused with the years on offer', () => {
  const error = errorOf(() => trendSlopesOf({ trend: WINDOW }, dataOf(lifeTables(1990), lifeTables(2000))));
  expect(error).toMatchObject({
    code: 'INVALID_INPUT',
    field: ['trend'],
    message: expect.stringContaining('1990, 2000'),
  });
});

test('combined trends are the mean of their slopes', () => {
  const data = dataOf(lifeTables(1990), lifeTables(2000), lifeTables(2010, falling(2010)));
  const { value } = trendSlopesOf(
    { trend: WINDOW, combinedTrends: [{ fromYear: 1990, toYear: 2000 }] },
    data,
  );
  expect(value.MALE[40]).toBeCloseTo(-0.01, 12);
});

test('smoothing evens out the ages from 1, and leaves age 0 alone', () => {
  const slopes = range(0, 100).map((age) => ({ 0: -0.5, 50: -0.07 })[age] ?? 0);
  const smoothed = (trendSmoothing) =>
    trendSlopesOf({ trendSlopes: { slopes: { MALE: slopes, FEMALE: slopes } }, trendSmoothing }, dataOf())
      .value.MALE;
  expect([0, 1, 46, 47, 53, 54].map((age) => smoothed('MOVING_MEAN')[age])).toEqual([
    -0.5, 0, 0, -0.01, -0.01, 0,
  ]);
  expect(smoothed('P_SPLINE')[0]).toBe(-0.5);
  expect(Math.abs(smoothed('P_SPLINE')[50])).toBeLessThan(0.01);
});

test('under a logistic tail the slopes from age 95 on do not reach the younger ages', () => {
  const slopes = range(0, 100).map((age) => (age < 95 ? -0.01 : 0.5));
  const trendSlopes = { source: 'Invented', slopes: { MALE: slopes, FEMALE: slopes } };
  const { value } = trendSlopesOf(
    { trendSlopes, trendSmoothing: 'MOVING_MEAN', logisticTail: true },
    dataOf(),
  );
  expect(value.MALE[94]).toBeCloseTo(-0.01, 12);
});
