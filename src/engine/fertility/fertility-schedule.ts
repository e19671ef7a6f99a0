import { type AgeVector, ageVector, mixVectors, sumAges } from '../ages.ts';
import { componentResolver, type Schedule } from '../component.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { fertilityYears, observedFertility } from '../data/observed-fertility.ts';
import { requireYears, yearByYear } from '../data/year-by-year.ts';
import { memoize } from '../memoize.ts';
import { type Path, pathValue } from '../path.ts';
import { fertilityModel, ratesOnLine } from '../stochastic/fertility/fertility-model.ts';
import { invalidInput, within } from '../user-error.ts';
import { lastKnownYear } from '../years.ts';
import type { FertilitySpec } from './fertility-spec.ts';
import { reachableMeanAges, tiltToMeanAge } from './mean-age.ts';

/** Boys among live births in Germany, 1991-2010 (Statistisches Bundesamt). */
export const DEFAULT_MALE_SHARE = 0.513;

export interface Fertility {
  /** Births per woman, by her age on 31 December. */
  readonly rates: AgeVector;
  readonly maleShare: number;
}

export const fertilitySchedule = componentResolver<FertilitySpec, Fertility>(
  (spec, data, baseYear) => {
    const { at, warnings } = rateSchedule(spec, data, baseYear);
    return { at: (year) => ({ rates: at(year), maleShare: spec.maleShare ?? DEFAULT_MALE_SHARE }), warnings };
  },
  (own, other, weight) => ({
    rates: mixVectors(own.rates, other.rates, weight),
    maleShare: own.maleShare + (other.maleShare - own.maleShare) * weight,
  }),
);

function rateSchedule(spec: FertilitySpec, data: ObservedData, baseYear: number): Schedule<AgeVector> {
  const model = fertilityModel(spec, data);
  if (model)
    return {
      at: (year) => ratesOnLine(model.line, model.totalAt(year)),
      warnings: model.fit?.warnings ?? [],
    };
  const { totalFertilityRate, meanAge } = spec;
  const years = requireYears(data, fertilityYears(data), 'fertility');
  if (spec.patternYear === undefined && !totalFertilityRate && !meanAge) {
    return yearByYear('fertility', years, baseYear, (year) => observedFertility(data, year));
  }
  const patternYear = spec.patternYear ?? lastKnownYear(years, baseYear);
  const { value: pattern, warnings } = within(['patternYear'], () => observedFertility(data, patternYear));
  if (!totalFertilityRate && !meanAge) return { at: () => pattern, warnings };

  const ownTotal = sumAges(pattern);
  if (ownTotal === 0)
    throw invalidInput(['patternYear'], `There are no births in ${patternYear}, so no age pattern to scale.`);
  if (meanAge) checkMeanAges(meanAge, pattern);
  const tilted = memoize((age: number) => tiltToMeanAge(pattern, age));
  const at = (year: number): AgeVector => {
    const shape = meanAge ? tilted(pathValue(meanAge, year)) : pattern;
    const scale = (totalFertilityRate ? pathValue(totalFertilityRate, year) : ownTotal) / sumAges(shape);
    return ageVector((age) => shape[age] * scale);
  };
  return { at, warnings };
}

function checkMeanAges(path: Path, pattern: AgeVector): void {
  const { min, max } = reachableMeanAges(pattern);
  const index = path.findIndex(({ value }) => value < min || value > max);
  if (index === -1) return;
  const range = `${Math.ceil(min * 10) / 10} to ${Math.floor(max * 10) / 10}`;
  const message = `The age pattern cannot reach a meanAge of ${path[index].value}. It can reach from ${range} years.`;
  throw invalidInput(['meanAge', index, 'value'], message);
}
