import {
  type AgeVector,
  describeYears,
  invalidInput,
  memoizeFor,
  mixVectors,
  type WithWarnings,
} from '../core/index.ts';
import { ratesFromBirths, withClosedEnd, withoutBlankEnds } from './births.ts';
import { checkTableUnits } from './check-units.ts';
import { requireTable } from './find-table.ts';
import {
  type AgeTable,
  coveredYears,
  neighboursOf,
  type ObservedData,
  type Period,
  periodOf,
  periodsOf,
} from './observed-data.ts';
import { eventsByAge } from './single-ages.ts';

function hasRates(data: ObservedData): boolean {
  return periodsOf(data, 'FERTILITY_RATE').size > 0;
}

/** The period behind each year with a table of its own: of rates or, in a dataset without any, of births. */
export function fertilityPeriods(data: ObservedData): ReadonlyMap<number, Period> {
  if (hasRates(data)) return periodsOf(data, 'FERTILITY_RATE');
  return new Map([...ratesFromBirths(data)].map(([year, { value }]) => [year, periodOf(value)]));
}

/** Every year that a table covers, also within a longer period. */
export const fertilityYears = memoizeFor<ObservedData, void, readonly number[]>((data) =>
  coveredYears(fertilityPeriods(data).values()),
);

/** A year's births per woman, by her age on 31 December. Rates are linear between the middles of periods. */
export const observedFertility = memoizeFor((data: ObservedData, year: number): WithWarnings<AgeVector> => {
  const periods = fertilityPeriods(data);
  if (periods.has(year) || !fertilityYears(data).includes(year)) return publishedFertility(data, year);
  const { before, after, weightOfAfter } = neighboursOf(periods, year);
  const [from, to] = [publishedFertility(data, before), publishedFertility(data, after)];
  return {
    value: mixVectors(from.value, to.value, weightOfAfter),
    warnings: [...from.warnings, ...to.warnings],
  };
});

const publishedFertility = memoizeFor((data: ObservedData, year: number): WithWarnings<AgeVector> => {
  const rates = rateTable(data, year);
  checkTableUnits(rates.value);
  const fertile = withoutBlankEnds(withClosedEnd(rates.value));
  const { value, warnings } = eventsByAge(fertile.value);
  return { value, warnings: [...rates.warnings, ...fertile.warnings, ...warnings] };
});

function rateTable(data: ObservedData, year: number): WithWarnings<AgeTable> {
  if (hasRates(data) || ratesFromBirths(data).size === 0) {
    return { value: requireTable(data, 'FERTILITY_RATE', year, 'FEMALE'), warnings: [] };
  }
  const derived = ratesFromBirths(data).get(year);
  if (derived) return derived;
  const known = describeYears(fertilityYears(data));
  throw invalidInput([], `The dataset has no fertility in ${year}. Its BIRTHS give rates for: ${known}.`);
}
