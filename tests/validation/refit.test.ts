import type { Country, Measure } from '../../scripts/refit/countries.ts';
import { fitCoefficients, roomToImprove, spreadsOfSums } from '../../scripts/refit/fit.ts';
import { LEAST_GAIN } from '../../scripts/refit/minimise.ts';
import { yearsFromTo } from '../../src/engine/core/index.ts';
import { drawNormals } from '../../src/engine/models/common/index.ts';

const GAIN = 0.3;
const LAST_YEAR = 1972;

/** Invented countries whose women gain `GAIN` years a year. Nothing after `LAST_YEAR` is a number. */
const countries = yearsFromTo(0, 5).map((place): Country => {
  const history = (measure: Measure, valueAt: (years: number) => number, spread: number) => {
    const normals = new Float64Array(74);
    drawNormals(normals, place, measure.length, 'mortality');
    return yearsFromTo(1950, 2023).map((year, index) => ({
      fromYear: year,
      toYear: year,
      value: year > LAST_YEAR ? NaN : valueAt(index) + spread * normals[index],
      chanceVariance: 0,
    }));
  };
  return {
    code: String(place),
    name: `Country ${place}`,
    fertility: history('fertility', (years) => (2 + place) * 0.98 ** years, 0.01),
    women: history('women', (years) => 40 + 7 * place + GAIN * years, 0.05),
    men: history('men', (years) => 36 + 7 * place + GAIN * years, 0.05),
    migration: history('migration', () => place - 2, 2),
  };
});

test('the fit recovers known paces from the years up to its last, and an edit is noticed', () => {
  const fitted = fitCoefficients(countries, LAST_YEAR);
  for (const gain of fitted.women.curve) expect(gain).toBeCloseTo(GAIN, 1);
  for (const pace of fitted.fertility.curve.slice(1, 4)) expect(pace).toBeCloseTo(Math.log(0.98), 2);
  expect(roomToImprove(countries, fitted)).toBeLessThan(LEAST_GAIN);
  const edited = { ...fitted, migration: { ...fitted.migration, unread: fitted.migration.unread + 0.5 } };
  expect(roomToImprove(countries, edited)).toBeGreaterThan(2 * LEAST_GAIN);
});

test('the sum of three steps of a random walk has the variance 9 + 4 + 1', () => {
  const step = () => ({ memory: 1, toError: 1, toDrift: 0, spread: NaN });
  expect(spreadsOfSums(step, [1, 3])).toEqual([1, Math.sqrt(14)]);
});
