import { lifetimeBurdens } from '../../../../src/engine/indicators/pension/lifetime-burden.ts';
import { pensionModel } from '../../../../src/engine/indicators/pension/pension-model.ts';
import { near, refusal, toyProjection, valuesOf } from '../toy-projection.ts';

// The rate needed is 30% in every year. A funded 100 takes 100 x 246.5 payments of capital.
const pension = {
  monthlyPension: 1000,
  annualWage: 40_000,
  employmentRate: 0.5,
  retirementAge: [{ year: 2020, value: 60 }],
  funded: { monthlyPension: 100, interestRate: 0 },
};
const career = {
  startAge: 55,
  pastWages: [
    { year: 2019, value: 30_000 },
    { year: 2017, value: 10_000 },
  ],
  pastContributionRates: [{ year: 2000, value: 0.1 }],
};
const burden = (person, changes = {}) =>
  lifetimeBurdens(pensionModel({ ...pension, ...changes }).on(toyProjection()), person)[0];
const fixedContributionRate = [{ year: 2020, value: 0.2 }];

test('adds past contributions, future ones and the saving', () => {
  // Born in 1962: works 2017-2019 for 60,000 in all, and 2020-2021 for 80,000.
  expect(burden({ birthYears: [1962], career })).toEqual({
    birthYear: 1962,
    retirementAge: 60,
    monthlyFundedPension: 100,
    monthlySaving: expect.closeTo(24_650 / 24, 6),
    pastContributions: 6000,
    contributions: 24_000,
    fundedSaving: expect.closeTo(24_650, 6),
    total: expect.closeTo(54_650, 6),
    earnings: 140_000,
    shareOfEarnings: expect.closeTo(54_650 / 140_000, 9),
  });
});

test('as an indicator, it builds up until retirement', () => {
  const series = (kind) => valuesOf({ kind, pension, birthYear: 1962, career });
  expect(series('PERSONAL_CONTRIBUTIONS')).toEqual([12_000, 24_000, 24_000]);
  expect(series('PERSONAL_FUNDED_SAVING')).toEqual(near([12_325, 24_650, 24_650]));
  expect(series('LIFETIME_BURDEN')).toEqual(near([30_325, 54_650, 54_650]));
  expect(series('LIFETIME_BURDEN_SHARE')).toEqual(near([0.30325, 54_650 / 140_000, 54_650 / 140_000]));
});

test('a fixed rate reaches past the end year, and a fractional age counts in part', () => {
  const rules = {
    fixedContributionRate,
    retirementAge: null,
    retirementAgeByBirthYear: [{ year: 2000, value: 60.5 }],
  };
  expect(burden({ birthYears: [2000] }, rules)).toMatchObject({
    retirementAge: 60.5,
    pastContributions: 0,
    contributions: 40.5 * 8000,
  });
});

test('under a rising age, a birth year retires when it catches up', () => {
  // Born in 1958: 62 in 2020 and working; 63 in 2021, when the age is 63.5; retired in 2022.
  const retirementAge = [
    { year: 2020, value: 63 },
    { year: 2022, value: 64 },
  ];
  expect(burden({ birthYears: [1958] }, { retirementAge }).retirementAge).toBe(63.5);
});

test('the past is never guessed', () => {
  expect(burden({ birthYears: [1962] })).toMatchObject({
    pastContributions: null,
    contributions: 24_000,
    total: null,
    shareOfEarnings: null,
  });
  expect(refusal(() => valuesOf({ kind: 'LIFETIME_BURDEN', pension, birthYear: 1962 }))).toMatch(
    /^career: .*for 1982-2019\./,
  );
  expect(refusal(() => burden({ birthYears: [1962], career: { pastWages: career.pastWages } }))).toMatch(
    /^career\.pastContributionRates: /,
  );
});

test('a working life that outlasts the projection is refused', () => {
  expect(refusal(() => burden({ birthYears: [1963, 1964] }))).toMatch(
    /^birthYears\.1: .*until 2023.*ends in 2022/,
  );
});
