import type { WithWarnings } from '../warning.ts';
import { boundsOf } from './age-groups.ts';
import { inYears } from './cells.ts';
import type { AgeTable } from './observed-data.ts';

/** The childbearing ages by convention. Both ends are included. */
export const FERTILE_AGES = { from: 15, to: 49 };

/** A rate for "40+" after "35-39" is per woman aged 40-44, so it counts five times. */
export function withClosedEnd(table: AgeTable): AgeTable {
  if (!table.lastIsOpen || table.ages.length < 2) return table;
  const [before, last] = table.ages.slice(-2);
  return { ...table, lastIsOpen: false, lastAge: last + (last - before) - 1 };
}

/** A table for all ages is often left blank where nobody gives birth. Those cells are not gaps to fill. */
export function withoutBlankEnds(table: AgeTable): WithWarnings<AgeTable> {
  const bounds = boundsOf(table);
  const matters = (value: number, index: number): boolean =>
    value > 0 || (bounds[index + 1] > FERTILE_AGES.from && bounds[index] <= FERTILE_AGES.to);
  const [first, end] = [table.values.findIndex(matters), table.values.findLastIndex(matters) + 1];
  const hasBlanks = table.values.some(
    (value, index) => Number.isNaN(value) && (index < first || index >= end),
  );
  if (first === -1 || !hasBlanks) return { value: table, warnings: [] };
  const [ages, values] = [table.ages.slice(first, end), table.values.subarray(first, end)];
  const lastAge = bounds[end] - 1;
  const message = `${table.measure} has blank cells outside the ages ${ages[0]}-${lastAge}, where nobody is taken to give birth.`;
  return {
    value: { ...table, ages, values, lastAge },
    warnings: [inYears([table.year], { code: 'MISSING_CELLS_FILLED', message })],
  };
}
