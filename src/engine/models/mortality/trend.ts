import {
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  checkLength,
  checkWindow,
  firstKnownAge,
  fromMaleFemale,
  invalidInput,
  type KnownAges,
  type MaleFemale,
  maleFemale,
  mixVectors,
  type Range,
  type Schedule,
  type Sex,
  SEXES,
  warning,
  within,
  type WithWarnings,
} from '../../core/index.ts';
import { mortalityYears, type ObservedData } from '../../data/index.ts';
import {
  checkCoefficients,
  checkSource,
  DATASET_YEAR_FIELD,
  isSet,
  WINDOW_FIELD,
  YEAR_FIELD,
} from '../common/index.ts';
import { applyTrend, slopesToMaxAge } from './fit-trend.ts';
import { type JumpOff, jumpOffOf, type JumpOffSpec } from './jump-off.ts';
import { firstTailAge, logisticTail } from './logistic-tail.ts';
import { COMMON_MORTALITY_FIELDS, improvementEnd, type MortalityRateModel } from './mortality-model.ts';
import {
  type Course,
  pacedElapsed,
  type PacedSpec,
  paceToTargets,
  reachedIn,
  TARGETS_FIELD,
  unreachedTargets,
} from './targets.ts';
import { type SlopeSpec, trendSlopesOf } from './trend-slopes.ts';

export interface TrendSpec extends PacedSpec, JumpOffSpec, SlopeSpec {
  /** After this year both sexes follow the mean of their slopes. */
  readonly commonTrendAfter?: number;
}

/** `trendSlopes` as the API spells it. */
export type TrendSlopesInput = { readonly source: string } & MaleFemale<readonly number[]>;

const MAX_COMBINED_TRENDS = 10;
const SLOPES: Range = { min: -1, max: 1 };
const SLOPE_SOURCES = ['trend', 'trendSlopes'];

/** One life table, moved along a trend by age whose pace meets the life-expectancy targets. */
export const TREND: MortalityRateModel<TrendSpec> = {
  name: 'a trend',
  fields: {
    ...COMMON_MORTALITY_FIELDS,
    jumpOffYear: DATASET_YEAR_FIELD,
    smoothJumpOff: {},
    trend: { ...WINDOW_FIELD, choosesModel: true, displaces: ['trendSlopes'] },
    trendSlopes: {
      choosesModel: true,
      displaces: ['trend'],
      check({ source, slopes }, name) {
        checkSource(name, source);
        checkCoefficients([name], slopes, SLOPES);
      },
      spelling: {
        isStored: (value) => 'slopes' in value,
        toInput: ({ source, slopes }): TrendSlopesInput => ({ source, ...maleFemale((sex) => slopes[sex]) }),
        fromInput: (input: TrendSlopesInput) => ({ source: input.source, slopes: fromMaleFemale(input) }),
      },
    },
    combinedTrends: {
      choosesModel: true,
      needs: SLOPE_SOURCES,
      check(windows, name) {
        checkLength([name], windows, MAX_COMBINED_TRENDS);
        windows.forEach((window, index) => within([name, index], () => checkWindow(window)));
        return windows.length === 0 ? null : windows;
      },
      namesYears: (windows) => windows.length > 0,
    },
    trendSmoothing: { needs: SLOPE_SOURCES },
    commonTrendAfter: { ...YEAR_FIELD, needs: SLOPE_SOURCES },
    logisticTail: {},
    lifeExpectancy: TARGETS_FIELD,
  },
  fit: trendSchedule,
  frozenAfter({ trend, trendSlopes, lifeExpectancy, jumpOffYear, improvementEndYear }, data) {
    const isAsked = [trend, trendSlopes, lifeExpectancy, jumpOffYear, improvementEndYear].some(isSet);
    return isAsked ? undefined : mortalityYears(data).at(-1);
  },
};

/** The same slope up to age 100. Its size does not matter, because the targets set the pace. */
export const UNIFORM_SLOPES = slopesToMaxAge(new Array<number>(101).fill(-0.01));

export function trendSchedule(
  spec: TrendSpec,
  data: ObservedData,
  baseYear: number,
): Schedule<BySex<AgeVector>> {
  const jumpOff = jumpOffOf(spec, data, baseYear);
  const lastMoving = improvementEnd(spec, jumpOff.year, 'the jump-off year');
  const slopes = slopesOf(spec, data);
  const course = courseOf(spec, jumpOff, slopes.value);
  const targets = spec.lifeExpectancy;
  if (targets) checkStartsAtBirth(jumpOff);
  const pace = targets && bySex((sex) => paceToTargets(targets, jumpOff.year, sex, course));
  const at = (year: number, sex: Sex): AgeVector =>
    reachedIn(year, sex, course, (by) => (pace ? pacedElapsed(pace[sex], by) : by - jumpOff.year));
  return {
    at: (year) => bySex((sex) => at(Math.min(year, lastMoving), sex)),
    firstKnownAges: jumpOff.firstKnownAges,
    warnings: [...jumpOff.warnings, ...slopes.warnings, ...unreachedTargets(spec)],
  };
}

function slopesOf(spec: TrendSpec, data: ObservedData): WithWarnings<BySex<AgeVector>> {
  const given = trendSlopesOf(spec, data);
  if (given) return { value: bySex((sex) => slopesToMaxAge(given.value[sex])), warnings: given.warnings };
  if (!spec.lifeExpectancy) return { value: bySex(() => ageVector()), warnings: [] };
  const message =
    'No trend by age is given, so mortality changes in the same proportion at all ages up to 100.';
  return { value: bySex(() => UNIFORM_SLOPES), warnings: [warning('UNIFORM_TREND', message)] };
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

export function checkStartsAtBirth(jumpOff: KnownAges & { readonly year: number }): void {
  const firstAge = Math.max(...SEXES.map((sex) => firstKnownAge(jumpOff, sex)));
  if (firstAge === 0) return;
  const message = `The life table of ${jumpOff.year} starts at age ${firstAge}, so it has no life expectancy at birth to steer.`;
  throw invalidInput(['lifeExpectancy'], message);
}
