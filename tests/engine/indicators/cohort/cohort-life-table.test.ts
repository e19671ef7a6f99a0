import { lifeTable } from '../../../../src/engine/core/life-table.ts';
import {
  cohortLifeExpectancy,
  cohortLifeTable,
} from '../../../../src/engine/indicators/cohort/cohort-life-table.ts';
import { project } from '../../../../src/engine/projection/project.ts';
import {
  dataOf,
  errorOf,
  fertility,
  lifeTables,
  people,
  range,
  toyAssumptions,
  toyQ,
} from '../../data/toy-data.ts';

function basisOf(tables, { triangles, ...options } = {}) {
  const assumptions = toyAssumptions(
    { ...dataOf(people(2020), fertility(2020), tables), triangles },
    options,
  );
  return { ...assumptions, projection: project(assumptions) };
}

const flat = (year, q, options?) => lifeTables(year, () => q, options);
const trendSlopes = { slopes: { MALE: Array(101).fill(-0.02), FEMALE: Array(101).fill(-0.02) } };
const HISTORY = [flat(2014, 0.06), flat(2015, 0.05), flat(2016, 0.04), flat(2020, 0.02)];

test('under unchanging mortality the cohort and period tables agree', () => {
  const basis = basisOf([lifeTables(1950), lifeTables(2020)]);
  const period = lifeTable(basis.projection.rates(2020).mortality.FEMALE, 'FEMALE');
  for (const birthYear of [1950, 2020, 2100])
    expect(cohortLifeTable(basis, birthYear, 'FEMALE')).toMatchObject(period);
});

test('age 0 takes the birth year, and later ages the mean of their two years, each marked', () => {
  const { qx, sources } = cohortLifeTable(basisOf(HISTORY), 2014, 'MALE');
  // 2017 to 2019 are interpolated as 0.035, 0.03 and 0.025.
  [0.06, 0.045, 0.0375, 0.0325, 0.0275, 0.0225, 0.02].forEach((q, age) => expect(qx[age]).toBeCloseTo(q, 14));
  expect(sources.slice(0, 7)).toEqual([
    'OBSERVED',
    'OBSERVED',
    ...Array(4).fill('INTERPOLATED'),
    'PROJECTED',
  ]);
});

test('the trend goes on past the end year, as far as the cohort lives', () => {
  const { qx } = cohortLifeTable(basisOf(lifeTables(2020), { mortality: { trendSlopes } }), 2020, 'MALE');
  expect(qx[90]).toBeCloseTo((toyQ(90) * (Math.exp(-1.8) + Math.exp(-1.82))) / 2, 14);
});

test("a period's table serves from its first year, and stands at its middle", () => {
  const tables = [flat(2004, 0.051, { period: { fromYear: 2000, toYear: 2009 } }), flat(2020, 0.02)];
  const infants = (birthYear) => cohortLifeTable(basisOf(tables), birthYear, 'MALE').qx[0];
  expect(infants(2000)).toBe(0.051);
  expect(infants(2005)).toBeCloseTo(0.05, 14);
});

test('counts by triangle take the place of period tables, corrected for migration', () => {
  const cell = { birthYear: 2013, sex: 'MALE', population: 980, deathsBefore: 20, deathsAfter: 2 };
  const triangles = [{ ...cell, age: 0, netMigrationBefore: -100, netMigrationAfter: 300 }];
  const { qx, sources } = cohortLifeTable(basisOf(HISTORY, { triangles }), 2013, 'MALE');
  expect([qx[0], sources[0]]).toEqual([22 / 1100, 'OBSERVED']);
  expect(qx[1]).toBeCloseTo(0.055, 14);
});

test('lacking history is named, with the age from which there is a table', () => {
  const basis = basisOf(HISTORY);
  expect(errorOf(() => cohortLifeTable(basis, 1990, 'MALE', 5))).toMatchObject({
    field: ['birthYear'],
    message: expect.stringMatching(/mortality of 1995-2013 \(ages 5-23\).*fromAge: 24/),
  });
  const { ages, lx } = cohortLifeTable(basis, 1990, 'MALE', 24);
  expect([ages[0], lx[0]]).toEqual([24, 100_000]);
});

test('life tables that start at 20 give no cohort table from birth', () => {
  const basis = basisOf(lifeTables(2020, toyQ, { ages: range(20, 100) }));
  expect(errorOf(() => cohortLifeTable(basis, 2020, 'MALE')).message).toMatch(/ages 0-19.*fromAge: 20/);
});

describe('the logistic tail', () => {
  const logistic = (age) => 2 / (3 + 2 * Math.exp(-0.11 * (age - 104)));
  const tables = [flat(2005, 0.25), flat(2019, 0.25), lifeTables(2020, logistic)];
  const mortality = { trendSlopes, logisticTail: true };

  test.each([
    [1921, 89],
    [1922, 94],
  ])('of those born in %i builds on age %i', (birthYear, anchor) => {
    const { qx, sources } = cohortLifeTable(basisOf(tables, { mortality }), birthYear, 'MALE', 89);
    expect(qx[105 - 89]).toBeCloseTo(0.25 + logistic(105) - logistic(anchor), 7);
    expect(sources.slice(anchor - 89, anchor - 87)).toEqual(['INTERPOLATED', 'EXTRAPOLATED']);
    expect(qx[113 - 89]).toBe(1);
  });

  test('keeps an adjustment of the oldest ages', () => {
    const adjustments = [{ target: 'MORTALITY', factor: 0.5, fromAge: 100 }];
    const at105 = (options) => cohortLifeTable(basisOf(lifeTables(2020), options), 2020, 'MALE').qx[105];
    const constant = { logisticTail: true };
    expect(at105({ mortality: constant, adjustments })).toBeCloseTo(at105({ mortality: constant }) / 2, 12);
  });
});

describe('life expectancy over birth years', () => {
  const basis = basisOf(HISTORY);

  test("starts where history does, and is each cohort table's own", () => {
    const { years, values } = cohortLifeExpectancy(basis, 2030, { sex: 'MALE', age: 65 });
    expect(years).toEqual(range(1949, 1965));
    expect(values[1]).toBeCloseTo(cohortLifeTable(basis, 1950, 'MALE', 65).ex[0], 10);
  });

  test('is null for a birth year that history does not reach', () => {
    const { values } = cohortLifeExpectancy(basis, 2030, {
      sex: 'MALE',
      fromBirthYear: 2013,
      toBirthYear: 2014,
    });
    expect(values).toEqual([null, expect.any(Number)]);
  });

  test.each([
    [{ fromBirthYear: 2020, toBirthYear: 2019 }, 'INVALID_INPUT'],
    [{ fromBirthYear: 1000 }, 'LIMIT_EXCEEDED'],
  ])('refuses %j', (options, code) => {
    const error = errorOf(() => cohortLifeExpectancy(basis, 2030, { sex: 'MALE', ...options }));
    expect(error).toMatchObject({ code, field: ['fromBirthYear'] });
  });
});
