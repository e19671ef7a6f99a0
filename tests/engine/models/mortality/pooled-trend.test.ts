import { fitTrend } from '../../../../src/engine/models/mortality/fit-trend.ts';
import { mortalitySchedule } from '../../../../src/engine/models/mortality/mortality.ts';
import { bothSexes, codes, dataOf, range, sum, toyQ } from '../../data/toy-data.ts';

const trend = { fromYear: 1995, toYear: 2020 };
const trueRate = (age, year) => -Math.log1p(-toyQ(age)) * Math.exp(-0.02 * (year - 2020));

function expectancy(qAt) {
  let alive = 1;
  return sum(range(0, 120).map((age) => (alive *= 1 - qAt(age)))) + 0.5;
}
const trueExpectancy = (year) => expectancy((age) => -Math.expm1(-trueRate(age, year)));

/** Poisson deaths in a place of about 145 times `cohort` people, whose true rates fall by 2% a year. */
function place(cohort, seed, { asRates = false, years = range(1995, 2020) } = {}) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const poisson = (mean) => {
    let [count, waited] = [-1, 0];
    for (; waited < mean; count++) waited -= Math.log(uniform());
    return count;
  };
  const living = (age) => Math.max(1, Math.round(cohort * Math.exp(-((age / 80) ** 6))));
  const died = (year) => (age) => poisson(living(age) * trueRate(age, year));
  return dataOf(
    years.map((year) =>
      asRates
        ? bothSexes('DEATH_RATE', year, (age) => died(year)(age) / living(age))
        : [bothSexes('DEATHS', year, died(year)), bothSexes('EXPOSURE', year, living)],
    ),
  );
}

const resolve = (data, more = {}) => mortalitySchedule({ spec: { trend, ...more }, data }, 2020);
const errorIn = (schedule, year) => expectancy((age) => schedule.at(year).MALE[age]) - trueExpectancy(year);

// About three standard errors: 1% more mortality costs a tenth of a year, and a town has 4,000 deaths of a sex.
test.each([
  ['a town of 50,000', 340, false, 1, 3],
  ['a town of 50,000 that gives only rates', 340, true, 1, 3],
  ['a village of 5,000', 34, false, 3, 8],
])('the trend of %s finds the true life expectancy', (_, cohort, asRates, soon, late) => {
  for (const seed of [11, 222, 3333]) {
    const schedule = resolve(place(cohort, seed, { asRates }));
    expect(Math.abs(errorIn(schedule, 2021))).toBeLessThan(soon);
    expect(Math.abs(errorIn(schedule, 2050))).toBeLessThan(late);
    expect(Math.min(...schedule.at(2050).MALE.slice(1))).toBeGreaterThan(0);
    expect(codes(schedule)).toEqual(expect.arrayContaining(['TREND_POOLED', 'JUMP_OFF_FITTED']));
    expect(codes(schedule)).not.toContain('TREND_RISES_STEEPLY');
  }
});

test('deaths without noise give their own slope back, less the little that the prior takes', () => {
  const counts = (year) => [
    bothSexes('DEATHS', year, () => 10 * Math.exp(-0.02 * (year - 2020))),
    bothSexes('EXPOSURE', year, () => 1e5),
  ];
  const { slopes, filledCells } = fitTrend(dataOf(range(1995, 2020).map(counts)), trend);
  for (const slope of slopes.FEMALE) expect(slope).toBeCloseTo(-0.02, 4);
  expect(filledCells).toEqual([]);
});

test("two years of a village's deaths give next to no trend", () => {
  const { slopes } = fitTrend(place(34, 11, { years: [2019, 2020] }), trend);
  expect(Math.max(...slopes.MALE.map(Math.abs))).toBeLessThan(0.005);
});

test('the observed jump-off table, zeros and all, can still be asked for', () => {
  const schedule = resolve(place(340, 11), { smoothJumpOff: false });
  expect([...schedule.at(2020).MALE]).toContain(0);
  expect(codes(schedule)).not.toContain('JUMP_OFF_FITTED');
});

test('a jump-off year outside the window is smoothed', () => {
  const schedule = resolve(place(340, 11), { trend: { fromYear: 1995, toYear: 2019 } });
  expect(Math.min(...schedule.at(2020).MALE.slice(1))).toBeGreaterThan(0);
  expect(Math.abs(errorIn(schedule, 2020))).toBeLessThan(3);
});
