import { AGE_COUNT, MAX_AGE } from '../core/index.ts';
import type { AgeTable } from './observed-data.ts';

/** Each group's lower bound and then the end of the last, which is Infinity for an open group. */
export function boundsOf({ ages, lastIsOpen, lastAge }: AgeTable): number[] {
  return [...ages, lastIsOpen ? Infinity : (lastAge ?? ages[ages.length - 1]) + 1];
}

/** The years that a yearly rate counts for in each group. An open group counts as one. */
export function widthsOf(table: AgeTable): number[] {
  const bounds = boundsOf(table);
  return table.ages.map((age, index) => (bounds[index + 1] < Infinity ? bounds[index + 1] - age : 1));
}

/** The bounds of the closed groups, as far as the engine's ages reach. */
export function closedBounds(table: AgeTable): number[] {
  return boundsOf(table).filter((bound) => bound <= AGE_COUNT);
}

export function isGrouped(table: AgeTable): boolean {
  return closedBounds(table).some((bound, index, bounds) => bound - bounds[index - 1] > 1);
}

/** Such as "7", "5-9" or "85+". */
export function groupLabel(table: AgeTable, index: number): string {
  const [from, end] = boundsOf(table).slice(index);
  return end === Infinity ? `${from}+` : end === from + 1 ? `${from}` : `${from}-${end - 1}`;
}

/** Tables of counts, summed to the groups that they all can form. Undefined if there are none. */
export function inCommonGroups(tables: readonly AgeTable[]): AgeTable[] | undefined {
  const all = tables.map(boundsOf);
  const bounds = all[0].filter((bound) => all.every((others) => others.includes(bound)));
  if (bounds.length < 2) return undefined;
  const [ages, end] = [bounds.slice(0, -1), bounds[bounds.length - 1]];
  return tables.map((table) => {
    const values = new Float64Array(ages.length);
    table.ages.forEach((age, index) => {
      if (age >= ages[0] && age < end)
        values[ages.findLastIndex((from) => from <= age)] += table.values[index];
    });
    return {
      ...table,
      ages,
      values,
      lastIsOpen: end === Infinity,
      lastAge: end === Infinity ? undefined : end - 1,
    };
  });
}

/** The highest single age, or the first age of an open group. */
export function lastAgeOf(table: AgeTable): number {
  const bounds = boundsOf(table);
  return Math.min(MAX_AGE, table.lastIsOpen ? bounds[bounds.length - 2] : bounds[bounds.length - 1] - 1);
}

export function missingGroups(table: AgeTable): string[] {
  return table.ages.flatMap((_, index) =>
    Number.isNaN(table.values[index]) ? [groupLabel(table, index)] : [],
  );
}
