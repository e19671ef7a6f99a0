import type { BySex, Sex } from '../sex.ts';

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
