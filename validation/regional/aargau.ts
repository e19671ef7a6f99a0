import { parse } from 'csv-parse/sync';
import type { ObservedData } from '../../src/engine/data/index.ts';
import type { Projection } from '../../src/engine/population/index.ts';
import { project, type Settings } from '../../src/engine/projection/index.ts';
import { readDataset } from '../../src/import/read-dataset.ts';

export type Read = (path: string) => Buffer;
export type Row = Record<string, string>;

export const FILES = {
  start2018: 'fso/fso_population_2018.csv',
  parameters2019: 'fso/fso_parameters.csv',
  observed: 'fso/observed_population_2018_2022.csv',
  start2024: 'fso/2025/fso_population_2024_model_start.csv',
  parameters2025: 'fso/2025/fso_parameters.csv',
  zones: 'fso/ag_population_subregional.csv',
  zoneHistory: 'fso/ag_migration_subregional.csv',
};

const imports = new Map<string, Promise<ObservedData>>();

/** Each file through the product's importer, once. */
export async function imported(
  read: Read,
  paths: readonly string[],
  variant = 'reference',
): Promise<ObservedData> {
  const parts = paths.map((name) => {
    const where = name.startsWith('fso/2025/') ? [{ column: 'scen', value: variant }] : undefined;
    const key = JSON.stringify([name, where]);
    const data =
      imports.get(key) ?? readDataset([{ name, bytes: read(name), where }]).then(({ data }) => data);
    imports.set(key, data);
    return data;
  });
  return { tables: (await Promise.all(parts)).flatMap(({ tables }) => tables) };
}

/** The published answers do not pass through the importer. */
export function rowsOf(bytes: Buffer): Row[] {
  return parse(bytes, { columns: true });
}

export function swiss(data: ObservedData, settings: Omit<Settings, 'method' | 'adjustments'>): Projection {
  const [own, migration] = [
    { spec: {}, data },
    { spec: { observed: true }, data },
  ];
  return project({
    ...settings,
    method: 'SWISS',
    adjustments: [],
    data,
    mortality: own,
    fertility: own,
    migration,
  });
}

export function sum(values: Iterable<number>): number {
  return [...values].reduce((total, value) => total + value, 0);
}

export function totalOf(projection: Projection, year: number): number {
  const { MALE, FEMALE } = projection.population(year);
  return sum(MALE) + sum(FEMALE);
}

export function columnTotal(
  rows: readonly Row[],
  column: string,
  where: Record<string, string | number>,
): number {
  const chosen = rows.filter((row) =>
    Object.entries(where).every(([key, value]) => row[key] === String(value)),
  );
  return sum(chosen.map((row) => Number(row[column])));
}
