import type { AgeTable, Measure, Nationality, ObservedData } from '../../data/observed-data.ts';
import type { Sex } from '../../sex.ts';
import { NATIONALITIES } from '../cells.ts';
import { cantonTables, tablesByZone } from './zone-tables.ts';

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
