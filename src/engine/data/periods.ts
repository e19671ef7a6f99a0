import { memoizeFor } from '../memoize.ts';
import { yearsFromTo } from '../years.ts';
import { type AgeTable, type Measure, type ObservedData, type Period, tablesOf } from './observed-data.ts';

export function periodOf({ year, period }: Pick<AgeTable, 'year' | 'period'>): Period {
  return period ?? { fromYear: year, toYear: year };
}

export function lengthOf({ fromYear, toYear }: Period): number {
  return toYear - fromYear + 1;
}

/** Exact, so half a year off the table's `year` for a period of even length. */
export function middleOf({ fromYear, toYear }: Period): number {
  return (fromYear + toYear) / 2;
}

/** The period of each year under which the measure has tables. */
export const periodsOf = memoizeFor(
  (data: ObservedData, measure: Measure): ReadonlyMap<number, Period> =>
    new Map(tablesOf(data, measure).map((table) => [table.year, periodOf(table)])),
);

/** Sorted. */
export function coveredYears(periods: Iterable<Period>): number[] {
  const years = [...periods].flatMap(({ fromYear, toYear }) => yearsFromTo(fromYear, toYear));
  return [...new Set(years)].sort((a, b) => a - b);
}

export interface Neighbours {
  readonly before: number;
  readonly after: number;
  readonly weightOfAfter: number;
}

/** The published years around `year`, each placed at its period's middle. Outside them, the nearest. */
export function neighboursOf(periods: ReadonlyMap<number, Period>, year: number): Neighbours {
  const points = [...periods]
    .map(([key, period]) => ({ key, at: middleOf(period) }))
    .sort((a, b) => a.at - b.at);
  const before = points.findLast(({ at }) => at <= year) ?? points[0];
  const after = points.find(({ at }) => at >= year) ?? before;
  const weightOfAfter = after.at > before.at ? (year - before.at) / (after.at - before.at) : 0;
  return { before: before.key, after: after.key, weightOfAfter };
}
