import { type AgeTable, type ObservedData, tablesInYear, yearsOf } from '../../data/observed-data.ts';
import { memoizeFor } from '../../memoize.ts';
import { SEXES } from '../../sex.ts';
import { lastKnownYear } from '../../years.ts';
import { CELL_COUNT, cellOf, type Cells, cellsByGroup, GROUP_LENGTH, NO_CELLS } from '../cells.ts';
import { foreignShareByAge, isPerPerson } from '../pooled-table.ts';
import { bySingleAge } from './by-single-age.ts';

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
