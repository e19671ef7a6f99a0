import { findRoot } from '../numerics/find-root.ts';
import { lineThrough, type Path } from '../path.ts';
import { type FieldPath, invalidInput } from '../user-error.ts';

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
