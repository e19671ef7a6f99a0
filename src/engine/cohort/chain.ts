import { type AgeVector, ageVector, MAX_AGE } from '../ages.ts';
import type { Projection } from '../projection/projection.ts';
import type { Sex } from '../sex.ts';

/** The calendar years in which a birth year dies at `age`. Most infant deaths fall in the year of birth. */
export function yearsSpanned(birthYear: number, age: number): readonly number[] {
  return age === 0 ? [birthYear] : [birthYear + age, birthYear + age + 1];
}

/** A birth year's q(x) from `fromAge` on, and zero below: the mean of the years that each age spans. */
export function chainDiagonal(
  periodTable: (year: number) => AgeVector,
  birthYear: number,
  fromAge: number,
): AgeVector {
  const qx = ageVector();
  // Each year's table serves two ages, and a forecast chains hundreds of diagonals for every path.
  let earlier: AgeVector | undefined;
  for (let age = fromAge; age < MAX_AGE; age++) {
    earlier ??= periodTable(birthYear + age);
    const later = periodTable(birthYear + age + 1);
    qx[age] = age === 0 ? earlier[0] : earlier[age] / 2 + later[age] / 2;
    earlier = later;
  }
  qx[MAX_AGE] = 1;
  return qx;
}

/** A birth year's q(x) from a projection alone. Years before the base year take the base year's rates. */
export function projectedCohortMortality(
  projection: Pick<Projection, 'baseYear' | 'rates'>,
  birthYear: number,
  sex: Sex,
  fromAge = 0,
): AgeVector {
  const periodTable = (year: number): AgeVector =>
    projection.rates(Math.max(year, projection.baseYear)).mortality[sex];
  return chainDiagonal(periodTable, birthYear, fromAge);
}
