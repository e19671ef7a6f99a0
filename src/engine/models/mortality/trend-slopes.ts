import { describeAges } from '../../core/describe.ts';
import { within } from '../../core/errors.ts';
import { smoothValues } from '../../core/p-spline.ts';
import { mean } from '../../core/regression.ts';
import { type BySex, bySex, SEXES } from '../../core/sexes.ts';
import type { Warning, WithWarnings } from '../../core/warnings.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { fitTrend, slopesToMaxAge } from './fit-trend.ts';
import { firstTailAge } from './jump-off.ts';
import type { TrendSmoothing, TrendSpec } from './trend.ts';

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
    const combined = first.slopes[sex]
      .slice(0, spec.logisticTail ? firstTailAge() : undefined)
      .map((_, age) => mean(all.map((slopes) => slopes[age])));
    return smoothSlopes(combined, trendSmoothing);
  });
  return { value, warnings: [...parts.flatMap(({ warnings }) => warnings), ...steepRises(value)] };
}

/** In a small population some slopes are steep by chance, and soon outweigh all the falling ones. */
function steepRises(slopes: BySex<readonly number[]>): Warning[] {
  const findings = SEXES.flatMap((sex) => {
    const ages = slopes[sex].flatMap((slope, age) => (slope > STEEP_RISE ? age : []));
    return ages.length > 0 ? `for ${sex} at ${describeAges(ages)}` : [];
  });
  if (findings.length === 0) return [];
  const message = `The trend raises mortality by more than ${100 * STEEP_RISE}% a year ${findings.join(', and ')}. That is probably chance, and can take decades off the projected life expectancy. Use trendSmoothing, a longer window, or a larger population's mortality by componentId.`;
  return [{ code: 'TREND_RISES_STEEPLY', message }];
}
