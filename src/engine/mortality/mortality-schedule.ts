import { type AgeVector, mixVectors } from '../ages.ts';
import { componentResolver, type Schedule } from '../component.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { mortalityYears, observedMortality } from '../data/observed-mortality.ts';
import { yearByYear } from '../data/year-by-year.ts';
import { type BySex, bySex } from '../sex.ts';
import { leeCarterModel } from '../stochastic/mortality/lee-carter-model.ts';
import { leeCarterSchedule } from '../stochastic/mortality/lee-carter-schedule.ts';
import { mortalityNoise } from '../stochastic/mortality/mortality-noise.ts';
import type { MortalitySpec } from './mortality-spec.ts';
import { trendSchedule } from './trend-schedule.ts';
import { hasTrend } from './trend-spec.ts';

/** Probabilities of dying, q(x), with q(MAX_AGE) = 1. */
export type Mortality = BySex<AgeVector>;

export const mortalitySchedule = componentResolver<MortalitySpec, Mortality>(
  (spec, data, baseYear) => {
    const schedule = unendingSchedule(spec, data, baseYear);
    // An incomplete uncertainty is refused when it is saved, not first when it is simulated.
    mortalityNoise({ spec, data });
    const { improvementEndYear = Infinity } = spec;
    return { at: (year) => schedule.at(Math.min(year, improvementEndYear)), warnings: schedule.warnings };
  },
  (own, other, weight) => bySex((sex) => mixVectors(own[sex], other[sex], weight)),
);

function unendingSchedule(spec: MortalitySpec, data: ObservedData, baseYear: number): Schedule<Mortality> {
  const leeCarter = leeCarterModel(spec, data);
  if (leeCarter) return leeCarterSchedule(leeCarter, spec);
  if (hasTrend(spec)) return trendSchedule(spec, data, baseYear);
  return yearByYear('mortality', mortalityYears(data), baseYear, (year) => observedMortality(data, year));
}
