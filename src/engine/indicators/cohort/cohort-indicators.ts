import {
  AGES,
  type AgeVector,
  checkInteger,
  firstKnownAge,
  invalidInput,
  lifeExpectancy,
  type Sex,
  survivalProbability,
  within,
} from '../../core/index.ts';
import type { Indicator } from '../common/index.ts';
import { type AnnuityTerms, annuityValue } from './annuity.ts';
import { projectedCohortMortality } from './cohort-mortality.ts';
import { checkAnnuity } from './life-table-questions.ts';

// Each year's value is for those who reach `age` in that year. It reads no history, so a random path has it too.

export type AnnuityOptions = Omit<AnnuityTerms, 'age'>;

interface CohortOptions {
  readonly sex?: Sex | null;
  readonly age?: number | null;
}

export function cohortYearsLeft(options: CohortOptions): Indicator {
  return { unit: 'YEARS', valueAt: alongCohort(options, lifeExpectancy) };
}

export function cohortAnnuity({
  annuity,
  ...options
}: CohortOptions & { readonly annuity?: AnnuityOptions | null }): Indicator {
  if (!annuity)
    throw invalidInput(['annuity'], 'ANNUITY_VALUE needs annuity, with at least its interestRate.');
  const terms = { ...annuity, age: options.age ?? 0 };
  const valueAt = alongCohort(options, (qx) => annuityValue(qx, terms));
  within(['annuity'], () => checkAnnuity(terms));
  return { unit: 'CURRENCY', valueAt };
}

function alongCohort(
  { sex, age: given }: CohortOptions,
  valueOf: (qx: AgeVector, sex: Sex, age: number) => number,
): Indicator['valueAt'] {
  const age = given ?? 0;
  checkInteger(['age'], age, AGES);
  if (!sex) throw invalidInput(['sex'], "A cohort's indicator needs sex.");
  return (projection, year) => {
    const isReached = survivalProbability(projection.rates(year).mortality[sex], 0, age) > 0;
    if (!isReached || age < firstKnownAge(projection, sex)) return null;
    return valueOf(projectedCohortMortality(projection, year - age, sex, age), sex, age);
  };
}
