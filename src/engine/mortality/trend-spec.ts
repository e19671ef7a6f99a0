import { checkInteger, checkLength, YEARS } from '../checks.ts';
import { overridden, type Overrides } from '../component.ts';
import { sortedByYear } from '../path.ts';
import type { BySex } from '../sex.ts';
import { invalidInput, within } from '../user-error.ts';
import { checkWindow, type FitWindow } from '../years.ts';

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

export type TrendSmoothing = 'MOVING_MEAN' | 'P_SPLINE';

/** The part of a mortality component that moves one life table along a trend. Stored as JSON. */
export interface TrendSpec {
  readonly jumpOffYear?: number;
  readonly smoothJumpOff?: boolean;
  /** At most one of `trendSlopes` and `trend` is set. */
  readonly trendSlopes?: TrendSlopes;
  readonly trend?: FitWindow;
  /** Further windows, whose slopes are averaged with those of the trend. */
  readonly combinedTrends?: readonly FitWindow[];
  readonly trendSmoothing?: TrendSmoothing;
  /** After this year both sexes follow the mean of their slopes. */
  readonly commonTrendAfter?: number;
  readonly logisticTail?: boolean;
  readonly lifeExpectancy?: readonly LifeExpectancyTarget[];
  readonly improvementEndYear?: number;
}

const MAX_COMBINED_TRENDS = 10;
const NEED_SLOPES = ['combinedTrends', 'trendSmoothing', 'commonTrendAfter'] as const;

export function overrideTrend(base: TrendSpec, overrides: Overrides<TrendSpec>): TrendSpec {
  const { trend, trendSlopes, combinedTrends, lifeExpectancy: targets } = overrides;
  for (const field of ['jumpOffYear', 'improvementEndYear', 'commonTrendAfter'] as const) {
    checkInteger([field], overrides[field], YEARS);
  }
  if (trend) within(['trend'], () => checkWindow(trend));
  checkLength(['combinedTrends'], combinedTrends, MAX_COMBINED_TRENDS);
  combinedTrends?.forEach((window, index) => within(['combinedTrends', index], () => checkWindow(window)));
  const displaced = { ...(trend && { trendSlopes: null }), ...(trendSlopes && { trend: null }) };
  const spec = overridden(overridden(base, displaced), {
    ...overrides,
    combinedTrends: combinedTrends?.length === 0 ? null : combinedTrends,
    lifeExpectancy: targets && checkedTargets(targets),
  });
  if (spec.trend || spec.trendSlopes) return spec;
  const idle = NEED_SLOPES.find((field) => overrides[field] != null && spec[field] !== undefined);
  if (idle)
    throw invalidInput([idle], `${idle} changes a trend by age, but there is none. Give trend as well.`);
  return overridden(spec, { combinedTrends: null, trendSmoothing: null, commonTrendAfter: null });
}

/** Whether the changes name years of a dataset. */
export function trendReadsDataset({ jumpOffYear, trend, combinedTrends }: Overrides<TrendSpec>): boolean {
  return jumpOffYear != null || trend != null || Boolean(combinedTrends?.length);
}

export function hasTrend(spec: TrendSpec): boolean {
  const { jumpOffYear, trendSlopes, trend, lifeExpectancy, smoothJumpOff, logisticTail } = spec;
  return [jumpOffYear, trendSlopes, trend, lifeExpectancy, smoothJumpOff, logisticTail].some(Boolean);
}

/** An earlier end would run the trend backwards from its first table. */
export function checkImprovementEnd(
  { improvementEndYear }: TrendSpec,
  firstYear: number,
  what: string,
): void {
  if (improvementEndYear === undefined || improvementEndYear >= firstYear) return;
  const message = `improvementEndYear is ${improvementEndYear}, which is before ${what}, ${firstYear}. Give ${firstYear} to hold that year's mortality.`;
  throw invalidInput(['improvementEndYear'], message);
}

function checkedTargets(targets: readonly LifeExpectancyTarget[]): LifeExpectancyTarget[] | null {
  if (targets.length === 0) return null;
  return sortedByYear('lifeExpectancy', targets).map(({ year, male, female }) => ({ year, male, female }));
}
