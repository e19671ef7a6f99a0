import { type AgeGrouping, type Pyramid, pyramid } from '../indicators/pyramid.ts';
import type { Projection } from '../projection/projection.ts';
import { checkSharedYear } from './shared-years.ts';

export interface ComparedPyramid {
  readonly pyramid: Pyramid;
  /** This pyramid less the first, cell by cell. */
  readonly difference: Pyramid;
}

export function comparePyramids(
  projections: readonly Projection[],
  year: number,
  grouping: AgeGrouping = {},
): ComparedPyramid[] {
  checkSharedYear(projections, year);
  const pyramids = projections.map((projection) => pyramid(projection, year, grouping));
  const [baseline] = pyramids;
  return pyramids.map((own) => ({
    pyramid: own,
    difference: {
      ...own,
      male: own.male.map((count, index) => count - baseline.male[index]),
      female: own.female.map((count, index) => count - baseline.female[index]),
      total: own.total - baseline.total,
    },
  }));
}
