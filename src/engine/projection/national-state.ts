import { AGE_COUNT, type AgeVector } from '../ages.ts';
import { type BySex, bySex, type Sex } from '../sex.ts';
import type { State } from './step-model.ts';

/** The totals that follow each sex's ages in a state. */
const TOTALS = { births: 0, deaths: 1, immigration: 2, emigration: 3, cappedEmigration: 4 } as const;
const SEX_LENGTH = AGE_COUNT + Object.keys(TOTALS).length;
const SEX_OFFSET: BySex<number> = { MALE: 0, FEMALE: SEX_LENGTH };

export type Total = keyof typeof TOTALS;

export function emptyState(): State {
  return new Float64Array(2 * SEX_LENGTH);
}

/** Views into the state, not copies. */
export function populationOf(state: State): BySex<AgeVector> {
  return bySex((sex) => state.subarray(SEX_OFFSET[sex], SEX_OFFSET[sex] + AGE_COUNT));
}

export function totalIndex(total: Total, sex: Sex): number {
  return SEX_OFFSET[sex] + AGE_COUNT + TOTALS[total];
}
