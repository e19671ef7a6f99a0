import { type AgeVector, ageVector, MAX_AGE } from '../ages.ts';
import { fitPolynomial } from '../numerics/fit-polynomial.ts';
import type { BySex, Sex } from '../sex.ts';
import type { WithWarnings } from '../warning.ts';

/** The fit runs over ages 78-100 for men and 75-100 for women in Destatis's tables, which end at 100. */
const FITTED_AGES: BySex<number> = { MALE: 23, FEMALE: 26 };

/** Closes a life table that ends at `lastAge` by fitting ln(1 - q) as a quadratic in age. */
export function extendToMaxAge(qx: AgeVector, lastAge: number, sex: Sex): WithWarnings<AgeVector> {
  const ages = Array.from({ length: FITTED_AGES[sex] }, (_, index) => lastAge - index);
  const logSurvival = fitPolynomial(
    ages,
    ages.map((age) => Math.log1p(-qx[age])),
    2,
  );
  const value = ageVector((age) => (age <= lastAge ? qx[age] : -Math.expm1(logSurvival(age))));
  value[MAX_AGE] = 1;
  return { value, warnings: [] };
}
