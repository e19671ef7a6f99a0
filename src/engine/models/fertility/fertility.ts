import { type AgeVector, ageVector, mixVectors, sumAges } from '../../core/ages.ts';
import { AGES, checkInteger, checkNumber, FRACTION, YEARS } from '../../core/checks.ts';
import { invalidInput, within } from '../../core/errors.ts';
import { overridden, type Overrides } from '../../core/json.ts';
import { memoize } from '../../core/memoize.ts';
import { checkedPath, type Path, pathValue } from '../../core/paths.ts';
import {
  DEFAULT_MALE_SHARE,
  type Fertility,
  type Schedule,
  TOTAL_FERTILITY_RATES,
} from '../../core/rates.ts';
import { lastKnownYear } from '../../core/years.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { fertilityYears, observedFertility } from '../../data/observed-fertility.ts';
import {
  checkOneModel,
  componentResolver,
  type GroupOverrides,
  mergedUncertainty,
} from '../common/component.ts';
import { requireYears, yearByYear } from '../common/year-by-year.ts';
import { reachableMeanAges, tiltToMeanAge } from './age-pattern.ts';
import {
  checkFertilityModel,
  fertilityModel,
  type FertilityModelSpec,
  ratesOnLine,
} from './lee-carter-fertility.ts';

/** Stored as JSON. Without a pattern year or a path, fertility is the dataset's own, year by year. */
export interface FertilitySpec extends FertilityModelSpec {
  readonly patternYear?: number;
  readonly totalFertilityRate?: Path;
  readonly meanAge?: Path;
  readonly maleShare?: number;
}

export type FertilityOverrides = GroupOverrides<FertilitySpec, 'uncertainty'>;

export function overrideFertility(base: FertilitySpec, overrides: FertilityOverrides): FertilitySpec {
  const { patternYear, totalFertilityRate, meanAge, maleShare } = overrides;
  checkInteger(['patternYear'], patternYear, YEARS);
  checkNumber(['maleShare'], maleShare, FRACTION);
  checkOneModel(overrides, ['patternYear']);
  const displaced: Overrides<FertilitySpec> = {
    ...((overrides.leeCarter ?? overrides.leeCarterParameters ?? patternYear) != null && {
      leeCarter: null,
      leeCarterParameters: null,
    }),
    ...((overrides.leeCarter ?? overrides.leeCarterParameters) && {
      patternYear: null,
      totalFertilityRate: null,
      meanAge: null,
    }),
    // Figures for another model would otherwise stand in for the ones to be estimated.
    ...(overrides.leeCarter && { uncertainty: null }),
  };
  const kept = overridden(base, displaced);
  const spec = overridden(kept, {
    ...overrides,
    uncertainty: mergedUncertainty(kept.uncertainty, overrides.uncertainty),
    totalFertilityRate:
      totalFertilityRate && checkedPath('totalFertilityRate', totalFertilityRate, TOTAL_FERTILITY_RATES),
    meanAge: meanAge && checkedPath('meanAge', meanAge, AGES),
  });
  checkFertilityModel(spec, TOTAL_FERTILITY_RATES);
  if (spec.meanAge && (spec.leeCarter ?? spec.leeCarterParameters)) {
    throw invalidInput(
      ['meanAge'],
      'A Lee-Carter model sets the age pattern itself. Give patternYear to replace it.',
    );
  }
  return spec;
}

/** Whether the changes name years of a dataset. */
export function fertilityReadsDataset(overrides: FertilityOverrides): boolean {
  return (overrides.patternYear ?? overrides.leeCarter ?? overrides.uncertainty?.window) != null;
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
