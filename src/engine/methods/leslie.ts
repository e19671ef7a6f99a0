import {
  AGE_COUNT,
  type AgeVector,
  type BySex,
  emptyState,
  MAX_AGE,
  populationOf,
  type Sex,
  SEXES,
  type State,
  totalIndex,
  type YearRates,
} from '../core/index.ts';
import type { NationalStep } from './national/index.ts';

/**
 * One year of a Leslie matrix, with migrants added at the year's end. Births come from last year's
 * women and rates. Myšičková (2007), section 5.1.
 */
export function leslieStep(
  previous: State,
  last: YearRates,
  rates: YearRates,
  departed?: BySex<AgeVector>,
): State {
  const state = emptyState();
  const [opening, closing] = [populationOf(previous), populationOf(state)];

  /** Carries a cohort to `age` and books its flows. */
  function advance(sex: Sex, age: number, size: number, survival: number): void {
    const arriving = rates.migration.immigration[sex][age];
    const planned = rates.migration.emigration[sex][age];
    const present = survival * size + arriving;
    const leaving = Math.min(planned, present);
    closing[sex][age] = present - leaving;
    if (departed) departed[sex][age] = leaving;
    state[totalIndex('deaths', sex)] += (1 - survival) * size;
    state[totalIndex('immigration', sex)] += arriving;
    state[totalIndex('emigration', sex)] += leaving;
    state[totalIndex('cappedEmigration', sex)] += planned - leaving;
  }

  const { rates: fertility, maleShare } = last.fertility;
  const births = fertility.reduce((sum, rate, age) => sum + rate * opening.FEMALE[age], 0);
  for (const sex of SEXES) {
    const [qBefore, q] = [last.mortality[sex], rates.mortality[sex]];
    for (let age = 1; age < AGE_COUNT; age++) {
      const survival = ((1 - qBefore[age - 1]) * (1 - q[age] / 2)) / (1 - qBefore[age - 1] / 2);
      advance(sex, age, opening[sex][age - 1], survival);
    }
    state[totalIndex('deaths', sex)] += opening[sex][MAX_AGE];
    const born = births * (sex === 'MALE' ? maleShare : 1 - maleShare);
    state[totalIndex('births', sex)] = born;
    advance(sex, 0, born, 1 - qBefore[0] / 2);
  }
  return state;
}

export const LESLIE: NationalStep = {
  step: leslieStep,
  readsLastFertility: true,
  kernel: 'MIGRANTS_AT_YEAR_END',
};
