import { type AgeVector, ageVector, MAX_AGE, sumAges } from '../ages.ts';

/** Continues `counts` above `lastAge` in proportion to a life table's person-years. */
export function continueAbove(counts: AgeVector, lastAge: number, personYears: AgeVector): AgeVector {
  const scale = personYears[lastAge] > 0 ? counts[lastAge] / personYears[lastAge] : 0;
  return ageVector((age) => (age <= lastAge ? counts[age] : scale * personYears[age]));
}

/**
 * Spreads the count at `openAge` over the ages from there on, keeping its total: by `shape` as far
 * as that reaches, and by a life table's person-years beyond.
 */
export function spreadOpenGroup(
  counts: AgeVector,
  openAge: number,
  personYears: AgeVector,
  shape: readonly number[] = [1],
): AgeVector {
  const known = ageVector((age) => shape[age - openAge] ?? 0);
  const weights = continueAbove(known, Math.min(MAX_AGE, openAge + shape.length - 1), personYears);
  const scale = counts[openAge] / sumAges(weights);
  return ageVector((age) => (age < openAge ? counts[age] : scale * weights[age]));
}
