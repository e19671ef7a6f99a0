import { memoize, type Sex } from '../../core/index.ts';
import { ageOnFirstOfJanuary, type PensionInput, type Transition, unlessFemale } from './pension-input.ts';
import type { Retirement } from './retirement.ts';

/** What one pensioner receives a month. */
export type Benefit = (year: number, birthYear: number, sex: Sex) => number;

export interface Benefits {
  /** Paid from the year's contributions and subsidy. */
  readonly payAsYouGo: Benefit;
  /** The part of a claim carried over that exceeds that pension, paid from taxes. */
  readonly carriedOver: Benefit;
  /** What 1 in the reference year has grown to. */
  readonly index: (year: number, birthYear: number) => number;
}

export function benefits(input: PensionInput, retirement: Retirement, referenceYear: number): Benefits {
  const index = pensionIndex(input, retirement, referenceYear);
  const pension = unlessFemale(input.monthlyPension, input.monthlyPensionFemale);
  const { transition } = input;
  if (!transition) {
    return { index, payAsYouGo: (year, born, sex) => pension[sex] * index(year, born), carriedOver: () => 0 };
  }
  const claim = unlessFemale(transition.monthlyClaim, transition.monthlyClaimFemale);
  const kept = shareOfClaimKept(transition);
  const hasStarted = (year: number): boolean => year >= transition.startYear;
  return {
    index,
    payAsYouGo: (year, born, sex) => (hasStarted(year) ? pension : claim)[sex] * index(year, born),
    carriedOver: (year, born, sex) =>
      hasStarted(year) ? Math.max(0, claim[sex] * kept(born) - pension[sex]) * index(year, born) : 0,
  };
}

/** A pension grows as first pensions do until its birth year retires, and by indexation afterwards. */
function pensionIndex(input: PensionInput, { ageOf }: Retirement, referenceYear: number): Benefits['index'] {
  const wageGrowth = input.wageGrowth ?? 0;
  const inPayment = 1 + wageGrowth * (input.indexation ?? 0);
  const beforeRetiring = 1 + wageGrowth * (input.firstPensionIndexation ?? input.indexation ?? 0);
  if (inPayment === 1 && beforeRetiring === 1) return () => 1;
  const ofYear = memoize((year: number) => inPayment ** (year - referenceYear));
  const ofCohort = memoize(
    (born: number) => (beforeRetiring / inPayment) ** Math.max(0, born + ageOf(born) - referenceYear),
  );
  return (year, born) => ofYear(year) * ofCohort(born);
}

function shareOfClaimKept({ startYear, bands }: Transition): (birthYear: number) => number {
  const oldestFirst = bands.toSorted((a, b) => b.fromAge - a.fromAge);
  return memoize((birthYear) => {
    const band = oldestFirst.find(({ fromAge }) => fromAge <= ageOnFirstOfJanuary(birthYear, startYear));
    return band ? 1 - band.cut : 0;
  });
}
