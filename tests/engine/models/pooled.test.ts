import { mean, yearsFromTo } from '../../../src/engine/core/index.ts';
import { drawNormals } from '../../../src/engine/models/common/index.ts';
import {
  DRIFT_MEMORY,
  errorSteps,
  studentQuantile,
} from '../../../src/engine/models/pooled/error-process.ts';
import {
  type Course,
  forecastFertility,
  forecastLifeExpectancy,
  forecastMigrationRate,
  type History,
  type PooledForecast,
} from '../../../src/engine/models/pooled/index.ts';

type ByYear = (year: number) => number;

/** Twenty single years. */
function yearly(valueIn: ByYear, lastYear = 2010, chanceVariance = 0): History {
  return yearsFromTo(lastYear - 19, lastYear).map((year) => ({
    fromYear: year,
    toYear: year,
    value: valueIn(year),
    chanceVariance,
  }));
}

function noise(seed: number): ByYear {
  const normals = new Float64Array(100);
  drawNormals(normals, seed, 0, 'mortality');
  return (year) => normals[year - 1950];
}

const wobble = noise(1);
const women: ByYear = (year) => 82 + 0.2 * (year - 2010) + 0.12 * wobble(year);
const fertility: ByYear = (year) => 1.7 + 0.015 * wobble(year);
const migration: ByYear = (year) => 3 + 2 * wobble(year);

function lives(ofWomen: History, gap: ByYear = () => 5): PooledForecast {
  return forecastLifeExpectancy({
    FEMALE: ofWomen,
    MALE: ofWomen.map((one) => ({ ...one, value: one.value - gap(one.toYear) })),
  });
}

const last = (forecast: PooledForecast, p: number, year: number) => forecast.quantile(p, year).at(-1)!;
const width = (forecast: PooledForecast, year: number) =>
  last(forecast, 0.9, year) - last(forecast, 0.1, year);
const ownCourse = (forecast: PooledForecast, baseYear = forecast.startYear): Course => ({
  valuesIn: (year) => forecast.quantile(0.5, year),
  knownUntil: forecast.startYear,
  baseYear,
});

const PATHS = 4000;

/** Each path's values in one year. */
function drawn(forecast: PooledForecast, course: Course, year: number): number[][] {
  const draw = forecast.drawer(course, year);
  return Array.from({ length: PATHS }, (_, path) =>
    draw(7, path).map((values) => values[year - course.baseYear]),
  );
}

/** Four standard errors of a share. */
function expectShareBelow(paths: number[][], values: readonly number[], p: number) {
  values.forEach((value, series) => {
    const share = mean(paths.map((path) => Number(path[series] < value)));
    expect(Math.abs(share - p)).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / PATHS));
  });
}

describe('the error', () => {
  test.each([
    [0.9, 1.533],
    [0.975, 2.776],
    [0.005, -4.604],
  ])("has the quantiles of Student's table for 4 degrees of freedom: %d", (p, published) => {
    expect(studentQuantile(p)).toBeCloseTo(published, 3);
  });

  test('has, with one draw a year, the variance that its shocks and drifts add up to', () => {
    const [start, shock, drift, memory] = [0.5, 0.3, 0.2, 0.9];
    const step = errorSteps(
      { start, startDrift: 0, sizes: () => ({ shock, drift }), memory: () => memory },
      () => 0,
    );
    const years = yearsFromTo(1, 12);
    let variance = (start * memory ** 11) ** 2;
    for (const i of years) {
      for (const j of years) {
        variance +=
          memory ** (24 - i - j) *
          (drift ** 2 * DRIFT_MEMORY ** Math.abs(i - j) + (i === j ? shock ** 2 : 0));
      }
    }
    expect(step(12).spread).toBeCloseTo(Math.sqrt(variance), 10);
  });
});

