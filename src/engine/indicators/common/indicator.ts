import { memoizeFor, type Warning, yearsFromTo } from '../../core/index.ts';
import { type Projection, subpopulation, type SubpopulationChoice } from '../../population/index.ts';

export type Unit =
  'PERSONS' | 'YEARS' | 'BIRTHS_PER_WOMAN' | 'PER_100' | 'PER_1000' | 'FRACTION' | 'CURRENCY';

/** One number a year, for projections, regions, comparisons and simulated paths alike. */
export interface Indicator {
  readonly unit: Unit;
  /** A flow has no value in the base year. */
  readonly isFlow?: boolean;
  /** About its own options, such as a pension system's rules. A projection has its own. */
  readonly warnings?: readonly Warning[];
  /** Null where undefined, as for a ratio over nobody. */
  readonly valueAt: (projection: Projection, year: number) => number | null;
}

export interface Series {
  readonly unit: Unit;
  readonly years: readonly number[];
  readonly values: readonly (number | null)[];
  /** Those of its indicator. */
  readonly warnings?: readonly Warning[];
}

export function seriesOf(projection: Projection, { unit, isFlow, valueAt, warnings }: Indicator): Series {
  const years = yearsFromTo(projection.baseYear + (isFlow ? 1 : 0), projection.endYear);
  const values = years.map((year) => valueAt(projection, year));
  return { unit, years, values, ...(warnings && { warnings }) };
}

export function valueInYear({ years, values }: Series, year: number): number | null {
  return values[years.indexOf(year)] ?? null;
}

/** Null over nobody, and over so few that the quotient overflows. */
export function ratio(numerator: number, denominator: number): number | null {
  const quotient = numerator / denominator;
  return Number.isFinite(quotient) ? quotient : null;
}

/** Lets comparisons, the solver and whatever else reads an indicator address a region or a nationality. */
export function ofSubpopulation(indicator: Indicator, choice: SubpopulationChoice): Indicator {
  if (Object.values(choice).every((value) => value == null)) return indicator;
  const chosen = memoizeFor<Projection, void, Projection>((whole) => subpopulation(whole, choice));
  return { ...indicator, valueAt: (projection, year) => indicator.valueAt(chosen(projection), year) };
}
