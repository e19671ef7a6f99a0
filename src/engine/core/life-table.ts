import { AGE_COUNT, type AgeVector, ageVector, MAX_AGE } from './ages.ts';
import type { BySex, Sex } from './sexes.ts';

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

interface Segment {
  readonly below: number;
  readonly intercept: number;
  readonly slope: number;
}

/**
 * Andreev and Kingkade (2015), "Average age at death in infancy and infant mortality level":
 * the rule in terms of q(0), which the Human Mortality Database also uses.
 */
const ANDREEV_KINGKADE: BySex<readonly Segment[]> = {
  MALE: [
    { below: 0.0226, intercept: 0.1493, slope: -2.0367 },
    { below: 0.0785, intercept: 0.0244, slope: 3.4994 },
    { below: Infinity, intercept: 0.2991, slope: 0 },
  ],
  FEMALE: [
    { below: 0.017, intercept: 0.149, slope: -2.0867 },
    { below: 0.0658, intercept: 0.0438, slope: 4.1075 },
    { below: Infinity, intercept: 0.3141, slope: 0 },
  ],
};

/** a0: the part of a year lived by those who die before their first birthday. */
export function infantYearsLived(q0: number, sex: Sex): number {
  // Written out, because a simulation asks this for every year of every path.
  const segments = sex === 'MALE' ? ANDREEV_KINGKADE.MALE : ANDREEV_KINGKADE.FEMALE;
  for (let index = 0; index < segments.length; index++) {
    const { below, intercept, slope } = segments[index];
    if (q0 < below) return intercept + slope * q0;
  }
  throw new Error(`q(0) is ${q0}.`);
}
