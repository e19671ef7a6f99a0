import { AGES, checkInteger, checkNumber, FRACTION, type Range, YEARS } from '../checks.ts';
import { overridden, type Overrides } from '../component.ts';
import { checkedPath, type Path } from '../path.ts';
import {
  checkFertilityModel,
  type FertilityModelSpec,
} from '../stochastic/fertility/fertility-model-spec.ts';
import { checkOneModel, type GroupOverrides, mergedUncertainty } from '../stochastic/uncertainty.ts';
import { invalidInput } from '../user-error.ts';

/** Well above any population's on record, and low enough to catch a rate per 1,000. */
export const TOTAL_FERTILITY_RATES: Range = { min: 0, max: 15 };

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
