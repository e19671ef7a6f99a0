import { lifeExpectancy } from '../../../src/engine/core/life-table.ts';
import { fitMortality } from '../../../src/engine/models/mortality/fit-lee-carter.ts';
import { mortalitySchedule } from '../../../src/engine/models/mortality/mortality.ts';
import { A, AGES, B, EXPOSURE, K, mortalityHistory, YEARS } from './invented-history.ts';
import { both, refusal } from '../simulation/scenarios.ts';

const WINDOW = { fromYear: 1900, toYear: 2005 };
const close = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits));
const farr = (m) => (2 * m) / (2 + m);
const ripple = (rate, age, year) => rate * (1 + 0.05 * Math.sin(age * year));

describe.each(['SVD', 'POISSON'])('the estimator %s', (estimator) => {
  test('recovers the terms that made the data, and the random walk by hand', () => {
    const { MALE, correlation } = fitMortality(mortalityHistory(), WINDOW, { estimator });
    expect(MALE).toMatchObject({ a: close(A), b: close(B), k: close(K), warnings: [] });
    expect([MALE.drift, MALE.sigma, MALE.driftError]).toEqual(
      close([-4, Math.sqrt(20 / 3), Math.sqrt(20 / 3) / 2]),
    );
    expect([MALE.varianceExplained, MALE.deviance, correlation]).toEqual(close([1, 0, 1]));
  });
});

test('drift and sigma are per year where observations are five years apart', () => {
  const { FEMALE } = fitMortality(mortalityHistory({ years: [1985, 1990, 1995, 2000, 2005] }), WINDOW);
  expect([FEMALE.drift, FEMALE.sigma]).toEqual(close([-4 / 5, Math.sqrt(20 / 3 / 5)]));
});

test('an excluded year has no influence', () => {
  const pandemic = mortalityHistory({ change: (rate, _, year) => (year === 2005 ? 1.5 * rate : rate) });
  expect(fitMortality(pandemic, { ...WINDOW, excludeYears: [2005] }).MALE.drift).toBeCloseTo(-3, 7);
});

describe('on data that the model does not fit exactly', () => {
  const data = mortalityHistory({ change: ripple });
  const observed = (age, t) => ripple(Math.exp(A[age] + B[age] * K[t]), age, YEARS[t]);
  const fitted = ({ a, b, k }, age, t) => Math.exp(a[age] + b[age] * k[t]);
  const total = (values) => values.reduce((sum, value) => sum + value) * EXPOSURE;

  test("the Poisson fit reproduces each age's deaths, with a lower deviance than the SVD", () => {
    const fit = fitMortality(data, WINDOW, { estimator: 'POISSON' }).MALE;
    for (const age of AGES)
      expect(
        total(YEARS.map((_, t) => fitted(fit, age, t))) / total(YEARS.map((_, t) => observed(age, t))),
      ).toBeCloseTo(1, 7);
    expect(fit.deviance).toBeLessThan(fitMortality(data, WINDOW).MALE.deviance);
  });

  test("matching deaths reproduces each year's total", () => {
    const fit = fitMortality(data, WINDOW, { match: 'DEATHS' }).MALE;
    for (const t of YEARS.keys())
      expect(total(AGES.map((age) => fitted(fit, age, t)))).toBeCloseTo(
        total(AGES.map((age) => observed(age, t))),
        4,
      );
  });

  test('matching life expectancy reproduces it better than the plain fit does', () => {
    const e0 = (rateAt) =>
      lifeExpectancy(
        Float64Array.from({ length: 121 }, (_, age) => farr(rateAt(Math.min(age, 100)))),
        'MALE',
      );
    const gap = (match) => {
      const fit = fitMortality(data, WINDOW, { match }).MALE;
      return Math.max(
        ...YEARS.map((_, t) => Math.abs(e0((age) => fitted(fit, age, t)) - e0((age) => observed(age, t)))),
      );
    };
    expect(gap('LIFE_EXPECTANCY')).toBeLessThan(1e-5);
    expect(gap('NOTHING')).toBeGreaterThan(1e-3);
  });

  test('the forecast starts from fitted or from observed rates', () => {
    const fit = fitMortality(data, WINDOW).MALE;
    const q60 = (jumpOff) =>
      mortalitySchedule({ data, spec: { leeCarter: WINDOW, leeCarterOptions: { jumpOff } } }, 2005).at(2015)
        .MALE[60];
    const change = Math.exp(fit.b[60] * fit.drift * 10);
    expect(q60('FITTED')).toBeCloseTo(farr(fitted(fit, 60, 4) * change), 12);
    expect(q60('OBSERVED')).toBeCloseTo(farr(observed(60, 4) * change), 12);
  });
});

test('the SVD names the zeros that it filled, and the likelihood takes them as they are', () => {
  const data = mortalityHistory({ change: (rate, age, year) => (age === 7 && year === 2003 ? 0 : rate) });
  const svd = fitMortality(data, WINDOW).MALE;
  expect(svd.warnings).toMatchObject([
    { code: 'RATES_FILLED', message: expect.stringContaining('MALE in 2003 at age 7') },
  ]);
  expect(svd.b.every(Number.isFinite)).toBe(true);
  expect(fitMortality(data, WINDOW, { estimator: 'POISSON' }).MALE.warnings).toEqual([]);
});

test('people outlive the last fitted age, but not the last age of given parameters', () => {
  const data = mortalityHistory();
  const leeCarterParameters = { year: 2005, a: both(A), b: both(B), k: both(0), drift: both(-1) };
  expect(mortalitySchedule({ data, spec: { leeCarter: WINDOW } }, 2005).at(2050).MALE[105]).toBeLessThan(1);
  const given = mortalitySchedule({ data, spec: { leeCarterParameters } }, 2005).at(2015).MALE;
  expect([given[99], given[100]]).toEqual(close([farr(Math.exp(A[99] - 10 * B[99])), 1], 12));
});

test('a life-expectancy target paces the drift', () => {
  const spec = { leeCarter: WINDOW, lifeExpectancy: [{ year: 2040, male: 85, female: 88 }] };
  expect(
    lifeExpectancy(mortalitySchedule({ data: mortalityHistory(), spec }, 2005).at(2040).FEMALE, 'FEMALE'),
  ).toBeCloseTo(88, 8);
});

test('what cannot be fitted is refused with the reason', () => {
  const fit = (data, leeCarter) => () => mortalitySchedule({ data, spec: { leeCarter } }, 2005);
  expect(fit(mortalityHistory(), { fromYear: 2004, toYear: 2020 })).toThrow(
    refusal(['leeCarter'], /at least 3 years.*2001-2005/),
  );
  expect(fit(mortalityHistory({ change: (_, age) => Math.exp(A[age]) }), WINDOW)).toThrow(
    refusal(['leeCarter'], /same in every year/),
  );
});

test('a fitted start that misses the observed life expectancy is reported, and the observed start is not', () => {
  // The index follows the children's bad year, and so misses the old people's.
  const data = mortalityHistory({
    change: (rate, age, year) => rate * (age < 20 && year === 2002 ? 5 : age > 60 && year === 2005 ? 1.3 : 1),
  });
  const codes = (jumpOff) =>
    mortalitySchedule(
      { data, spec: { leeCarter: WINDOW, leeCarterOptions: { jumpOff } } },
      2005,
    ).warnings.map(({ code }) => code);
  expect(codes('FITTED')).toContain('JUMP_OFF_GAP');
  expect(codes('OBSERVED')).not.toContain('JUMP_OFF_GAP');
});
