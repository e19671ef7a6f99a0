import type { Sex } from '../sex.ts';
import { infantYearsLived } from './infant-years-lived.ts';

/** a0 barely moves with q(0), so a few rounds settle it to the last digit. */
const INFANT_ROUNDS = 8;

/** q from the central death rate m, such that the life table gives m back. Never above 1; NaN stays. */
export function toProbability(m: number, age: number, sex: Sex): number {
  const given = (yearsLived: number): number => Math.min(1, m / (1 + (1 - yearsLived) * m));
  let q = given(1 / 2);
  if (age > 0 || Number.isNaN(q)) return q;
  for (let round = 0; round < INFANT_ROUNDS; round++) q = given(infantYearsLived(q, sex));
  return q;
}

export function toRate(q: number, age: number, sex: Sex): number {
  return q / personYearsPerEntrant(q, age, sex);
}

/** The life table's central death rate over the ages from `fromAge` to under `endAge`. */
export function meanRate(qx: ArrayLike<number>, fromAge: number, endAge: number, sex: Sex): number {
  let [alive, deaths, personYears] = [1, 0, 0];
  for (let age = fromAge; age < endAge; age++) {
    deaths += alive * qx[age];
    personYears += alive * personYearsPerEntrant(qx[age], age, sex);
    alive *= 1 - qx[age];
  }
  return deaths / personYears;
}

function personYearsPerEntrant(q: number, age: number, sex: Sex): number {
  return 1 - q * (age === 0 && !Number.isNaN(q) ? 1 - infantYearsLived(q, sex) : 1 / 2);
}
