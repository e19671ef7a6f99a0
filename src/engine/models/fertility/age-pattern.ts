import {
  AGES,
  type AgeVector,
  ageVector,
  findRoot,
  invalidInput,
  lastKnownYear,
  memoize,
  type Path,
  pathValue,
  type Range,
  type Schedule,
  sumAges,
  TOTAL_FERTILITY_RATES,
  within,
} from '../../core/index.ts';
import { fertilityYears, type ObservedData, observedFertility } from '../../data/index.ts';
import { DATASET_YEAR_FIELD, pathField, requireYears } from '../common/index.ts';
import {
  COMMON_FERTILITY_FIELDS,
  type CommonFertilitySpec,
  type FertilityRateModel,
  withMaleShare,
} from './fertility-model.ts';

/** Paths that set the level and the timing of an age pattern. */
export interface SteeredSpec extends CommonFertilitySpec {
  readonly totalFertilityRate?: Path;
  readonly meanAge?: Path;
}

export const STEERING_FIELDS = {
  totalFertilityRate: pathField(TOTAL_FERTILITY_RATES),
  meanAge: pathField(AGES),
};

export interface AgePatternSpec extends SteeredSpec {
  readonly patternYear?: number;
}

/** One year's age pattern, scaled to a path of the total and tilted to a path of the mean age. */
export const AGE_PATTERN: FertilityRateModel<AgePatternSpec> = {
  name: 'an age pattern',
  fields: {
    ...COMMON_FERTILITY_FIELDS,
    patternYear: { ...DATASET_YEAR_FIELD, choosesModel: true },
    ...STEERING_FIELDS,
  },
  fit: (spec, data, baseYear) => withMaleShare(spec, scaledPattern(spec, data, baseYear)),
  frozenAfter: ({ patternYear, totalFertilityRate }, data) =>
    (patternYear ?? totalFertilityRate) ? undefined : fertilityYears(data).at(-1),
};

function scaledPattern(spec: AgePatternSpec, data: ObservedData, baseYear: number): Schedule<AgeVector> {
  const years = requireYears(data, fertilityYears(data), 'fertility');
  const patternYear = spec.patternYear ?? lastKnownYear(years, baseYear);
  const { value: pattern, warnings } = within(['patternYear'], () => observedFertility(data, patternYear));
  return { at: steered(spec, pattern, patternYear, 'patternYear'), warnings };
}

/** The pattern of `patternYear`, scaled and tilted to what the paths ask of each year. `field` is blamed if it is empty. */
export function steered(
  { totalFertilityRate, meanAge }: SteeredSpec,
  pattern: AgeVector,
  patternYear: number,
  field: string,
): (year: number) => AgeVector {
  if (!totalFertilityRate && !meanAge) return () => pattern;
  const ownTotal = sumAges(pattern);
  if (ownTotal === 0)
    throw invalidInput([field], `There are no births in ${patternYear}, so no age pattern to scale.`);
  if (meanAge) checkMeanAges(meanAge, pattern);
  const tilted = memoize((age: number) => tiltToMeanAge(pattern, age));
  return (year) => {
    const shape = meanAge ? tilted(pathValue(meanAge, year)) : pattern;
    const scale = (totalFertilityRate ? pathValue(totalFertilityRate, year) : ownTotal) / sumAges(shape);
    return ageVector((age) => shape[age] * scale);
  };
}

function checkMeanAges(path: Path, pattern: AgeVector): void {
  const { min, max } = reachableMeanAges(pattern);
  const index = path.findIndex(({ value }) => value < min || value > max);
  if (index === -1) return;
  const range = `${Math.ceil(min * 10) / 10} to ${Math.floor(max * 10) / 10}`;
  const message = `The age pattern cannot reach a meanAge of ${path[index].value}. It can reach from ${range} years.`;
  throw invalidInput(['meanAge', index, 'value'], message);
}

/** A tilt of 1 multiplies neighbouring ages' ratio by e, far beyond any observed shift. */
const MAX_TILT = 1;
const TOLERANCE_IN_YEARS = 1e-10;

/** sum(x f)/sum(f) of the pattern tilted by exp(tilt x). The pattern must not be all zero. */
export function meanAgeOf(pattern: AgeVector, tilt = 0): number {
  const growth = Math.exp(tilt);
  let [factor, total, weighted] = [1, 0, 0];
  for (let age = 0; age < pattern.length; age++, factor *= growth) {
    total += pattern[age] * factor;
    weighted += pattern[age] * factor * age;
  }
  return weighted / total;
}

export function reachableMeanAges(pattern: AgeVector): Range {
  return { min: meanAgeOf(pattern, -MAX_TILT), max: meanAgeOf(pattern, MAX_TILT) };
}

/** The pattern tilted by exp(k age) to a reachable mean age. Its level is arbitrary. */
export function tiltToMeanAge(pattern: AgeVector, meanAge: number): AgeVector {
  const tilt = findRoot((k) => meanAgeOf(pattern, k) - meanAge, -MAX_TILT, MAX_TILT, TOLERANCE_IN_YEARS);
  return ageVector((age) => pattern[age] && pattern[age] * Math.exp(tilt * (age - meanAge)));
}
