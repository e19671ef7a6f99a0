import type { AgeVector } from '../ages.ts';
import type { Sex } from '../sex.ts';
import { meanRate } from './death-probability.ts';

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

function scaleForce(q: number, factor: number): number {
  return factor === 0 ? 0 : -Math.expm1(factor * Math.log1p(-q));
}
