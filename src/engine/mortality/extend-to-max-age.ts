import { type AgeVector, ageVector, MAX_AGE } from '../ages.ts';
import { fitPolynomial } from '../numerics/fit-polynomial.ts';
import type { BySex, Sex } from '../sex.ts';
import type { Warning, WithWarnings } from '../warning.ts';
import { fitLogistic } from './fit-logistic.ts';
import { scaleToRate } from './scale-mortality.ts';

/** Where Destatis's tables end. Published rates above it rest on too few deaths to fit anything to. */
export const LAST_FITTED_AGE = 100;
/** Destatis fits ages 78-100 for men and 75-100 for women. */
const FITTED_AGES: BySex<number> = { MALE: 23, FEMALE: 26 };
const MIN_FITTED_AGES = 5;
const ROUNDING = 1e-9;

interface Tail {
  readonly qx: AgeVector;
  /** What was done instead, where the fit failed. */
  readonly fallback?: string;
}

/**
 * Closes a life table that ends at `lastAge`. With `openRate`, the central death rate of all higher
 * ages together, the fitted curve gives only their shape.
 */
export function extendToMaxAge(
  qx: AgeVector,
  lastAge: number,
  sex: Sex,
  openRate?: number,
): WithWarnings<AgeVector> {
  const warnings: Warning[] = [];
  const tail = qx[lastAge] === 1 ? { qx: ageVector(() => 1) } : fitTail(qx, lastAge, sex);
  // An open group in which nobody died is too small to say anything.
  const above = openRate ? scaleToRate(tail.qx, lastAge + 1, MAX_AGE, openRate, sex) : tail.qx;
  const value = ageVector((age) => (age <= lastAge ? qx[age] : above[age]));
  value[MAX_AGE] = 1;
  if (tail.fallback && lastAge < MAX_AGE - 1) {
    const message = `No rising curve fits ${sex} mortality at the oldest ages, so ${tail.fallback}.`;
    warnings.push({ code: 'TAIL_FIT_FAILED', message });
  }
  return { value, warnings };
}

function fitTail(qx: AgeVector, lastAge: number, sex: Sex): Tail {
  const ages = Array.from({ length: FITTED_AGES[sex] }, (_, index) => LAST_FITTED_AGE - index).filter(
    (age) => qx[age] < 1,
  );
  if (lastAge >= LAST_FITTED_AGE && ages.length >= MIN_FITTED_AGES) return quadraticTail(qx, ages);
  // A quadratic from lower ages rises too slowly: it is no guide to thirty further years.
  const fit = fitLogistic(qx, Math.min(lastAge, LAST_FITTED_AGE), sex);
  return {
    qx: fit.qx,
    fallback: fit.succeeded ? undefined : 'a logistic curve of a usual shape closes the table',
  };
}

/** ln(1 - q) as a quadratic in age. Holding it where it turns down keeps nearly equal tables nearly equal. */
function quadraticTail(qx: AgeVector, ages: readonly number[]): Tail {
  const logSurvival = fitPolynomial(
    ages,
    ages.map((age) => Math.log1p(-qx[age])),
    2,
  );
  const tail = ageVector();
  let fallback: string | undefined;
  for (let age = Math.min(...ages); age < MAX_AGE; age++) {
    const fitted = -Math.expm1(logSurvival(age));
    tail[age] = Math.max(tail[age - 1], fitted);
    if (age > LAST_FITTED_AGE && tail[age] > fitted + ROUNDING)
      fallback = 'it is held at its highest fitted level';
  }
  return { qx: tail, fallback };
}
