import { AGES, checkInteger, FRACTION, YEARS } from '../checks.ts';
import { checkedPath, type PathPoint } from '../path.ts';
import type { Sex } from '../sex.ts';
import { invalidInput, within } from '../user-error.ts';
import { MONEY } from './check-pension.ts';

export interface Career {
  readonly startAge?: number | null;
  readonly pastWages?: readonly PathPoint[] | null;
  readonly pastContributionRates?: readonly PathPoint[] | null;
}

/** Someone who earns the mean wage in every year from the start of their career until they retire. */
export interface Person {
  readonly birthYear: number;
  /** If absent, the mean of a man and a woman. */
  readonly sex?: Sex | null;
  readonly career?: Career | null;
}

export function checkedPerson({ birthYear, sex, career }: Person): Person {
  checkInteger(['birthYear'], birthYear, YEARS);
  return { birthYear, sex, career: career && within(['career'], () => checkedCareer(career)) };
}

function checkedCareer({ startAge, pastWages, pastContributionRates }: Career): Career {
  checkInteger(['startAge'], startAge, AGES);
  if (!pastWages && !pastContributionRates) return { startAge };
  if (!pastWages || !pastContributionRates) {
    const missing = pastWages ? 'pastContributionRates' : 'pastWages';
    throw invalidInput([missing], 'Give pastWages and pastContributionRates together.');
  }
  return {
    startAge,
    pastWages: checkedPath('pastWages', pastWages, MONEY),
    pastContributionRates: checkedPath('pastContributionRates', pastContributionRates, FRACTION),
  };
}
