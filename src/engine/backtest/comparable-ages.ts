import { MAX_AGE } from '../ages.ts';
import { boundsOf } from '../data/age-groups.ts';
import type { AgeTable } from '../data/observed-data.ts';
import type { AgeGroup } from '../indicators/pyramid.ts';

/** A table that reaches beyond this age leaves nobody out, even without an open group. */
const CENTENARIANS = 100;

function coveredBounds(table: AgeTable): number[] {
  const bounds = boundsOf(table);
  return bounds[bounds.length - 1] > CENTENARIANS ? bounds.with(-1, Infinity) : bounds;
}

/**
 * The groups nearest to `wanted` that every table can form, so that no observed figure is split by a
 * guess. `lastAge` is the projection's, which stands for all who are older.
 */
export function comparableGroups(
  wanted: readonly AgeGroup[],
  tables: readonly AgeTable[],
  lastAge: number,
): AgeGroup[] {
  const layouts = [...new Map(tables.map(coveredBounds).map((bounds) => [bounds.join(), bounds])).values()];
  const ends = (bounds: readonly number[]): number[] => [bounds[0], bounds[bounds.length - 1]];
  const allows = (bounds: readonly number[], age: number): boolean =>
    age < bounds[0] || age > bounds[bounds.length - 1] || bounds.includes(age);
  const starts = [...new Set([...wanted.map(({ fromAge }) => fromAge), ...layouts.flatMap(ends)])]
    .filter((age) => age <= lastAge && layouts.every((bounds) => allows(bounds, age)))
    .sort((a, b) => a - b);
  return starts.map((fromAge, index) => {
    if (index === starts.length - 1) return { fromAge, toAge: MAX_AGE, label: `${fromAge}+` };
    const toAge = starts[index + 1] - 1;
    return { fromAge, toAge, label: toAge === fromAge ? `${fromAge}` : `${fromAge}-${toAge}` };
  });
}

/** The tables' persons in each group. NaN where a table lacks a value or does not cover the group. */
export function sumInGroups(tables: readonly AgeTable[], groups: readonly AgeGroup[]): Float64Array {
  const sums = new Float64Array(groups.length).fill(tables.length > 0 ? 0 : NaN);
  for (const table of tables) {
    const bounds = coveredBounds(table);
    let row = 0;
    groups.forEach(({ fromAge, toAge }, index) => {
      const end = toAge === MAX_AGE ? Infinity : toAge + 1;
      if (fromAge < bounds[0] || end > bounds[bounds.length - 1]) sums[index] = NaN;
      while (table.ages[row] < end) sums[index] += table.values[row++];
    });
  }
  return sums;
}
