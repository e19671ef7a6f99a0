import { checkedPension } from '../../../../src/engine/indicators/pension/check-pension.ts';
import { refusal } from '../toy-projection.ts';

const at = (value) => [{ year: 2020, value }];
const transition = { startYear: 2020, monthlyClaim: 1, bands: [] };
const band = { fromAge: 50, cut: 0.1 };

test.each([
  [{ monthlyPension: -1 }, /^monthlyPension: /],
  [{ annualWage: Infinity }, /^annualWage: /],
  [{ coverageRate: 95 }, /^coverageRate: .*from 0 to 1, but is 95/],
  [{ wageGrowth: 1.5 }, /^wageGrowth: /],
  [{ fixedContributionRate: at(18.6) }, /^fixedContributionRate\.0\.value: /],
  [{ annualSubsidy: [] }, /^annualSubsidy: .*at least one point/],
  [{ workingAge: 67 }, /^retirementAge: .*above workingAge/],
  [{ retirementAgeByBirthYear: at(20) }, /^retirementAgeByBirthYear: .*above workingAge/],
  [{ retirementAge: at(65), retirementAgeByBirthYear: at(65) }, /^retirementAgeByBirthYear: Give /],
  [{ lifeExpectancyLink: { share: 2 } }, /^lifeExpectancyLink\.share: /],
  [{ employmentByAge: [{ fromAge: 30, toAge: 20, rate: 1 }] }, /^employmentByAge\.0\.fromAge: /],
  [
    {
      employmentByAge: [
        { toAge: 30, rate: 1 },
        { sex: 'MALE', fromAge: 30, rate: 0 },
      ],
    },
    /^employmentByAge\.1: .*overlaps employmentByAge\[0\]/,
  ],
  [{ transition: { ...transition, bands: [{ ...band, cut: 8 }] } }, /^transition\.bands\.0\.cut: /],
  [{ transition: { ...transition, bands: [band, band] } }, /^transition\.bands\.1\.fromAge: .*twice/],
  [{ funded: { interestRate: 0 } }, /^funded: .*exactly one/],
  [{ funded: { interestRate: 0, monthlyPension: 1, topUpTo: 1 } }, /^funded: .*exactly one/],
  [{ funded: { interestRate: 0, topUpTo: 1, paymentFeeRate: 1 } }, /^funded\.paymentFeeRate: /],
])('refuses %j', (changes, message) => {
  expect(refusal(() => checkedPension({ monthlyPension: 1, annualWage: 1, ...changes }))).toMatch(message);
});
