import { type AgeVector, ageVector, fitLogistic, type Sex } from '../../core/index.ts';

/**
 * Where the logistic tail starts. This and the ages below follow Statistisches Bundesamt (2017),
 * "Kohortensterbetafeln für Deutschland", section 1.3.5.
 */
const FIRST_AGE = 95;
/** The records of earlier birth years become unreliable at a lower age. */
const EARLY_COHORTS = { lastBirthYear: 1921, firstAge: 90 };
const LAST_AGE = 113;
const LAST_FITTED_AGE = 99;

export function firstTailAge(birthYear = Infinity): number {
  return birthYear <= EARLY_COHORTS.lastBirthYear ? EARLY_COHORTS.firstAge : FIRST_AGE;
}

/** Continues any table from `firstAge` on by the steps of the logistic curve through the jump-off table. */
export function logisticTail(jumpOff: AgeVector, sex: Sex): (qx: AgeVector, firstAge: number) => AgeVector {
  const curve = fitLogistic(jumpOff, LAST_FITTED_AGE, sex).qx;
  return (qx, firstAge) =>
    ageVector((age) => {
      if (age < firstAge) return qx[age];
      return age >= LAST_AGE ? 1 : Math.min(1, qx[firstAge - 1] + curve[age] - curve[firstAge - 1]);
    });
}
