import type { AgeTable, ObservedData } from '../../src/engine/data/index.ts';
import { readBuiltInDataset } from '../../src/store/built-in/read-dataset-folder.ts';

const ZONES_PER_DISTRICT = 6;

/** The invented canton with its six zones, and their four years of history, repeated in differing sizes. */
export function manyZones(count: number): ObservedData {
  const { tables, hierarchy } = readBuiltInDataset('demo-canton').data;
  const originals = hierarchy?.zones.map(({ name }) => name) ?? [];
  const names = Array.from({ length: count }, (_, zone) => `Zone ${zone + 1}`);
  const scaled = (table: AgeTable, factor: number): AgeTable => ({
    ...table,
    values: table.values.map((value) => value * factor),
  });
  const zones = names.flatMap((region, zone) =>
    tables
      .filter((table) => table.region === originals[zone % originals.length])
      .map((table) => ({ ...scaled(table, 0.5 + (Math.floor(zone / originals.length) % 5) / 4), region })),
  );
  const canton = tables
    .filter(({ region }) => !region)
    .map((table) =>
      table.measure.endsWith('IMMIGRATION') ? scaled(table, count / originals.length) : table,
    );
  return {
    tables: [...canton, ...zones],
    hierarchy: {
      levels: ['district'],
      zones: names.map((name, zone) => ({
        name,
        regions: [`District ${Math.floor(zone / ZONES_PER_DISTRICT) + 1}`],
      })),
    },
  };
}
