import { lastKnownYear, memoize, memoizeFor, SEXES } from '../../core/index.ts';
import {
  type AgeTable,
  boundsOf,
  foreignShareByAge,
  isPerPerson,
  lengthOf,
  nationalityYears,
  type ObservedData,
  OPEN_AGE,
  periodOf,
  spreadByStandardProfile,
  tablesInYear,
} from '../../data/index.ts';
import {
  CELL_COUNT,
  cellOf,
  type Cells,
  cellsByGroup,
  closedAtOpenAge,
  GROUP_LENGTH,
  NO_CELLS,
} from './cell-layout.ts';

/**
 * One place's tables of one measure and year. An absent table counts as zero, and a missing value stays
 * NaN. Persons not given by nationality are split by `foreignShares`.
 */
export function toCells(tables: readonly AgeTable[], foreignShares: () => Cells): Cells {
  const cells = new Float64Array(CELL_COUNT);
  for (const sex of SEXES) {
    const [whole, national, foreign] = ([undefined, 'NATIONAL', 'FOREIGN'] as const).map((nationality) => {
      const table = tables.find(
        (candidate) => candidate.sex === sex && candidate.nationality === nationality,
      );
      return table && bySingleAge(table);
    });
    const other = (given: Float64Array | undefined): Float64Array | undefined => {
      if (!whole || isPerPerson(tables[0].measure)) return whole;
      return given && whole.map((count, age) => remainder(count, given[age], tables[0]));
    };
    const firstForeign = cellOf('FOREIGN', sex, 0);
    const foreigners =
      foreign ?? other(national) ?? whole?.map((count, age) => count * foreignShares()[firstForeign + age]);
    cells.set(foreigners ?? [], firstForeign);
    cells.set(national ?? other(foreigners) ?? [], cellOf('NATIONAL', sex, 0));
  }
  return cells;
}

function remainder(whole: number, part: number, { measure }: AgeTable): number {
  return measure.endsWith('NET_MIGRATION') ? whole - part : Math.max(0, whole - part);
}

/** The foreigners' share at each sex and age, in the nearest population that shows it; zero if none does. */
export const foreignShares = memoizeFor((data: ObservedData, year: number): Cells => {
  const years = nationalityYears(data);
  if (years.length === 0) return NO_CELLS;
  const people = tablesInYear(data, 'POPULATION', lastKnownYear(years, year));
  return cellsByGroup(({ sex }) => {
    const shareReaching = foreignShareByAge(people.filter((table) => table.sex === sex));
    return Float64Array.from({ length: GROUP_LENGTH }, (_, age) => shareReaching(age + 1));
  });
});

export function hasSingleAges({ ages }: AgeTable): boolean {
  return ages.length > OPEN_AGE && ages[OPEN_AGE] === OPEN_AGE;
}

/** One year's rates or persons by the age reached in it, up to OPEN_AGE. */
function bySingleAge(table: AgeTable): Float64Array {
  const isRate = isPerPerson(table.measure);
  const isReady = table.ages.length === GROUP_LENGTH && hasSingleAges(table);
  const values = isReady ? table.values : isRate ? ratesByAge(table) : personsByAge(table);
  if (isRate || table.measure === 'POPULATION') return values;
  const yearly = table.period ? values.map((count) => count / lengthOf(periodOf(table))) : values;
  if (!table.byCompletedAge) return yearly;
  // Half of those who move at an age have another birthday before the year ends.
  return yearly.map((count, age) => count / (age === OPEN_AGE ? 1 : 2) + (yearly[age - 1] ?? 0) / 2);
}

function ratesByAge(table: AgeTable): Float64Array {
  const [rates, bounds] = [new Float64Array(GROUP_LENGTH), boundsOf(table)];
  table.values.forEach((rate, index) => rates.fill(rate, bounds[index], bounds[index + 1]));
  return rates;
}

const openGroupShares = memoize((from: number) => closedAtOpenAge(spreadByStandardProfile(1, from)));

/** Evenly within a closed group: a smooth split would cost too much for thousands of zones' tables. */
function personsByAge(table: AgeTable): Float64Array {
  const [persons, bounds] = [new Float64Array(GROUP_LENGTH), boundsOf(table)];
  table.values.forEach((count, index) => {
    const [from, end] = [bounds[index], bounds[index + 1]];
    if (from >= OPEN_AGE) {
      persons[OPEN_AGE] += count;
    } else if (end === Infinity) {
      const shares = openGroupShares(from);
      for (let age = from; age <= OPEN_AGE; age++) persons[age] += count * shares[age];
    } else {
      for (let age = from; age < end; age++) persons[Math.min(age, OPEN_AGE)] += count / (end - from);
    }
  });
  return persons;
}