describe.each([
  ['fertility', forecastFertility, fertility],
  ['life expectancy', lives, women],
  ['migration', forecastMigrationRate, migration],
] as const)('a forecast of %s', (_, forecastOf, valueIn) => {
  const history = yearly(valueIn);
  const forecast = forecastOf(history);

  test.each([1, 20])('starts at the last of %d observations, at every quantile', (count) => {
    const short = forecastOf(history.slice(-count));
    for (const p of [0.01, 0.5, 0.9]) expect(last(short, p, 2010)).toBeCloseTo(valueIn(2010), 10);
    expect(width(short, 2011)).toBeGreaterThan(0);
  });

  test.each([2011, 2040, 2100])(
    'has the quantiles of its paths in %d, also from a later base year',
    (year) => {
      const paths = drawn(forecast, ownCourse(forecast, Math.min(year, 2015)), year);
      for (const p of [0.025, 0.1, 0.5, 0.9]) expectShareBelow(paths, forecast.quantile(p, year), p);
    },
  );

  test('extends the same paths to a later year, whatever the caller did to the last', () => {
    const course = { ...ownCourse(forecast), knownUntil: 2013 };
    const [short, long] = [2020, 2051].map((year) => forecast.drawer(course, year));
    for (const values of short(1, 1)) values.fill(NaN);
    expect(short(3, 5).map((values) => [...values])).toEqual(
      long(3, 5).map((values) => [...values.slice(0, 11)]),
    );
    expect(short(3, 5).map((values) => values[3])).toEqual(forecast.quantile(0.5, 2013));
  });

  test('has finite quantiles in order after 450 years', () => {
    const values = [0.001, 0.5, 0.999].map((p) => last(forecast, p, 2460));
    expect(values.every(Number.isFinite) && values[0] < values[1] && values[1] < values[2]).toBe(true);
  });

  test('says why it leans on the pool', () => {
    const periods = [1995, 2000, 2005].map((year) => ({ ...history[0], fromYear: year, toYear: year + 4 }));
    const histories = [
      history,
      history.slice(-3),
      periods,
      history.filter(({ toYear }) => toYear % 10 === 0),
    ];
    expect([...histories, yearly(valueIn, 2010, 4)].map((one) => forecastOf(one).leansOnPool)).toEqual([
      [],
      ['SHORT_HISTORY'],
      ['LONG_PERIODS'],
      ['LONG_PERIODS'],
      ['FEW_EVENTS'],
    ]);
    expect(forecastOf(periods).startYear).toBe(2007);
  });
});

describe("a scenario's own course", () => {
  const around = (forecast: PooledForecast, values: number[]) =>
    drawn(forecast, { valuesIn: () => values, knownUntil: 2020, baseYear: 2020 }, 2050);

  test.each([
    [forecastFertility(yearly(fertility)), [0]],
    [forecastFertility(yearly(fertility)), [10]],
    [lives(yearly(women)), [85, 80]],
    [lives(yearly(women)), [112, 115]],
    [forecastMigrationRate(yearly(migration)), [-300]],
  ])('is the median beyond the limits too: %#', (forecast, values) => {
    const paths = around(forecast, values);
    expect(paths.flat().every(Number.isFinite)).toBe(true);
    values.forEach((value, series) => {
      for (const sign of [-1, 1]) {
        expect(mean(paths.map((path) => Number(sign * (path[series] - value) > 0)))).toBeLessThan(0.53);
      }
    });
  });
});

describe('the sexes', () => {
  test.each([0.6, 2, 13])('stay in order from a gap of %d', (gap) => {
    const forecast = lives(yearly(women), (year) => gap - 0.2 * (year - 2010));
    for (const year of [2012, 2030, 2100, 2400]) {
      const quantiles = [0.001, 0.1, 0.5, 0.999].map((p) => forecast.quantile(p, year));
      const gaps = [...quantiles, ...drawn(forecast, ownCourse(forecast), year)].map(
        ([men, all]) => all - men,
      );
      expect(Math.min(...gaps)).toBeGreaterThan(0.499);
    }
  });

  test('may start with men ahead, and then come into order', () => {
    const forecast = lives(yearly(women), () => -2);
    const gapIn = (year: number) => forecast.quantile(0.5, year)[1] - forecast.quantile(0.5, year)[0];
    expect(gapIn(2010)).toBeCloseTo(-2, 10);
    expect(gapIn(2011)).toBeLessThan(-1);
    expect(gapIn(2025)).toBeGreaterThan(0);
  });
});

