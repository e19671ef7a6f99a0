import { checkBounds, checkLength, YEARS } from './checks.ts';

/** Both ends are included. */
export function yearsFromTo(first: number, last: number): number[] {
  const years = [];
  for (let year = first; year <= last; year++) years.push(year);
  return years;
}

/** The observed years that something is fitted to or averaged over. */
export interface FitWindow {
  readonly fromYear: number;
  readonly toYear: number;
  readonly excludeYears?: readonly number[] | null;
}

export function checkWindow(window: FitWindow): void {
  checkBounds(window, ['fromYear', 'toYear'], YEARS);
  checkLength(['excludeYears'], window.excludeYears, YEARS.max - YEARS.min);
}

export function yearsInWindow(years: readonly number[], window: FitWindow): number[] {
  const excluded = new Set(window.excludeYears);
  return years.filter((year) => year >= window.fromYear && year <= window.toYear && !excluded.has(year));
}

/** The latest of the sorted years that is not after `year`, or else the earliest. */
export function lastKnownYear(years: readonly number[], year: number): number {
  return years.findLast((known) => known <= year) ?? years[0];
}

/** Sorted years as text, such as "1990-2000, 2010". */
export function describeYears(years: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const year of years) {
    const run = runs.at(-1);
    if (run?.[1] === year - 1) run[1] = year;
    else runs.push([year, year]);
  }
  return runs.map(([from, to]) => (from === to ? `${from}` : `${from}-${to}`)).join(', ') || 'none';
}
