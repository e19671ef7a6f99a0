import { AGE_COUNT, type AgeVector, MAX_AGE } from './ages.ts';
import type { Mortality, State, YearRates } from './rates.ts';
import { type BySex, bySex, type Sex, SEXES } from './sexes.ts';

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

/**
 * The share of infant deaths that fall in the first half-year of life. Statistisches Bundesamt
 * (2010), "Modell der Bevölkerungsvorausberechnungen".
 */
export const EARLY_INFANT_DEATHS: BySex<number> = { MALE: 0.9, FEMALE: 0.89 };

/**
 * One year of the cohort-component method, with migrants present for half of it: the step of DESTATIS. It
 * lies here because residual migration is derived with it. `departed` is filled with the emigrants by age.
 */
export function midYearStep(
  previous: State,
  lastMortality: Mortality,
  rates: YearRates,
  departed?: BySex<AgeVector>,
): State {
  const state = emptyState();
  const [opening, closing] = [populationOf(previous), populationOf(state)];
  const { mortality, fertility, migration } = rates;

  /** Looks up one sex's vectors once, because doing so at each age took most of a step's time. */
  function advancing(sex: Sex): (age: number, size: number, survival: number) => number {
    const [arrivals, departures, people] = [
      migration.immigration[sex],
      migration.emigration[sex],
      closing[sex],
    ];
    const [deaths, immigration] = [totalIndex('deaths', sex), totalIndex('immigration', sex)];
    const [emigration, capped] = [totalIndex('emigration', sex), totalIndex('cappedEmigration', sex)];
    // Carries a cohort to `age` and books its flows. Returns its net migrants' part of the stock.
    return (age, size, survival) => {
      const arriving = arrivals[age];
      const planned = departures[age];
      const leaving = Math.min(planned, arriving + (2 * survival * size) / (1 + survival));
      if (departed) departed[sex][age] = leaving;
      const net = arriving - leaving;
      const migrants = ((1 + survival) * net) / 2;
      people[age] = leaving < planned ? 0 : Math.max(0, survival * size + migrants);
      state[deaths] += (1 - survival) * Math.max(0, size + net / 2);
      state[immigration] += arriving;
      state[emigration] += leaving;
      state[capped] += planned - leaving;
      return migrants;
    };
  }

  let births = 0;
  for (const sex of SEXES) {
    const [qBefore, q, before, advance] = [lastMortality[sex], mortality[sex], opening[sex], advancing(sex)];
    for (let age = 1; age < AGE_COUNT; age++) {
      const diedLastYear = (age === 1 ? EARLY_INFANT_DEATHS[sex] : 1 / 2) * qBefore[age - 1];
      const survival = ((1 - qBefore[age - 1]) * (1 - q[age] / 2)) / (1 - diedLastYear);
      const migrants = advance(age, before[age - 1], survival);
      if (sex === 'FEMALE') births += fertility.rates[age] * Math.max(0, closing.FEMALE[age] - migrants / 2);
    }
    state[totalIndex('deaths', sex)] += opening[sex][MAX_AGE];
  }
  for (const sex of SEXES) {
    const born = births * (sex === 'MALE' ? fertility.maleShare : 1 - fertility.maleShare);
    state[totalIndex('births', sex)] = born;
    advancing(sex)(0, born, 1 - EARLY_INFANT_DEATHS[sex] * mortality[sex][0]);
  }
  return state;
}
