import { AGE_COUNT, sumAges } from '../../core/ages.ts';
import { invalidInput } from '../../core/errors.ts';
import { memoizeFor } from '../../core/memoize.ts';
import { sum } from '../../core/regression.ts';
import { mergeYears, type Warning } from '../../core/warnings.ts';
import { describeYears, type FitWindow, yearsInWindow } from '../../core/years.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { fertilityPeriods, observedFertility } from '../../data/observed-fertility.ts';
import { firstComponent, varianceExplained } from '../common/first-component.ts';

/** The total fertility rate, year by year. */
export interface FertilityHistory {
  readonly years: readonly number[];
  readonly totals: readonly number[];
}

/** F(t) is the observed total. The SVD's own index can miss it widely once births shift between ages. */
export interface FertilityFit extends FertilityHistory {
  readonly firstAge: number;
  readonly a: readonly number[];
  readonly b: readonly number[];
  /** Null where the last year's pattern stands in for the SVD's terms. */
  readonly varianceExplained: number | null;
  readonly warnings: readonly Warning[];
}

const MIN_YEARS = 3;
/** Beyond this sum of |b|, a change in the total moves more births between ages than it adds. */
const MAX_TOTAL_LOADING = 3;

export function observedTotals(data: ObservedData, window: FitWindow): FertilityHistory {
  const published = [...fertilityPeriods(data).keys()].sort((a, b) => a - b);
  const years = yearsInWindow(published, window);
  if (years.length < MIN_YEARS) {
    const message = `The window holds too few years of fertility to fit. The dataset's years are: ${describeYears(published)}.`;
    throw invalidInput([], message);
  }
  return { years, totals: years.map((year) => sumAges(observedFertility(data, year).value)) };
}

/**
 * Fits f(x, t) = a(x) + b(x) (F(t) - the sum of a), not in logs. Lee (1993), "Modeling and
 * forecasting the time series of US fertility".
 */
export const fitFertility = memoizeFor((window: FitWindow, data: ObservedData): FertilityFit => {
  const { years, totals } = observedTotals(data, window);
  const observed = years.map((year) => observedFertility(data, year));
  const allAges = Array.from({ length: AGE_COUNT }, (_, age) => observed.map(({ value }) => value[age]));
  const hasBirths = allAges.map((row) => sum(row) > 0);
  const firstAge = hasBirths.indexOf(true);
  if (firstAge === -1) throw invalidInput([], 'There are no births in the window.');
  const surface = allAges.slice(firstAge, hasBirths.lastIndexOf(true) + 1);
  const warnings = mergeYears(observed.flatMap(({ warnings }) => warnings));
  const terms = firstComponent(surface);
  if (sum(terms.b.map(Math.abs)) <= MAX_TOTAL_LOADING) {
    const { a, b } = terms;
    return { years, totals, firstAge, a, b, varianceExplained: varianceExplained(surface, terms), warnings };
  }
  const last = years.length - 1;
  if (totals[last] === 0) throw invalidInput([], `There are no births in ${years[last]}.`);
  const a = surface.map((row) => row[last]);
  const message = `In ${describeYears(years)} births mainly moved between ages, which one index of their level cannot describe. The model scales the age pattern of ${years[last]} instead.`;
  return {
    years,
    totals,
    firstAge,
    a,
    b: a.map((rate) => rate / totals[last]),
    varianceExplained: null,
    warnings: [...warnings, { code: 'AGE_PATTERN_HELD', message }],
  };
});
