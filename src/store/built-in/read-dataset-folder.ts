import { z } from 'zod';
import type { AgeTable, ObservedData } from '../../engine/data/index.ts';
import { numberIn, readJson, readRows, type Row } from './data-files.ts';

export interface BuiltInDataset {
  readonly id: string;
  readonly name: string;
  readonly source: string;
  readonly data: ObservedData;
}

/** Any further property is passed on, to the dataset's contents or to each of the file's tables. */
const MANIFEST = z.looseObject({
  name: z.string(),
  source: z.string(),
  files: z.array(
    z.looseObject({ file: z.string(), source: z.string().optional(), openGroupShape: z.string().optional() }),
  ),
});

export function readBuiltInDataset(id: string): BuiltInDataset {
  const directory = `datasets/${id}/`;
  const { name, source, files, ...properties } = readJson(`${directory}dataset.json`, MANIFEST);
  const tables = files.flatMap(({ file, source, openGroupShape, ...tableProperties }) => {
    const shapes = openGroupShape ? groupByTable(readRows(directory + openGroupShape)) : undefined;
    return [...groupByTable(readCells(directory + file))].map(([key, rows]) => {
      const shape = shapes?.get(key)?.map((row) => numberIn(row, 'value'));
      return toTable(rows, { ...tableProperties, ...(shape && { openGroupShape: shape }) });
    });
  });
  return { id, name, source, data: { ...properties, tables } };
}

/** A file without an `age` column has a table in each row, and a column for each age. */
function readCells(path: string): Row[] {
  return readRows(path).flatMap((row) => {
    if (row.age !== undefined) return [row];
    const { measure, year, sex, region, nationality } = row;
    const ages = Object.keys(row).filter((column) => /^\d+$/.test(column));
    return ages.map((age) => ({ measure, year, sex, region, nationality, age, value: row[age] }));
  });
}

function groupByTable(rows: readonly Row[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = [row.measure, row.year, row.sex, row.region, row.nationality].join('\n');
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

function toTable(rows: readonly Row[], properties: object): AgeTable {
  const { measure, sex, region, nationality } = rows[0];
  return {
    lastIsOpen: false,
    ...properties,
    ...(measure && { measure }),
    year: numberIn(rows[0], 'year'),
    sex: sex?.toUpperCase(),
    ...(region && { region }),
    ...(nationality && { nationality: nationality.toUpperCase() }),
    ages: rows.map((row) => numberIn(row, 'age')),
    values: Float64Array.from(rows, (row) => numberIn(row, 'value')),
  } as AgeTable;
}
