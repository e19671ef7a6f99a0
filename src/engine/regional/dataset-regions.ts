import { type AgeTable, findTable, type Measure, type ObservedData } from '../data/observed-data.ts';
import { memoizeFor } from '../memoize.ts';
import type { Sex } from '../sex.ts';
import { isPerPerson, sumTables } from './pooled-table.ts';
import { checkChoice, type SubpopulationChoice } from './subpopulation.ts';
import { placeTables } from './tables/place-tables.ts';
import { type Territory, territoryOf, zonesOfRegion } from './territory.ts';

/** Every zone that the dataset has a table of, in any year. */
export const datasetTerritory = memoizeFor<ObservedData, void, Territory>((data) =>
  territoryOf([...new Set(data.tables.flatMap(({ region }) => region ?? []))], data.hierarchy),
);

/** One region's or nationality's table. Persons are summed over the parts; rates are only given as published. */
export function subpopulationTable(
  data: ObservedData,
  { measure, year, sex, ...choice }: { measure: Measure; year: number; sex: Sex } & SubpopulationChoice,
): AgeTable | undefined {
  checkChoice(choice);
  const { region, level, nationality } = choice;
  if (region == null && nationality == null) return findTable(data, measure, year, sex);
  const territory = datasetTerritory(data);
  const zones =
    region == null ? [] : zonesOfRegion(territory, { region, level }).map((zone) => territory.zones[zone]);
  const tables = placeTables(
    data,
    measure,
    year,
  )({ zones, isWhole: region == null, nationality: nationality ?? undefined }, sex);
  if (tables.length === 1) return tables[0];
  return isPerPerson(measure) ? undefined : sumTables(tables);
}
