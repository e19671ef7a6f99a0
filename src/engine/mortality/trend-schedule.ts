import type { AgeVector } from '../ages.ts';
import type { Schedule } from '../component.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { mortalityYears, observedMortality } from '../data/observed-mortality.ts';
import { requireYears } from '../data/year-by-year.ts';
import type { Path } from '../path.ts';
import { type BySex, bySex, type Sex } from '../sex.ts';
import { invalidInput, within } from '../user-error.ts';
import type { Warning, WithWarnings } from '../warning.ts';
import { lastKnownYear } from '../years.ts';
import { lifeExpectancy } from './life-table.ts';
import type { LifeExpectancyTarget, TrendSpec } from './trend-spec.ts';
import { elapsedForTarget, pacedElapsed } from './trend-pace.ts';
import { applyTrend, slopesToMaxAge } from './trend.ts';

/** The same slope up to age 100. Its size does not matter, because the targets set the pace. */
const UNIFORM_SLOPES = slopesToMaxAge(new Array<number>(101).fill(-0.01));

/** One life table, moved along a trend whose pace meets the life-expectancy targets. */
export function trendSchedule(
  spec: TrendSpec,
  data: ObservedData,
  baseYear: number,
): Schedule<BySex<AgeVector>> {
  const jumpOffYear =
    spec.jumpOffYear ?? lastKnownYear(requireYears(mortalityYears(data), 'mortality'), baseYear);
  const jumpOff = within(['jumpOffYear'], () => observedMortality(data, jumpOffYear));
  const slopes = slopesOf(spec);
  if (!slopes) return { at: () => jumpOff.value, warnings: jumpOff.warnings };

  const after = (sex: Sex, elapsed: number): AgeVector =>
    applyTrend(jumpOff.value[sex], slopes.value[sex], elapsed);
  const targets = spec.lifeExpectancy;
  const pace = targets && bySex((sex) => paceToTargets(targets, jumpOffYear, sex, after));
  return {
    at: (year) => bySex((sex) => after(sex, pace ? pacedElapsed(pace[sex], year) : year - jumpOffYear)),
    warnings: [...jumpOff.warnings, ...slopes.warnings, ...unreachedTargets(spec)],
  };
}

function slopesOf({
  trendSlopes,
  lifeExpectancy: targets,
}: TrendSpec): WithWarnings<BySex<AgeVector>> | null {
  if (trendSlopes) return { value: bySex((sex) => slopesToMaxAge(trendSlopes.slopes[sex])), warnings: [] };
  if (!targets) return null;
  const message =
    'No trend by age is given, so mortality changes in the same proportion at all ages up to 100.';
  return { value: bySex(() => UNIFORM_SLOPES), warnings: [{ code: 'UNIFORM_TREND', message }] };
}

function paceToTargets(
  targets: readonly LifeExpectancyTarget[],
  jumpOffYear: number,
  sex: Sex,
  after: (sex: Sex, elapsed: number) => AgeVector,
): Path {
  const key = sex === 'MALE' ? 'male' : 'female';
  const points = targets.map(({ year, [key]: target }, index) => {
    if (year <= jumpOffYear) {
      const message = `A life-expectancy target must lie after the jump-off year ${jumpOffYear}, but is for ${year}.`;
      throw invalidInput(['lifeExpectancy', index, 'year'], message);
    }
    const field = ['lifeExpectancy', index, key];
    return {
      year,
      value: elapsedForTarget((elapsed) => lifeExpectancy(after(sex, elapsed), sex), target, field),
    };
  });
  return [{ year: jumpOffYear, value: 0 }, ...points];
}

function unreachedTargets({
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
