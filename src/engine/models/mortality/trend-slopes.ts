import {
  type BySex,
  bySex,
  describeAgesBySex,
  type FitWindow,
  mean,
  smoothValues,
  type Warning,
  warning,
  within,
  type WithWarnings,
} from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import { fitTrend, slopesToMaxAge } from './fit-trend.ts';
import { firstTailAge } from './logistic-tail.ts';

/** Ready-made slopes of ln q on the year, by age from 0. */
export interface TrendSlopes {
  readonly source: string;
  readonly slopes: BySex<readonly number[]>;
}

export type TrendSmoothing = 'MOVING_MEAN' | 'P_SPLINE';

export interface SlopeSpec {
  /** At most one of `trendSlopes` and `trend` is set. */
  readonly trendSlopes?: TrendSlopes;
  readonly trend?: FitWindow;
  /** Further windows, whose slopes are averaged with those of the trend. */
  readonly combinedTrends?: readonly FitWindow[];
  readonly trendSmoothing?: TrendSmoothing;
  readonly logisticTail?: boolean;
}

/** The moving mean takes in this many ages on each side. */
const NEIGHBOURS = 3;
/** Such a slope doubles mortality in under 25 years. */
const STEEP_RISE = 0.03;

const SMOOTHERS: Record<TrendSmoothing, (slopes: readonly number[]) => number[]> = {
  MOVING_MEAN: (slopes) =>
    slopes.map((_, at) => mean(slopes.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1))),
  P_SPLINE: smoothValues,
};

/** Infants die of other causes than children do, so their trend is not smoothed into the next age's. */
export function smoothSlopes(
  [infants, ...others]: readonly number[],
  smoothing?: TrendSmoothing | null,
): number[] {
  return [infants, ...(smoothing ? SMOOTHERS[smoothing](others) : others)];
}

/** The slopes by age from 0 that a spec asks for: fitted or ready-made, combined and smoothed. Null if none. */
export function trendSlopesOf(
  spec: SlopeSpec,
  data: ObservedData,
): WithWarnings<BySex<readonly number[]>> | null {
  const { trend, trendSlopes, combinedTrends = [], trendSmoothing } = spec;
  const first = trend
    ? within(['trend'], () => fitTrend(data, trend))
    : trendSlopes && { ...trendSlopes, warnings: [] };
  if (!first) return null;
  const parts = [
    first,
    ...combinedTrends.map((window, index) => within(['combinedTrends', index], () => fitTrend(data, window))),
  ];
  const value = bySex((sex) => {
    const all = parts.map(({ slopes }) => slopesToMaxAge(slopes[sex]));
    // The ages of a logistic tail have no trend of their own, so their noise is kept out of the smoothing.
    const combined = first.slopes[sex]
      .slice(0, spec.logisticTail ? firstTailAge() : undefined)
      .map((_, age) => mean(all.map((slopes) => slopes[age])));
    return smoothSlopes(combined, trendSmoothing);
  });
  return { value, warnings: [...parts.flatMap(({ warnings }) => warnings), ...steepRises(value)] };
}

/** In a small population some slopes are steep by chance, and soon outweigh all the falling ones. */
function steepRises(slopes: BySex<readonly number[]>): Warning[] {
  const ages = bySex((sex) => slopes[sex].flatMap((slope, age) => (slope > STEEP_RISE ? age : [])));
  const where = describeAgesBySex(ages);
  if (!where) return [];
  const message = `The trend raises mortality by more than ${100 * STEEP_RISE}% a year ${where}. That is probably chance, and can take decades off the projected life expectancy. Use trendSmoothing, a longer window, or a larger population's mortality by componentId.`;
  return [warning('TREND_RISES_STEEPLY', message, { yearlyRise: STEEP_RISE, ages })];
}
