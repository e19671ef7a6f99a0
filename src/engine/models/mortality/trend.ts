import { type AgeVector, ageVector, mixVectors } from '../../core/ages.ts';
import { checkInteger, checkLength, YEARS } from '../../core/checks.ts';
import { invalidInput, within } from '../../core/errors.ts';
import { overridden, type Overrides } from '../../core/json.ts';
import type { Schedule } from '../../core/rates.ts';
import { type BySex, bySex, type Sex, SEXES } from '../../core/sexes.ts';
import type { WithWarnings } from '../../core/warnings.ts';
import { checkWindow, type FitWindow } from '../../core/years.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { firstKnownAge } from '../../data/observed-mortality.ts';
import { applyTrend, slopesToMaxAge } from './fit-trend.ts';
import { firstTailAge, type JumpOff, jumpOffOf, logisticTail } from './jump-off.ts';
import {
  checkedTargets,
  checkImprovementEnd,
  type Course,
  type LifeExpectancyTarget,
  pacedElapsed,
  paceToTargets,
  reachedIn,
  unreachedTargets,
} from './targets.ts';
import { trendSlopesOf } from './trend-slopes.ts';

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

/** The same slope up to age 100. Its size does not matter, because the targets set the pace. */
const UNIFORM_SLOPES = slopesToMaxAge(new Array<number>(101).fill(-0.01));

/** One life table, moved along a trend whose pace meets the life-expectancy targets. */
export function trendSchedule(
  spec: TrendSpec,
  data: ObservedData,
  baseYear: number,
): Schedule<BySex<AgeVector>> {
  const jumpOff = jumpOffOf(spec, data, baseYear);
  checkImprovementEnd(spec, jumpOff.year, 'the jump-off year');
  const slopes = slopesOf(spec, data);
  const course = courseOf(spec, jumpOff, slopes.value);
  const targets = spec.lifeExpectancy;
  if (targets) checkStartsAtBirth(jumpOff);
  const pace = targets && bySex((sex) => paceToTargets(targets, jumpOff.year, sex, course));
  const at = (year: number, sex: Sex): AgeVector =>
    reachedIn(year, sex, course, (by) => (pace ? pacedElapsed(pace[sex], by) : by - jumpOff.year));
  return {
    at: (year) => bySex((sex) => at(year, sex)),
    warnings: [...jumpOff.warnings, ...slopes.warnings, ...unreachedTargets(spec)],
  };
}

function slopesOf(spec: TrendSpec, data: ObservedData): WithWarnings<BySex<AgeVector>> {
  const given = trendSlopesOf(spec, data);
  if (given) return { value: bySex((sex) => slopesToMaxAge(given.value[sex])), warnings: given.warnings };
  if (!spec.lifeExpectancy) return { value: bySex(() => ageVector()), warnings: [] };
  const message =
    'No trend by age is given, so mortality changes in the same proportion at all ages up to 100.';
  return { value: bySex(() => UNIFORM_SLOPES), warnings: [{ code: 'UNIFORM_TREND', message }] };
}

function courseOf(spec: TrendSpec, jumpOff: JumpOff, slopes: BySex<AgeVector>): Course {
  const lastOwnYear = Math.max(jumpOff.year, spec.commonTrendAfter ?? Infinity);
  const common = mixVectors(slopes.MALE, slopes.FEMALE, 1 / 2);
  const tails = spec.logisticTail ? bySex((sex) => logisticTail(jumpOff.value[sex], sex)) : undefined;
  return (sex, elapsed, elapsedBy) => {
    const ownYears = elapsedBy(lastOwnYear);
    const own = applyTrend(jumpOff.value[sex], slopes[sex], ownYears);
    const qx = elapsed === ownYears ? own : applyTrend(own, common, elapsed - ownYears);
    return tails ? tails[sex](qx, firstTailAge()) : qx;
  };
}

function checkStartsAtBirth({ year, warnings }: JumpOff): void {
  const firstAge = Math.max(...SEXES.map((sex) => firstKnownAge(warnings, sex)));
  if (firstAge === 0) return;
  const message = `The life table of ${year} starts at age ${firstAge}, so it has no life expectancy at birth to steer.`;
  throw invalidInput(['lifeExpectancy'], message);
}
