import { type AgeVector, ageVector, mixVectors } from '../ages.ts';
import type { Schedule } from '../component.ts';
import { firstKnownAge } from '../data/late-start.ts';
import type { ObservedData } from '../data/observed-data.ts';
import type { Path } from '../path.ts';
import { type BySex, bySex, type Sex, SEXES } from '../sex.ts';
import { invalidInput } from '../user-error.ts';
import type { Warning, WithWarnings } from '../warning.ts';
import { type JumpOff, jumpOffOf } from './jump-off.ts';
import { lifeExpectancy } from './life-table.ts';
import { firstTailAge, logisticTail } from './logistic-tail.ts';
import { elapsedForTarget, pacedElapsed } from './trend-pace.ts';
import { trendSlopesOf } from './trend-slopes.ts';
import { checkImprovementEnd, type LifeExpectancyTarget, type TrendSpec } from './trend-spec.ts';
import { applyTrend, slopesToMaxAge } from './trend.ts';

/** The same slope up to age 100. Its size does not matter, because the targets set the pace. */
const UNIFORM_SLOPES = slopesToMaxAge(new Array<number>(101).fill(-0.01));

/** One sex's q after some years of trend. `elapsedBy` tells how many of them had passed by a calendar year. */
type Course = (sex: Sex, elapsed: number, elapsedBy: (year: number) => number) => AgeVector;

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

function reachedIn(year: number, sex: Sex, course: Course, elapsedBy: (year: number) => number): AgeVector {
  return course(sex, elapsedBy(year), (by) => elapsedBy(Math.min(by, year)));
}

function checkStartsAtBirth({ year, warnings }: JumpOff): void {
  const firstAge = Math.max(...SEXES.map((sex) => firstKnownAge(warnings, sex)));
  if (firstAge === 0) return;
  const message = `The life table of ${year} starts at age ${firstAge}, so it has no life expectancy at birth to steer.`;
  throw invalidInput(['lifeExpectancy'], message);
}

/** The years of trend that have elapsed at the jump-off and at each target. */
export function paceToTargets(
  targets: readonly LifeExpectancyTarget[],
  jumpOffYear: number,
  sex: Sex,
  course: Course,
): Path {
  const key = sex === 'MALE' ? 'male' : 'female';
  const points = [{ year: jumpOffYear, value: 0 }];
  targets.forEach(({ year, [key]: target }, index) => {
    if (year <= jumpOffYear) {
      const message = `A life-expectancy target must lie after the jump-off year ${jumpOffYear}, but is for ${year}.`;
      throw invalidInput(['lifeExpectancy', index, 'year'], message);
    }
    const reached = (value: number): number =>
      lifeExpectancy(
        reachedIn(year, sex, course, (by) => pacedElapsed([...points, { year, value }], by)),
        sex,
      );
    points.push({ year, value: elapsedForTarget(reached, target, ['lifeExpectancy', index, key]) });
  });
  return points;
}

export function unreachedTargets({
  lifeExpectancy: targets = [],
  improvementEndYear = Infinity,
}: TrendSpec): Warning[] {
  return targets
    .filter(({ year }) => year > improvementEndYear)
    .map(({ year }) => ({
      code: 'TARGET_AFTER_IMPROVEMENT_END',
      message: `Improvement ends in ${improvementEndYear}, so the life-expectancy target for ${year} is not reached.`,
    }));
}
