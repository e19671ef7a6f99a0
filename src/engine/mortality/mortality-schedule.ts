import { type AgeVector, mixVectors } from '../ages.ts';
import { componentResolver, type Schedule } from '../component.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { mortalityYears, observedMortality } from '../data/observed-mortality.ts';
import { requireYears, yearByYear } from '../data/year-by-year.ts';
import { type BySex, bySex } from '../sex.ts';
import { leeCarterModel } from '../stochastic/mortality/lee-carter-model.ts';
import { leeCarterSchedule } from '../stochastic/mortality/lee-carter-schedule.ts';
import { mortalityNoise } from '../stochastic/mortality/mortality-noise.ts';
import type { MortalitySpec } from './mortality-spec.ts';
import { outlierWarnings } from './outlier-year.ts';
import { trendSchedule } from './trend-schedule.ts';
import { checkImprovementEnd, hasTrend } from './trend-spec.ts';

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
  if (leeCarter) {
    checkImprovementEnd(spec, leeCarter.parameters.year, 'the jump-off year');
    return leeCarterSchedule(leeCarter, spec);
  }
  return hasTrend(spec) ? trendSchedule(spec, data, baseYear) : ownSchedule(spec, data, baseYear);
}

function ownSchedule(spec: MortalitySpec, data: ObservedData, baseYear: number): Schedule<Mortality> {
  const years = requireYears(data, mortalityYears(data), 'mortality');
  checkImprovementEnd(spec, years[0], "the dataset's first life table");
  const { at, warnings } = yearByYear('mortality', years, baseYear, (year) => observedMortality(data, year));
  // A table that is held through the whole projection is its jump-off.
  const last = years[years.length - 1];
  return { at, warnings: [...warnings, ...(last <= baseYear + 1 ? outlierWarnings(data, last) : [])] };
}
