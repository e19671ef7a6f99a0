import { invalidInput } from '../core/index.ts';
import {
  type AgeGrouping,
  type Pyramid,
  pyramid,
  ratio,
  type Series,
  valueInYear,
} from '../indicators/index.ts';
import { type Projection, sharedYears, type Span } from '../population/index.ts';

export function checkSharedYear(spans: readonly Span[], year: number): void {
  const { baseYear, endYear } = sharedYears(spans);
  if (Number.isInteger(year) && year >= baseYear && year <= endYear) return;
  throw invalidInput(
    ['year'],
    `The scenarios share the years ${baseYear} to ${endYear}, but year is ${year}.`,
  );
}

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
      series: { ...series, years, values },
      difference: { ...series, years, values: gaps((gap) => gap) },
      relativeDifference: {
        ...series,
        unit: 'FRACTION',
        years,
        values: gaps((gap, base) => ratio(gap, Math.abs(base))),
      },
    };
  });
}

export interface Envelope {
  readonly min: Series;
  readonly max: Series;
}

/** The lowest and highest defined value in each year, of series that cover the same years. */
export function envelope(all: readonly Series[]): Envelope {
  const { years } = all[0];
  const bound = (choose: (...values: number[]) => number): Series => ({
    ...all[0],
    values: years.map((_, index) => {
      const defined = all.map(({ values }) => values[index]).filter((value) => value !== null);
      return defined.length === 0 ? null : choose(...defined);
    }),
  });
  return { min: bound(Math.min), max: bound(Math.max) };
}

export interface ComparedPyramid {
  readonly pyramid: Pyramid;
  /** This pyramid less the first, cell by cell. */
  readonly difference: Pyramid;
}

export function comparePyramids(
  projections: readonly Projection[],
  year: number,
  grouping: AgeGrouping = {},
): ComparedPyramid[] {
  checkSharedYear(projections, year);
  const pyramids = projections.map((projection) => pyramid(projection, year, grouping));
  const [baseline] = pyramids;
  return pyramids.map((own) => ({
    pyramid: own,
    difference: {
      ...own,
      male: own.male.map((count, index) => count - baseline.male[index]),
      female: own.female.map((count, index) => count - baseline.female[index]),
      total: own.total - baseline.total,
    },
  }));
}
