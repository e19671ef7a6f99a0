import { memoizeFor, type Sex } from '../core/index.ts';
import {
  type AgeTable,
  findTable,
  isPerPerson,
  type Measure,
  type ObservedData,
  placeTables,
  sumTables,
} from '../data/index.ts';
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
