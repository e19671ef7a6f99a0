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

/** The part of a mortality component that moves one life table along a trend. Stored as JSON. */
export interface TrendSpec {
  readonly jumpOffYear?: number;
  readonly trendSlopes?: TrendSlopes;
  readonly lifeExpectancy?: readonly LifeExpectancyTarget[];
  readonly improvementEndYear?: number;
}

export function overrideTrend(base: TrendSpec, overrides: Overrides<TrendSpec>): TrendSpec {
  checkInteger(['jumpOffYear'], overrides.jumpOffYear, YEARS);
  checkInteger(['improvementEndYear'], overrides.improvementEndYear, YEARS);
  const targets = overrides.lifeExpectancy;
  return overridden(base, { ...overrides, lifeExpectancy: targets && checkedTargets(targets) });
}

/** Whether the changes name years of a dataset. */
export function trendReadsDataset(overrides: Overrides<TrendSpec>): boolean {
  return overrides.jumpOffYear != null;
}

export function hasTrend({ jumpOffYear, trendSlopes, lifeExpectancy }: TrendSpec): boolean {
  return jumpOffYear !== undefined || trendSlopes !== undefined || lifeExpectancy !== undefined;
}

function checkedTargets(targets: readonly LifeExpectancyTarget[]): LifeExpectancyTarget[] | null {
  if (targets.length === 0) return null;
  return sortedByYear('lifeExpectancy', targets).map(({ year, male, female }) => ({ year, male, female }));
}
