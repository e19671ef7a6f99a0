import type { Series } from '../indicators/indicator.ts';

export interface Envelope {
  readonly min: Series;
  readonly max: Series;
}

/** The lowest and highest defined value in each year, of series that cover the same years. */
export function envelope(all: readonly Series[]): Envelope {
  const { unit, years } = all[0];
  const bound = (choose: (...values: number[]) => number): Series => ({
    unit,
    years,
    values: years.map((_, index) => {
      const defined = all.map(({ values }) => values[index]).filter((value) => value !== null);
      return defined.length === 0 ? null : choose(...defined);
    }),
  });
  return { min: bound(Math.min), max: bound(Math.max) };
}