describe('a crisis', () => {
  const PANDEMIC: Record<number, number> = { 2020: 1.2, 2021: 1.8, 2022: 0.7 };

  test.each([2020, 2021, 2022, 2023])(
    'such as the pandemic leaves little trace in a history that ends in %d',
    (year) => {
      const calm = lives(yearly(women, year));
      const struck = lives(yearly((at) => women(at) - (PANDEMIC[at] ?? 0), year));
      expect(last(struck, 0.5, year)).toBeCloseTo(women(year) - (PANDEMIC[year] ?? 0), 10);
      expect(Math.abs(last(struck, 0.5, 2050) - last(calm, 0.5, 2050))).toBeLessThan(0.5);
      expect(width(struck, 2050) / width(calm, 2050)).toBeLessThan(1.3);
    },
  );

  test.each([
    ['a war', lives, women, 45, 1],
    ['a famine', forecastFertility, fertility, 0.9, 0.05],
    ['a wave of refugees', forecastMigrationRate, migration, 150, 2],
    ['a flight', forecastMigrationRate, migration, -200, 2],
  ] as const)(
    'such as %s in the last year has passed 15 years later',
    (_, forecastOf, valueIn, value, tolerance) => {
      const calm = forecastOf(yearly(valueIn));
      const struck = forecastOf(yearly((year) => (year === 2010 ? value : valueIn(year))));
      expect(last(struck, 0.5, 2010)).toBeCloseTo(value, 10);
      expect(Math.abs(last(struck, 0.5, 2025) - last(calm, 0.5, 2025))).toBeLessThan(tolerance);
      expect(width(struck, 2025) / width(calm, 2025)).toBeLessThan(2);
    },
  );

  test('that has lasted six years is the new level', () => {
    const forecast = lives(yearly((year) => women(year) - (year > 2004 ? 8 : 0)));
    expect(Math.abs(forecast.figures.level - (women(2010) - 8))).toBeLessThan(0.5);
  });
});

describe('a small place', () => {
  test('starts nearer its underlying level than its last year is, and its interval holds that level', () => {
    const errors = yearsFromTo(1, 200).map((seed) => {
      const chance = noise(seed + 1);
      const history = yearly((year) => women(year) + 2 * chance(year), 2010, 4);
      const forecast = lives(history);
      return {
        observed: Math.abs(history[19].value - women(2010)),
        start: Math.abs(last(forecast, 0.5, 2010) - women(2010)),
        isHeld: last(forecast, 0.1, 2011) < women(2011) && women(2011) < last(forecast, 0.9, 2011),
      };
    });
    expect(mean(errors.map(({ start }) => start))).toBeLessThan(
      0.7 * mean(errors.map(({ observed }) => observed)),
    );
    expect(mean(errors.map(({ isHeld }) => Number(isHeld)))).toBeGreaterThan(0.8);
  });

  test('with no births in its last year keeps its usual fertility', () => {
    const forecast = forecastFertility(yearly((year) => [0, 1.5, 3][year % 3], 2010, 1));
    expect(last(forecast, 0.5, 2011)).toBeGreaterThan(1);
    expect(last(forecast, 0.5, 2011)).toBeLessThan(2);
  });
});

test('a fast decline of fertility goes on for a while, read from single years or from periods', () => {
  const falling =
    (pace: number): ByYear =>
    (year) =>
      4 * Math.exp(-pace * (year - 2010));
  const periods = (valueIn: ByYear): History =>
    [2000, 2005, 2010].map((year) => ({
      fromYear: year - 2,
      toYear: year + 2,
      value: valueIn(year),
      chanceVariance: 0,
    }));
  for (const historyOf of [yearly, periods]) {
    const [fast, slow] = [0.05, 0.01].map((pace) =>
      last(forecastFertility(historyOf(falling(pace))), 0.5, 2020),
    );
    expect(fast).toBeLessThan(0.95 * slow);
  }
});

test("a large country's migration is surer than a small one's", () => {
  const [small, large] = [2e6, 8e7].map((residents) =>
    width(forecastMigrationRate(yearly(migration).map((one) => ({ ...one, residents }))), 2030),
  );
  expect(large).toBeLessThan(0.8 * small);
});
