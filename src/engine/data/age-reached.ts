import { type AgeVector, ageVector, lifeTable, type Sex, sumAges } from '../core/index.ts';

/** The last age of the method SWISS, which stands for all from there on. */
export const OPEN_AGE = 100;

/**
 * A life table's q(x) from probabilities of dying by the age reached in the year. Those who reach x
 * live the year from about x - 1/2 to x + 1/2, so reading their rate as q(x) would add half a year
 * to life expectancy. The last entry is an open group, which says nothing about a single age.
 */
export function toLifeTableAges(byAgeReached: Float64Array): Float64Array {
  const halfYearSurvival = (age: number): number => Math.sqrt(1 - byAgeReached[age]);
  return Float64Array.from(
    { length: byAgeReached.length - 2 },
    (_, age) => 1 - (age === 0 ? 1 - byAgeReached[0] : halfYearSurvival(age)) * halfYearSurvival(age + 1),
  );
}

/** The reverse, from the life table's stationary population. Ages above OPEN_AGE repeat its value. */
export function toAgeReached(qx: AgeVector, sex: Sex): AgeVector {
  const { lx, personYears } = lifeTable(qx, sex);
  const dying = (opening: number, closing: number): number =>
    opening > 0 ? Math.max(0, 1 - closing / opening) : 1;
  const open = dying(sumAges(personYears, OPEN_AGE - 1), sumAges(personYears, OPEN_AGE));
  return ageVector((age) =>
    age >= OPEN_AGE ? open : dying(age === 0 ? lx[0] : personYears[age - 1], personYears[age]),
  );
}
