import type { Indicator, Unit } from '../indicators/indicator.ts';
import { memoizeFor } from '../memoize.ts';
import type { Projection } from '../projection/projection.ts';
import { invalidInput } from '../user-error.ts';
import { describeYears } from '../years.ts';
import type { PensionModel } from './pension-model.ts';
import { checkedPerson, type Person } from './person.ts';
import { type PersonalAccount, personalAccount } from './personal-account.ts';

interface PersonFigure {
  readonly unit: Unit;
  readonly needsPast?: boolean;
  readonly valueAt: (account: PersonalAccount, year: number) => number | null;
}

export const PERSON_FIGURES = {
  MONTHLY_SAVING: {
    unit: 'CURRENCY',
    valueAt: (account, year) => (account.savesIn(year) ? account.monthlySaving : 0),
  },
  PERSONAL_CONTRIBUTIONS: { unit: 'CURRENCY', valueAt: (account, year) => account.contributions(year) },
  PERSONAL_FUNDED_SAVING: { unit: 'CURRENCY', valueAt: (account, year) => account.fundedSaving(year) },
  LIFETIME_BURDEN: { unit: 'CURRENCY', needsPast: true, valueAt: (account, year) => account.burden(year) },
  LIFETIME_BURDEN_SHARE: {
    unit: 'FRACTION',
    needsPast: true,
    valueAt: (account, year) => account.burdenShare(year),
  },
} satisfies Record<string, PersonFigure>;

export type PersonKind = keyof typeof PERSON_FIGURES;

export function personIndicator(model: PensionModel, kind: PersonKind, unchecked: Person): Indicator {
  const person = checkedPerson(unchecked);
  const { unit, needsPast, valueAt }: PersonFigure = PERSON_FIGURES[kind];
  const accountOn = memoizeFor<Projection, void, PersonalAccount>((projection) => {
    const account = personalAccount(model.on(projection), person);
    if (!needsPast || account.pastYears.length === 0 || person.career?.pastWages) return account;
    throw invalidInput(
      ['career'],
      `${kind} for the birth year ${person.birthYear} needs career.pastWages and career.pastContributionRates for ${describeYears(account.pastYears)}.`,
    );
  });
  return { unit, valueAt: (projection, year) => valueAt(accountOn(projection), year) };
}
