import { type BySex, type Sex, SEXES } from './sexes.ts';
import { describeYears } from './years.ts';

export interface Cell {
  readonly year: number;
  readonly sex: Sex;
  readonly age: number;
}

const MAX_NAMED = 20;

/** Sorted ages as text, such as "ages 3, 7-9". */
export function describeAges(ages: readonly number[]): string {
  return `${ages.length === 1 ? 'age' : 'ages'} ${describeYears(ages)}`;
}

/** Such as "for MALE at ages 7-9, and for FEMALE at age 8". Empty if there are none. */
export function describeAgesBySex(ages: BySex<readonly number[]>): string {
  return SEXES.flatMap((sex) =>
    ages[sex].length > 0 ? `for ${sex} at ${describeAges(ages[sex])}` : [],
  ).join(', and ');
}

/** Such as "MALE in 2011 at ages 3, 7-9; FEMALE in 2012 at age 8". A long list is cut short. */
export function describeCells(cells: readonly Cell[]): string {
  const years = [...new Set(cells.map(({ year }) => year))].sort((a, b) => a - b);
  const rows = years.flatMap((year) =>
    SEXES.flatMap((sex) => {
      const ages = cells.filter((cell) => cell.year === year && cell.sex === sex).map(({ age }) => age);
      const sorted = [...new Set(ages)].sort((a, b) => a - b);
      return ages.length === 0 ? [] : [`${sex} in ${year} at ${describeAges(sorted)}`];
    }),
  );
  const rest = rows.length > MAX_NAMED ? [`and more in ${rows.length - MAX_NAMED} further tables`] : [];
  return [...rows.slice(0, MAX_NAMED), ...rest].join('; ');
}

/** Names for a message, cut short after a few. */
export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, 8).map((name) => JSON.stringify(name));
  const more = names.length - shown.length;
  return `${shown.join(', ') || 'none'}${more > 0 ? ` and ${more} more` : ''}`;
}
