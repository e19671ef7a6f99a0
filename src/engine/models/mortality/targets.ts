import {
  type AgeVector,
  type FieldPath,
  findRoot,
  invalidInput,
  lifeExpectancy,
  lineThrough,
  type Path,
  type Sex,
  SEX_KEY,
  sortedByYear,
  type Warning,
  warning,
} from '../../core/index.ts';
import type { Field } from '../common/index.ts';
import type { CommonMortalitySpec } from './mortality-model.ts';

export interface LifeExpectancyTarget {
  readonly year: number;
  readonly male: number;
  readonly female: number;
}

/** A model whose pace can be set by life-expectancy targets. */
export interface PacedSpec extends CommonMortalitySpec {
  readonly lifeExpectancy?: readonly LifeExpectancyTarget[];
}

export const TARGETS_FIELD: Field<readonly LifeExpectancyTarget[]> = { check: checkedTargets };

function checkedTargets(targets: readonly LifeExpectancyTarget[]): LifeExpectancyTarget[] | null {
  if (targets.length === 0) return null;
  return sortedByYear('lifeExpectancy', targets).map(({ year, male, female }) => ({ year, male, female }));
}

/** One sex's q after some years of trend. `elapsedBy` tells how many of them had passed by a calendar year. */
export type Course = (sex: Sex, elapsed: number, elapsedBy: (year: number) => number) => AgeVector;

export function reachedIn(
  year: number,
  sex: Sex,
  course: Course,
  elapsedBy: (year: number) => number,
): AgeVector {
  return course(sex, elapsedBy(year), (by) => elapsedBy(Math.min(by, year)));
}

/** The years of trend that have elapsed at the jump-off and at each target. */
export function paceToTargets(
  targets: readonly LifeExpectancyTarget[],
  jumpOffYear: number,
  sex: Sex,
  course: Course,
): Path {
  const key = SEX_KEY[sex];
  const points = [{ year: jumpOffYear, value: 0 }];
  targets.forEach(({ year, [key]: target }, index) => {
    checkTargetYear(year, index, jumpOffYear);
    const reached = (value: number): number =>
      lifeExpectancy(
        reachedIn(year, sex, course, (by) => pacedElapsed([...points, { year, value }], by)),
        sex,
      );
    points.push({ year, value: elapsedForTarget(reached, target, ['lifeExpectancy', index, key]) });
  });
  return points;
}

export function checkTargetYear(year: number, index: number, jumpOffYear: number): void {
  if (year > jumpOffYear) return;
  const message = `A life-expectancy target must lie after the jump-off year ${jumpOffYear}, but is for ${year}.`;
  throw invalidInput(['lifeExpectancy', index, 'year'], message);
}

export function unreachedTargets({
  lifeExpectancy: targets = [],
  improvementEndYear = Infinity,
}: PacedSpec): Warning[] {
  return targets
    .filter(({ year }) => year > improvementEndYear)
    .map(({ year }) =>
      warning(
        'TARGET_AFTER_IMPROVEMENT_END',
        `Improvement ends in ${improvementEndYear}, so the life-expectancy target for ${year} is not reached.`,
        { improvementEndYear, year },
      ),
    );
}

/** Years of trend, tried outwards from 0 so that the nearest solution is found. */
const SEARCH_STEPS = [25, 50, 100, 200, 300, 400, 500];
const TOLERANCE_IN_YEARS = 1e-10;

/** The years of trend after which life expectancy meets the target. */
export function elapsedForTarget(
  lifeExpectancyAfter: (elapsed: number) => number,
  target: number,
  field: FieldPath,
): number {
  const gap = (elapsed: number): number => lifeExpectancyAfter(elapsed) - target;
  const gapAtStart = gap(0);
  const reached = [gapAtStart + target];
  for (const [index, step] of SEARCH_STEPS.entries()) {
    for (const direction of [1, -1]) {
      const gapThere = gap(direction * step);
      if (gapThere * gapAtStart <= 0) {
        return findRoot(
          gap,
          direction * (SEARCH_STEPS[index - 1] ?? 0),
          direction * step,
          TOLERANCE_IN_YEARS,
        );
      }
      reached.push(gapThere + target);
    }
  }
  // Rounded inwards, so that both ends can be reached.
  const [min, max] = [
    Math.ceil(Math.min(...reached) * 100) / 100,
    Math.floor(Math.max(...reached) * 100) / 100,
  ];
  throw invalidInput(
    field,
    `The trend cannot reach a life expectancy of ${target}. It can reach from ${min} to ${max} years.`,
  );
}

/** Linear between at least two points, with the first and last slope continued outside them. */
export function pacedElapsed(points: Path, year: number): number {
  const next = points.findIndex((point) => point.year > year);
  const to = next === -1 ? points.length - 1 : Math.max(1, next);
  return lineThrough(points[to - 1], points[to], year);
}
