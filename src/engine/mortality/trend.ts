import { type AgeVector, ageVector, MAX_AGE } from '../ages.ts';

/** Takes the last known slope linearly to 0 at the highest age. */
export function slopesToMaxAge(slopes: ArrayLike<number>): AgeVector {
  const last = slopes.length - 1;
  return ageVector((age) =>
    age <= last ? slopes[age] : (slopes[last] * (MAX_AGE - age)) / (MAX_AGE - last),
  );
}

/**
 * q(x) exp(beta(x) elapsed). Bomsdorf and Trimborn (1992), "Sterbetafel 2000: Modellrechnungen
 * der Sterbetafel".
 */
export function applyTrend(jumpOff: AgeVector, slopes: AgeVector, elapsed: number): AgeVector {
  const qx = ageVector();
  for (let age = 0; age < MAX_AGE; age++) {
    // A zero stays zero even where the factor overflows.
    if (jumpOff[age] > 0) qx[age] = Math.min(1, jumpOff[age] * Math.exp(slopes[age] * elapsed));
  }
  qx[MAX_AGE] = 1;
  return qx;
}
