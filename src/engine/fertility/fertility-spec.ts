import { AGES, checkInteger, checkNumber, FRACTION, type Range, YEARS } from '../checks.ts';
import { overridden, type Overrides } from '../component.ts';
import { checkedPath, type Path } from '../path.ts';

/** Well above any population's on record, and low enough to catch a rate per 1,000. */
export const TOTAL_FERTILITY_RATES: Range = { min: 0, max: 15 };

/** Stored as JSON. Without a pattern year or a path, fertility is the dataset's own, year by year. */
export interface FertilitySpec {
  readonly patternYear?: number;
  readonly totalFertilityRate?: Path;
  readonly meanAge?: Path;
  readonly maleShare?: number;
}

export function overrideFertility(base: FertilitySpec, overrides: Overrides<FertilitySpec>): FertilitySpec {
  const { patternYear, totalFertilityRate, meanAge, maleShare } = overrides;
  checkInteger(['patternYear'], patternYear, YEARS);
  checkNumber(['maleShare'], maleShare, FRACTION);
  return overridden(base, {
    ...overrides,
    totalFertilityRate:
      totalFertilityRate && checkedPath('totalFertilityRate', totalFertilityRate, TOTAL_FERTILITY_RATES),
    meanAge: meanAge && checkedPath('meanAge', meanAge, AGES),
  });
}

/** Whether the changes name years of a dataset. */
export function fertilityReadsDataset(overrides: Overrides<FertilitySpec>): boolean {
  return overrides.patternYear != null;
}
