import { checkInteger, checkLength, checkNumber, type Range, YEARS } from './checks.ts';
import { invalidInput } from './errors.ts';

export interface PathPoint {
  readonly year: number;
  readonly value: number;
}

/** Points sorted by year. */
export type Path = readonly PathPoint[];

const MAX_POINTS = 500;

/** Linear between the points, and flat before the first and after the last. */
export function pathValue(path: Path, year: number): number {
  const next = path.findIndex((point) => point.year > year);
  if (next === 0) return path[0].value;
  if (next === -1) return path[path.length - 1].value;
  return lineThrough(path[next - 1], path[next], year);
}

export function lineThrough(from: PathPoint, to: PathPoint, year: number): number {
  return from.value + ((to.value - from.value) * (year - from.year)) / (to.year - from.year);
}

export function checkedPath(field: string, points: readonly PathPoint[], range: Range): Path {
  if (points.length === 0) throw invalidInput([field], `${field} needs at least one point.`);
  points.forEach((point, index) => checkNumber([field, index, 'value'], point.value, range));
  return sortedByYear(field, points).map(({ year, value }) => ({ year, value }));
}

export function sortedByYear<Point extends { readonly year: number }>(
  field: string,
  points: readonly Point[],
): Point[] {
  checkLength([field], points, MAX_POINTS);
  const seen = new Set<number>();
  points.forEach(({ year }, index) => {
    checkInteger([field, index, 'year'], year, YEARS);
    if (seen.has(year)) throw invalidInput([field, index, 'year'], `${field} gives the year ${year} twice.`);
    seen.add(year);
  });
  return points.toSorted((a, b) => a.year - b.year);
}
