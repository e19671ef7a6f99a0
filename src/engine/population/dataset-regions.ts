import { memoizeFor } from '../core/memoize.ts';
import type { Sex } from '../core/sexes.ts';
import { findTable, isPerPerson, sumTables } from '../data/find-table.ts';
import type { AgeTable, Measure, ObservedData } from '../data/observed-data.ts';
import { placeTables } from '../data/places.ts';
import { checkChoice, chosenZones, type SubpopulationChoice } from './parts.ts';
import { type Territory, territoryOf } from './territory.ts';

/** Every zone that the dataset has a table of, in any year. */
export const datasetTerritory = memoizeFor<ObservedData, void, Territory>((data) =>
  territoryOf([...new Set(data.tables.flatMap(({ region }) => region ?? []))], data),
);

/** One region's or nationality's table. Persons are summed over the parts; rates are only given as published. */
export function subpopulationTable(
  data: ObservedData,
  { measure, year, sex, ...choice }: { measure: Measure; year: number; sex: Sex } & SubpopulationChoice,
): AgeTable | undefined {
  checkChoice(choice);
  const territory = datasetTerritory(data);
  const zones = chosenZones(territory, choice)?.map((zone) => territory.zones[zone]);
  const nationality = choice.nationality ?? undefined;
  if (!zones && !nationality) return findTable(data, measure, year, sex);
  const tables = placeTables(data, measure, year)({ zones: zones ?? [], isWhole: !zones, nationality }, sex);
  if (tables.length === 1) return tables[0];
  return isPerPerson(measure) ? undefined : sumTables(tables);
}
