import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import type { z } from 'zod';

/** As far above this file in dist/ as in src/. */
const DATA_DIRECTORY = new URL('../../../data/', import.meta.url);

export type Row = Readonly<Partial<Record<string, string>>>;

export function listDirectory(path: string): string[] {
  return readdirSync(new URL(path, DATA_DIRECTORY))
    .filter((name) => !name.startsWith('.'))
    .sort();
}

export function readJson<Shape>(path: string, shape: z.ZodType<Shape>): Shape {
  const result = shape.safeParse(JSON.parse(readText(path)));
  if (result.success) return result.data;
  throw new Error(`data/${path} is malformed: ${result.error.message}`);
}

export function readRows(path: string): Row[] {
  const [header, ...lines] = parse(readText(path), { skip_empty_lines: true });
  return lines.map((cells) => Object.fromEntries(header.map((column, index) => [column, cells[index]])));
}

export function numberIn(row: Row, column: string): number {
  const value = Number(row[column] || NaN);
  if (Number.isFinite(value)) return value;
  throw new Error(`The built-in data have no number for ${column} in ${JSON.stringify(row)}.`);
}

function readText(path: string): string {
  return readFileSync(new URL(path, DATA_DIRECTORY), 'utf8');
}
