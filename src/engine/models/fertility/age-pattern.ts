import { type AgeVector, ageVector } from '../../core/ages.ts';
import type { Range } from '../../core/checks.ts';
import { findRoot } from '../../core/find-root.ts';

/** A tilt of 1 multiplies neighbouring ages' ratio by e, far beyond any observed shift. */
const MAX_TILT = 1;
const TOLERANCE_IN_YEARS = 1e-10;

/** sum(x f)/sum(f) of the pattern tilted by exp(tilt x). The pattern must not be all zero. */
function meanAgeOf(pattern: AgeVector, tilt = 0): number {
  const growth = Math.exp(tilt);
  let [factor, total, weighted] = [1, 0, 0];
  for (let age = 0; age < pattern.length; age++, factor *= growth) {
    total += pattern[age] * factor;
    weighted += pattern[age] * factor * age;
  }
  return weighted / total;
}

export function reachableMeanAges(pattern: AgeVector): Range {
  return { min: meanAgeOf(pattern, -MAX_TILT), max: meanAgeOf(pattern, MAX_TILT) };
}

/** The pattern tilted by exp(k age) to a reachable mean age. Its level is arbitrary. */
export function tiltToMeanAge(pattern: AgeVector, meanAge: number): AgeVector {
  const tilt = findRoot((k) => meanAgeOf(pattern, k) - meanAge, -MAX_TILT, MAX_TILT, TOLERANCE_IN_YEARS);
  return ageVector((age) => pattern[age] && pattern[age] * Math.exp(tilt * (age - meanAge)));
}
