import { AGE_COUNT, type AgeVector, ageVector, MAX_AGE } from '../ages.ts';
import type { Sex } from '../sex.ts';
import { infantYearsLived } from './infant-years-lived.ts';

const RADIX = 100_000;

/** Every column starts at the table's first age. */
export interface LifeTable {
  readonly ages: readonly number[];
  readonly qx: Float64Array;
  readonly lx: Float64Array;
  readonly dx: Float64Array;
  readonly personYears: Float64Array;
  /** Null at ages that nobody reaches. */
  readonly ex: readonly (number | null)[];
}

export function lifeTable(qx: AgeVector, sex: Sex, fromAge = 0): LifeTable {
  const [lx, dx, personYears] = [ageVector(), ageVector(), ageVector()];
  let alive = RADIX;
  for (let age = fromAge; age <= MAX_AGE; age++) {
    lx[age] = alive;
    dx[age] = alive * qx[age];
    alive -= dx[age];
    personYears[age] = alive + yearsLivedByTheDying(qx, sex, age) * dx[age];
  }
  const ex = new Array<number | null>(AGE_COUNT);
  let yearsLeft = 0;
  for (let age = MAX_AGE; age >= fromAge; age--) {
    yearsLeft += personYears[age];
    ex[age] = lx[age] > 0 ? yearsLeft / lx[age] : null;
  }
  return {
    ages: Array.from({ length: AGE_COUNT - fromAge }, (_, index) => fromAge + index),
    qx: qx.subarray(fromAge),
    lx: lx.subarray(fromAge),
    dx: dx.subarray(fromAge),
    personYears: personYears.subarray(fromAge),
    ex: ex.slice(fromAge),
  };
}

/** The table's `ex` for someone alive at `age`, without building the table. */
export function lifeExpectancy(qx: AgeVector, sex: Sex, age = 0): number {
  let yearsLeft = 0;
  for (let x = MAX_AGE; x >= age; x--) {
    yearsLeft = (1 - qx[x]) * (1 + yearsLeft) + qx[x] * yearsLivedByTheDying(qx, sex, x);
  }
  return yearsLeft;
}

export function survivalProbability(qx: AgeVector, fromAge: number, toAge: number): number {
  let alive = 1;
  for (let age = fromAge; age < toAge; age++) alive *= 1 - qx[age];
  return alive;
}

function yearsLivedByTheDying(qx: AgeVector, sex: Sex, age: number): number {
  return age === 0 ? infantYearsLived(qx[0], sex) : 1 / 2;
}
