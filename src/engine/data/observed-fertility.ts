import { type AgeVector, mixVectors } from '../ages.ts';
import { memoizeFor } from '../memoize.ts';
import type { WithWarnings } from '../warning.ts';
import { checkTableUnits } from './check-units.ts';
import type { AgeTable, ObservedData } from './observed-data.ts';
import { coveredYears, neighboursOf, periodsOf } from './periods.ts';
import { eventsByAge, requireTable } from './single-ages.ts';

/** Every year that a table covers, also within a longer period. */
export function fertilityYears(data: ObservedData): readonly number[] {
  return coveredYears(periodsOf(data, 'FERTILITY_RATE').values());
}

/** A year's births per woman, by her age on 31 December. Rates are linear between the middles of periods. */
export const observedFertility = memoizeFor((data: ObservedData, year: number): WithWarnings<AgeVector> => {
  const periods = periodsOf(data, 'FERTILITY_RATE');
  if (periods.has(year) || !fertilityYears(data).includes(year)) return publishedFertility(data, year);
  const { before, after, weightOfAfter } = neighboursOf(periods, year);
  const [from, to] = [publishedFertility(data, before), publishedFertility(data, after)];
  return {
    value: mixVectors(from.value, to.value, weightOfAfter),
    warnings: [...from.warnings, ...to.warnings],
  };
});

function publishedFertility(data: ObservedData, year: number): WithWarnings<AgeVector> {
  const table = requireTable(data, 'FERTILITY_RATE', year, 'FEMALE');
  checkTableUnits(table);
  return eventsByAge(withClosedEnd(table));
}

/** A rate for "40+" after "35-39" is per woman aged 40-44, so it counts five times. */
function withClosedEnd(table: AgeTable): AgeTable {
  if (!table.lastIsOpen || table.ages.length < 2) return table;
  const [before, last] = table.ages.slice(-2);
  return { ...table, lastIsOpen: false, lastAge: last + (last - before) - 1 };
}
