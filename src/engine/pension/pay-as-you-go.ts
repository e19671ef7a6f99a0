import { sumBetweenExactAges } from '../ages.ts';
import { AGES, checkInteger, checkNumber, FRACTION, type Range } from '../checks.ts';
import { type Indicator, ratio } from '../indicators/indicator.ts';
import { checkWorkingLife, DEFAULT_RETIREMENT_AGE, DEFAULT_WORKING_AGE } from '../indicators/stocks.ts';
import { checkedPath, type PathPoint, pathValue } from '../path.ts';
import type { Projection } from '../projection/projection.ts';
import { type Sex, sumOverSexes } from '../sex.ts';
import { yearsFromTo } from '../years.ts';

/** Myšičková (2007), chapter 6. */
const DEFAULT_EMPLOYMENT_RATE = 0.7;
const MONTHS = 12;
const MONEY: Range = { min: 0, max: 1e15 };

export interface PensionInput {
  readonly monthlyPension: number;
  readonly monthlyPensionFemale?: number | null;
  readonly annualWage: number;
  readonly employmentRate?: number | null;
  readonly workingAge?: number | null;
  readonly retirementAge?: readonly PathPoint[] | null;
  readonly adminCostRate?: number | null;
}

export type PensionIndicators = Record<
  'pensioners' | 'contributors' | 'cost' | 'cumulativeCost' | 'contributionRate',
  Indicator
>;

/** Pensioners and contributors are counted on 31 December. */
export function payAsYouGo(input: PensionInput): PensionIndicators {
  for (const field of ['monthlyPension', 'monthlyPensionFemale', 'annualWage'] as const)
    checkNumber([field], input[field], MONEY);
  for (const field of ['employmentRate', 'adminCostRate'] as const)
    checkNumber([field], input[field], FRACTION);
  checkInteger(['workingAge'], input.workingAge, AGES);
  const workingAge = input.workingAge ?? DEFAULT_WORKING_AGE;
  const path = input.retirementAge
    ? checkedPath('retirementAge', input.retirementAge, AGES)
    : [{ year: 0, value: DEFAULT_RETIREMENT_AGE }];
  for (const { value } of path) checkWorkingLife(workingAge, value);
  const monthly = { MALE: input.monthlyPension, FEMALE: input.monthlyPensionFemale ?? input.monthlyPension };

  const pensioners = (projection: Projection, year: number, sex: Sex): number =>
    sumBetweenExactAges(projection.population(year)[sex], pathValue(path, year));
  const contributors = (projection: Projection, year: number): number =>
    (input.employmentRate ?? DEFAULT_EMPLOYMENT_RATE) *
    sumOverSexes(null, (sex) =>
      sumBetweenExactAges(projection.population(year)[sex], workingAge, pathValue(path, year)),
    );
  const cost = (projection: Projection, year: number): number =>
    MONTHS *
    (1 + (input.adminCostRate ?? 0)) *
    sumOverSexes(null, (sex) => monthly[sex] * pensioners(projection, year, sex));

  return {
    pensioners: {
      unit: 'PERSONS',
      valueAt: (projection, year) => sumOverSexes(null, (sex) => pensioners(projection, year, sex)),
    },
    contributors: { unit: 'PERSONS', valueAt: contributors },
    cost: { unit: 'CURRENCY', valueAt: cost },
    cumulativeCost: {
      unit: 'CURRENCY',
      valueAt: (projection, year) =>
        yearsFromTo(projection.baseYear, year).reduce((sum, past) => sum + cost(projection, past), 0),
    },
    contributionRate: {
      unit: 'FRACTION',
      valueAt: (projection, year) =>
        ratio(cost(projection, year), input.annualWage * contributors(projection, year)),
    },
  };
}
