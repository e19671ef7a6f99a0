import { type Sex, SEXES } from '../sex.ts';
import type { Warning } from '../warning.ts';
import { describeYears } from '../years.ts';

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

interface YearWarning extends Warning {
  readonly text: string;
  readonly years: readonly number[];
}

/** Says which years a warning is about, in a way that `mergeYears` can combine. */
export function inYears<W extends Warning>(years: readonly number[], warning: W): W & YearWarning {
  const message = `${warning.message} ${years.length === 1 ? 'Year' : 'Years'}: ${describeYears(years)}.`;
  return { ...warning, text: warning.message, years, message };
}

/** One warning for all the years that it applies to, instead of one for each. */
export function mergeYears(warnings: readonly Warning[]): Warning[] {
  const merged = new Map<string, Warning | YearWarning>();
  for (const warning of warnings as readonly (Warning | YearWarning)[]) {
    if (!('years' in warning)) {
      merged.set(warning.message, warning);
      continue;
    }
    const earlier = merged.get(warning.text);
    const years = [...new Set([...(earlier && 'years' in earlier ? earlier.years : []), ...warning.years])];
    years.sort((a, b) => a - b);
    merged.set(warning.text, inYears(years, { ...warning, message: warning.text }));
  }
  return [...merged.values()];
}
