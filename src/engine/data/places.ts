import { memoizeFor, type Sex } from '../core/index.ts';
import {
  type AgeTable,
  type Measure,
  type Nationality,
  type ObservedData,
  tablesInYear,
  yearsOf,
} from './observed-data.ts';

export const NATIONALITIES = ['NATIONAL', 'FOREIGN'] as const;

/** The years whose population is given by nationality. */
export const nationalityYears = memoizeFor<ObservedData, void, readonly number[]>((data) =>
  yearsOf(data, 'POPULATION').filter((year) =>
    tablesInYear(data, 'POPULATION', year).some(({ nationality }) => nationality),
  ),
);

interface Places {
  readonly whole: readonly AgeTable[];
  readonly byZone: ReadonlyMap<string, readonly AgeTable[]>;
}

const byPlace = memoizeFor<readonly AgeTable[], void, Places>((tables) => {
  const [whole, byZone] = [[] as AgeTable[], new Map<string, AgeTable[]>()];
  for (const table of tables) {
    if (table.region && !byZone.has(table.region)) byZone.set(table.region, []);
    (table.region ? byZone.get(table.region) : whole)?.push(table);
  }
  return { whole, byZone };
});

/** A year's tables by zone, in the dataset's order. The whole territory's are left out. */
export function tablesByZone(data: ObservedData, measure: Measure, year: number): Places['byZone'] {
  return byPlace(tablesInYear(data, measure, year)).byZone;
}

/** The years whose population is given by zone. */
export function zoneYears(data: ObservedData): number[] {
  return yearsOf(data, 'POPULATION').filter((year) => tablesByZone(data, 'POPULATION', year).size > 0);
}

/** A year's tables for the whole territory. The zones' are left out. */
export function cantonTables(data: ObservedData, measure: Measure, year: number): readonly AgeTable[] {
  return byPlace(tablesInYear(data, measure, year)).whole;
}

/** Some of a territory's people. */
export interface Place {
  /** If empty, all that the data have. */
  readonly zones: readonly string[];
  readonly isWhole: boolean;
  readonly nationality?: Nationality;
}

/** Gives the tables that add up to a place's figure, or none if any of them is absent. */
export function placeTables(
  data: ObservedData,
  measure: Measure,
  year: number,
): (place: Place, sex: Sex) => AgeTable[] {
  const [whole, byZone] = [cantonTables(data, measure, year), tablesByZone(data, measure, year)];
  return ({ zones, isWhole, nationality }, sex) => {
    const published = isWhole ? tablesOfGroup(whole, sex, nationality) : [];
    if (published.length > 0) return published;
    const names = zones.length > 0 ? zones : [...byZone.keys()];
    const parts = names.map((zone) => tablesOfGroup(byZone.get(zone) ?? [], sex, nationality));
    return parts.every((tables) => tables.length > 0) ? parts.flat() : [];
  };
}

function tablesOfGroup(
  tables: readonly AgeTable[],
  sex: Sex,
  nationality: Nationality | undefined,
): AgeTable[] {
  const find = (wanted: Nationality | undefined): AgeTable[] =>
    tables.filter((table) => table.sex === sex && table.nationality === wanted);
  const own = find(nationality);
  if (own.length > 0 || nationality) return own;
  const both = NATIONALITIES.flatMap(find);
  return both.length === NATIONALITIES.length ? both : [];
}
