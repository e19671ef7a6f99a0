import { invalidInput, lastKnownYear, memoize, memoizeFor } from '../../core/index.ts';
import {
  type AgeTable,
  cantonTables,
  isPerPerson,
  type Measure,
  type ObservedData,
  tablesByZone,
  tablesOf,
  yearsOf,
} from '../../data/index.ts';
import {
  type ByNationality,
  byNationality,
  type Cells,
  GROUP_LENGTH,
  groupOf,
  GROUPS,
  NO_CELLS,
} from './cell-layout.ts';
import { foreignShares, toCells } from './to-cells.ts';

/** One measure for the whole canton, the last known year held. */
export interface CantonMeasure {
  readonly measure: Measure;
  /** Empty if the dataset lacks the measure, which then is zero. */
  readonly years: readonly number[];
  readonly at: (year: number) => Cells;
  /** What `at` is made from. */
  readonly tablesAt: (year: number) => readonly AgeTable[];
}

/** Only these groups' values of a measure are read, so the others need not be given. */
const NEEDED_CELLS: Partial<Record<Measure, (cell: number) => boolean>> = {
  NATURALISATION_RATE: (cell) => GROUPS[groupOf(cell)].nationality === 'FOREIGN',
  NATIONAL_BIRTH_SHARE: (cell) => groupOf(cell) === GROUPS.length - 1,
};

/** The canton's own tables. Before they start, persons are summed over its zones. */
export const cantonMeasure = memoizeFor((data: ObservedData, measure: Measure): CantonMeasure => {
  const own = yearsOf(data, measure).filter((year) => cantonTables(data, measure, year).length > 0);
  const summed = isPerPerson(measure)
    ? []
    : yearsOf(data, measure).filter((year) => year < (own[0] ?? Infinity));
  const years = [...summed, ...own];
  const placesIn = (year: number): (readonly AgeTable[])[] =>
    own.includes(year)
      ? [cantonTables(data, measure, year)]
      : [...tablesByZone(data, measure, year).values()];
  const read = memoize((year: number): Cells => {
    const places = placesIn(year);
    const cells = places
      .map((tables) => toCells(tables, () => foreignShares(data, year - 1)))
      .reduce((sum, part) => sum.map((value, cell) => value + part[cell]));
    return complete(places.flat(), cells);
  });
  return {
    measure,
    years,
    at: (year) => (years.length > 0 ? read(lastKnownYear(years, year)) : NO_CELLS),
    tablesAt: (year) => placesIn(lastKnownYear(years, year)).flat(),
  };
});

function complete(tables: readonly AgeTable[], cells: Cells): Cells {
  const [{ measure, year }] = tables;
  const isGiven = GROUPS.map(({ sex, nationality }) =>
    tables.some((table) => table.sex === sex && (table.nationality ?? nationality) === nationality),
  );
  return cells.map((value, cell) => {
    if (NEEDED_CELLS[measure]?.(cell) === false) return 0;
    if (isGiven[groupOf(cell)] && !Number.isNaN(value)) return value;
    const { nationality, sex } = GROUPS[groupOf(cell)];
    const message = `The dataset's ${measure} of ${year} has no value for ${nationality} ${sex} at age ${cell % GROUP_LENGTH}.`;
    throw invalidInput([], message);
  });
}

/**
 * For each nationality, a dataset in which its rates stand for the whole population's, so that the
 * ordinary readers serve. Where the measure is not given by nationality, both are the dataset itself.
 */
export const nationalityViews = memoizeFor(
  (data: ObservedData, measure: Measure): ByNationality<ObservedData> => {
    const canton = tablesOf(data, measure).filter(({ region }) => !region);
    return byNationality((wanted) => {
      const own = canton.filter(({ nationality }) => nationality === wanted);
      if (own.length === 0) return data;
      const ownYears = new Set(own.map(({ year }) => year));
      const shared = canton.filter(({ nationality, year }) => !nationality && !ownYears.has(year));
      return { tables: [...shared, ...own.map(({ nationality, ...table }) => table)] };
    });
  },
);
