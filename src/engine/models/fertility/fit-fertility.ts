import {
  AGE_COUNT,
  describeYears,
  type FitWindow,
  invalidInput,
  memoizeFor,
  mergeYears,
  sum,
  sumAges,
  type Warning,
  warning,
  yearsInWindow,
} from '../../core/index.ts';
import { fertilityPeriods, type ObservedData, observedFertility } from '../../data/index.ts';
import { firstComponent, type LeeCarterTerms, varianceExplained } from '../common/index.ts';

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
/** Our choice: the share of the last year's births that may lie at ages to which the model gives none. */
const MAX_LOST_SHARE = 0.01;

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
  const last = years.length - 1;
  if (
    sum(terms.b.map(Math.abs)) <= MAX_TOTAL_LOADING &&
    !losesMothers(
      terms,
      surface.map((row) => row[last]),
    )
  ) {
    const { a, b } = terms;
    return { years, totals, firstAge, a, b, varianceExplained: varianceExplained(surface, terms), warnings };
  }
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
    warnings: [...warnings, warning('AGE_PATTERN_HELD', message, { years, patternYear: years[last] })],
  };
});

/** Whether the terms, at the last year's total, give no births at ages that did have them. */
function losesMothers({ a, b }: LeeCarterTerms, lastRates: readonly number[]): boolean {
  const change = sum(lastRates) - sum(a);
  return (
    sum(lastRates.filter((_, index) => a[index] + b[index] * change <= 0)) > MAX_LOST_SHARE * sum(lastRates)
  );
}
