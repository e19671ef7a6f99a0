import { type BySex, bySex, memoize, type Sex } from '../../core/index.ts';
import type { Projection } from '../../population/index.ts';
import { annuityValue, projectedCohortMortality } from '../cohort/index.ts';
import { DEFAULT_WORKING_AGE } from '../common/index.ts';
import type { Benefits } from './benefits.ts';
import { ageOnFirstOfJanuary, type FundedPillar, MONTHS, type PensionInput } from './pension-input.ts';
import type { Retirement } from './retirement.ts';

/** Anyone nearer to retirement stays out: the monthly payment grows without bound as the time runs out. */
export const MIN_SAVING_YEARS = 1;

/** How one birth year saves for its funded pension. */
export interface SavingPlan {
  readonly birthYear: number;
  readonly fromAge: number;
  readonly retirementAge: number;
  readonly monthlyPension: BySex<number>;
  /** A year's return after the fee on assets. */
  readonly netInterest: number;
  /** The capital at retirement from paying 1 a month. */
  readonly capitalPerPayment: number;
}

/** Null for a birth year that does not take part. */
export function savingPlans(
  { funded, transition, workingAge }: PensionInput,
  { ageOf }: Retirement,
  benefits: Benefits,
  referenceYear: number,
): (birthYear: number) => SavingPlan | null {
  if (!funded) return () => null;
  const startYear = funded.startYear ?? transition?.startYear ?? referenceYear;
  const netInterest = (1 + funded.interestRate) * (1 - (funded.assetFeeRate ?? 0)) - 1;
  return memoize((birthYear) => {
    if (ageOnFirstOfJanuary(birthYear, startYear) > (funded.maxEntryAge ?? Infinity)) return null;
    const fromAge = Math.max(funded.fromAge ?? workingAge ?? DEFAULT_WORKING_AGE, startYear - birthYear);
    const retirementAge = ageOf(birthYear);
    if (retirementAge - fromAge < MIN_SAVING_YEARS) return null;
    const firstYear = birthYear + Math.floor(retirementAge);
    return {
      birthYear,
      fromAge,
      retirementAge,
      monthlyPension: bySex((sex) => fundedPension(funded, benefits, firstYear, birthYear, sex)),
      netInterest,
      capitalPerPayment:
        (1 - (funded.paymentFeeRate ?? 0)) * accumulated(retirementAge - fromAge, netInterest),
    };
  });
}

/** The level payment that buys, at retirement, a life annuity on the birth year's own mortality. */
export function monthlySaving(plan: SavingPlan, projection: Projection, sex: Sex): number {
  const { birthYear, retirementAge: age, netInterest: interestRate } = plan;
  const qx = projectedCohortMortality(projection, birthYear, sex, Math.floor(age));
  const capital = MONTHS * plan.monthlyPension[sex] * annuityValue(qx, { age, interestRate });
  return capital / plan.capitalPerPayment;
}

function fundedPension(
  { monthlyPension, topUpTo }: FundedPillar,
  { index, payAsYouGo, carriedOver }: Benefits,
  year: number,
  birthYear: number,
  sex: Sex,
): number {
  if (topUpTo == null) return (monthlyPension ?? 0) * index(year, birthYear);
  const fromState = payAsYouGo(year, birthYear, sex) + carriedOver(year, birthYear, sex);
  return Math.max(0, topUpTo * index(year, birthYear) - fromState);
}

/** What 1 paid at the start of every month has grown to after `years`. */
function accumulated(years: number, interest: number): number {
  const force = Math.log1p(interest);
  return force === 0 ? MONTHS * years : Math.expm1(force * years) / -Math.expm1(-force / MONTHS);
}
