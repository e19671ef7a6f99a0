import { type AgeTable, type ObservedData, tablesInYear, yearsOf } from '../../data/observed-data.ts';
import { memoizeFor } from '../../memoize.ts';
import { SEXES } from '../../sex.ts';
import { lastKnownYear } from '../../years.ts';
import { OPEN_AGE } from '../age-reached.ts';
import { CELL_COUNT, cellOf, type Cells, cellsByGroup, GROUP_LENGTH, NO_CELLS } from '../cells.ts';
import { foreignShareByAge, isPerPerson } from '../pooled-table.ts';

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

export function hasSingleAges({ ages }: AgeTable): boolean {
  return ages.length > OPEN_AGE && ages[OPEN_AGE] === OPEN_AGE;
}

/** A group's rate serves each of its ages, and its persons are spread evenly. An open group's stay at its first. */
export function bySingleAge(table: AgeTable): Float64Array {
  const { ages, values, lastIsOpen } = table;
  if (ages.length === GROUP_LENGTH && hasSingleAges(table)) return values;
  const isRate = isPerPerson(table.measure);
  const single = new Float64Array(GROUP_LENGTH);
  ages.forEach((from, index) => {
    const lastWidth = lastIsOpen ? (isRate ? GROUP_LENGTH : 1) : from - (ages[index - 1] ?? from - 1);
    const width = index + 1 < ages.length ? ages[index + 1] - from : lastWidth;
    if (isRate) single.fill(values[index], from, from + width);
    else
      for (let age = from; age < from + width; age++)
        single[Math.min(age, OPEN_AGE)] += values[index] / width;
  });
  return single;
}

/** The years whose population is given by nationality. */
export const nationalityYears = memoizeFor<ObservedData, void, readonly number[]>((data) =>
  yearsOf(data, 'POPULATION').filter((year) =>
    tablesInYear(data, 'POPULATION', year).some(({ nationality }) => nationality),
  ),
);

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
