import { ratio, type Series, valueInYear } from './indicator.ts';

export interface ComparedSeries {
  readonly series: Series;
  readonly difference: Series;
  readonly relativeDifference: Series;
}

/** Each series over the years that all cover, beside its gap to the first. */
export function compareSeries(all: readonly Series[]): ComparedSeries[] {
  const years = all[0].years.filter((year) => all.every((series) => series.years.includes(year)));
  const baseline = years.map((year) => valueInYear(all[0], year));
  return all.map((series) => {
    const values = years.map((year) => valueInYear(series, year));
    const gaps = (measure: (gap: number, base: number) => number | null): (number | null)[] =>
      values.map((value, index) => {
        const base = baseline[index];
        return value === null || base === null ? null : measure(value - base, base);
      });
    return {
      series: { unit: series.unit, years, values },
      difference: { unit: series.unit, years, values: gaps((gap) => gap) },
      relativeDifference: {
        unit: 'FRACTION',
        years,
        values: gaps((gap, base) => ratio(gap, Math.abs(base))),
      },
    };
  });
}
