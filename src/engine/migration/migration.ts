import { type AgeVector, ageVector, sumAges } from '../ages.ts';
import { type BySex, bySex, sumOverSexes } from '../sex.ts';

/** One year's migrants in persons, by age on 31 December. Neither flow is negative. */
export interface Migration {
  readonly immigration: BySex<AgeVector>;
  readonly emigration: BySex<AgeVector>;
  /** False where only a net figure is assumed, and the two flows are its gains and losses. */
  readonly isGross: boolean;
}

const NOBODY = bySex(() => ageVector());

export const NO_MIGRATION: Migration = { immigration: NOBODY, emigration: NOBODY, isGross: true };

export function totalOf(flow: BySex<AgeVector>): number {
  return sumOverSexes(null, (sex) => sumAges(flow[sex]));
}

export function scaleFlow(flow: BySex<AgeVector>, factor: number): BySex<AgeVector> {
  return bySex((sex) => flow[sex].map((count) => count * factor));
}

/** A net figure by age, as its gains and its losses. */
export function netMigration(net: BySex<AgeVector>): Migration {
  return {
    immigration: bySex((sex) => net[sex].map((count) => Math.max(0, count))),
    emigration: bySex((sex) => net[sex].map((count) => Math.max(0, -count))),
    isGross: false,
  };
}
