import { checkInteger, YEARS } from '../checks.ts';
import { overridden, type Overrides } from '../component.ts';
import { sortedByYear } from '../path.ts';
import type { BySex } from '../sex.ts';

export interface LifeExpectancyTarget {
  readonly year: number;
  readonly male: number;
  readonly female: number;
}

/** Ready-made slopes of ln q on the year, by age from 0. */
export interface TrendSlopes {
  readonly source: string;
  readonly slopes: BySex<readonly number[]>;
}

/** Stored as JSON. With no field set, mortality is the dataset's own, year by year. */
export interface MortalitySpec {
  readonly jumpOffYear?: number;
  readonly trendSlopes?: TrendSlopes;
  readonly lifeExpectancy?: readonly LifeExpectancyTarget[];
  readonly improvementEndYear?: number;
}

export function overrideMortality(base: MortalitySpec, overrides: Overrides<MortalitySpec>): MortalitySpec {
  checkInteger(['jumpOffYear'], overrides.jumpOffYear, YEARS);
  checkInteger(['improvementEndYear'], overrides.improvementEndYear, YEARS);
  const targets = overrides.lifeExpectancy;
  return overridden(base, { ...overrides, lifeExpectancy: targets && checkedTargets(targets) });
}

/** Whether the changes name years of a dataset. */
export function mortalityReadsDataset(overrides: Overrides<MortalitySpec>): boolean {
  return overrides.jumpOffYear != null;
}

function checkedTargets(targets: readonly LifeExpectancyTarget[]): LifeExpectancyTarget[] | null {
  if (targets.length === 0) return null;
  return sortedByYear('lifeExpectancy', targets).map(({ year, male, female }) => ({ year, male, female }));
}
