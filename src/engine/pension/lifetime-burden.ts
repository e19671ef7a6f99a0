import { checkInteger, checkLength, YEARS } from '../checks.ts';
import { invalidInput } from '../user-error.ts';
import type { Ledger } from './pension-model.ts';
import { checkedPerson, type Person } from './person.ts';
import { personalAccount } from './personal-account.ts';

const MAX_BIRTH_YEARS = 200;

/** What needs the years before the system's first is null where the career does not give them. */
export interface LifetimeBurden {
  readonly birthYear: number;
  readonly retirementAge: number;
  readonly monthlyFundedPension: number;
  readonly monthlySaving: number;
  readonly pastContributions: number | null;
  readonly contributions: number | null;
  readonly fundedSaving: number | null;
  readonly total: number | null;
  readonly earnings: number | null;
  readonly shareOfEarnings: number | null;
}

export function lifetimeBurdens(
  ledger: Ledger,
  { birthYears, ...rest }: Omit<Person, 'birthYear'> & { readonly birthYears: readonly number[] },
): LifetimeBurden[] {
  checkLength(['birthYears'], birthYears, MAX_BIRTH_YEARS);
  const { endYear } = ledger.projection;
  return birthYears.map((birthYear, index) => {
    checkInteger(['birthYears', index], birthYear, { min: YEARS.min, max: endYear });
    const account = personalAccount(ledger, checkedPerson({ birthYear, ...rest }));
    const lastYear = birthYear + Math.ceil(account.retirementAge) - 1;
    if (lastYear > endYear && !ledger.input.fixedContributionRate) {
      throw invalidInput(
        ['birthYears', index],
        `Someone born in ${birthYear} contributes until ${lastYear}, but the projection ends in ${endYear}. Raise endYear, or set a fixedContributionRate.`,
      );
    }
    return {
      birthYear,
      retirementAge: account.retirementAge,
      monthlyFundedPension: account.monthlyFundedPension,
      monthlySaving: account.monthlySaving,
      pastContributions: account.pastContributions(lastYear),
      contributions: account.contributions(lastYear),
      fundedSaving: account.fundedSaving(lastYear),
      total: account.burden(lastYear),
      earnings: account.earnings(lastYear),
      shareOfEarnings: account.burdenShare(lastYear),
    };
  });
}
