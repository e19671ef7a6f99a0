import type { AgeVector } from './ages.ts';
import { infantYearsLived } from './life-table.ts';
import type { Sex } from './sexes.ts';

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
function meanRate(qx: ArrayLike<number>, fromAge: number, endAge: number, sex: Sex): number {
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

/** q from m, with deaths spread evenly over the year (Farr). Myšičková (2007), equation 2.9. */
export function probabilityOfRate(m: number): number {
  return m < 2 ? (2 * m) / (2 + m) : 1;
}

export function rateOfProbability(q: number): number {
  return (2 * q) / (2 - q);
}

const MAX_ROUNDS = 100;
const TOLERANCE = 1e-13;

/** `qx` with the force of mortality at these ages scaled, so that their central death rate is `rate`. */
export function scaleToRate(
  qx: AgeVector,
  fromAge: number,
  endAge: number,
  rate: number,
  sex: Sex,
): AgeVector {
  const scaled = qx.slice();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const factor = rate / meanRate(scaled, fromAge, endAge, sex);
    if (!Number.isFinite(factor) || Math.abs(factor - 1) < TOLERANCE) break;
    for (let age = fromAge; age < endAge; age++) scaled[age] = scaleForce(scaled[age], factor);
  }
  return scaled;
}

export function scaleForce(q: number, factor: number): number {
  return factor === 0 ? 0 : -Math.expm1(factor * Math.log1p(-q));
}
