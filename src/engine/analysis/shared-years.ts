import type { Projection } from '../projection/projection.ts';
import { invalidInput } from '../user-error.ts';

export type Span = Pick<Projection, 'baseYear' | 'endYear'>;

/** The years that all cover. There must be one. */
export function sharedYears(spans: readonly Span[]): Span {
  const baseYear = Math.max(...spans.map((span) => span.baseYear));
  const endYear = Math.min(...spans.map((span) => span.endYear));
  if (baseYear <= endYear) return { baseYear, endYear };
  throw invalidInput(
    [],
    `The scenarios share no year: one ends in ${endYear}, and another starts in ${baseYear}.`,
  );
}

export function checkSharedYear(spans: readonly Span[], year: number): void {
  const { baseYear, endYear } = sharedYears(spans);
  if (Number.isInteger(year) && year >= baseYear && year <= endYear) return;
  throw invalidInput(
    ['year'],
    `The scenarios share the years ${baseYear} to ${endYear}, but year is ${year}.`,
  );
}
