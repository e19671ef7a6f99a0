import type { ObservedData } from '../data/observed-data.ts';
import { mean } from '../numerics/fit-line.ts';
import { smoothValues } from '../numerics/p-spline.ts';
import { type BySex, bySex } from '../sex.ts';
import { within } from '../user-error.ts';
import type { WithWarnings } from '../warning.ts';
import { fitTrend } from './fit-trend.ts';
import { firstTailAge } from './logistic-tail.ts';
import type { TrendSmoothing, TrendSpec } from './trend-spec.ts';
import { slopesToMaxAge } from './trend.ts';

/** The moving mean takes in this many ages on each side. */
const NEIGHBOURS = 3;

const SMOOTHERS: Record<TrendSmoothing, (slopes: readonly number[]) => number[]> = {
  MOVING_MEAN: (slopes) =>
    slopes.map((_, at) => mean(slopes.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1))),
  P_SPLINE: smoothValues,
};

/** The slopes by age from 0 that a spec asks for: fitted or ready-made, combined and smoothed. Null if none. */
export function trendSlopesOf(
  spec: TrendSpec,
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
    const [infants, ...others] = first.slopes[sex]
      .slice(0, spec.logisticTail ? firstTailAge() : undefined)
      .map((_, age) => mean(all.map((slopes) => slopes[age])));
    // Infants die of other causes than children do, so their trend is not smoothed into the next age's.
    return [infants, ...(trendSmoothing ? SMOOTHERS[trendSmoothing](others) : others)];
  });
  return { value, warnings: parts.flatMap(({ warnings }) => warnings) };
}
