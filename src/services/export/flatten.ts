import type { Cell } from './csv.ts';

/** A longer list of numbers is a model's coefficients by age, which would drown the assumptions. */
const MAX_LISTED_NUMBERS = 30;

/** Each leaf of a JSON value under its dotted path. The points of a path are listed under their years. */
export function flatten(value: unknown, path: readonly string[] = []): [string, Cell][] {
  if (value == null) return [];
  const leaf = (cell: Cell): [string, Cell][] => [[path.join('.'), cell]];
  if (typeof value === 'string' || typeof value === 'number') return leaf(value);
  if (typeof value !== 'object') return leaf(JSON.stringify(value));
  if (!Array.isArray(value)) {
    return Object.entries(value).flatMap(([key, item]) => flatten(item, [...path, key]));
  }
  if (value.length > MAX_LISTED_NUMBERS && typeof value[0] === 'number') {
    return leaf(`${value.length} values, listed in scenario.json`);
  }
  return value.flatMap((item: unknown, index) => {
    if (!isPoint(item)) return flatten(item, [...path, String(index + 1)]);
    const { year, ...values } = item;
    return flatten('value' in values ? values.value : values, [...path, String(year)]);
  });
}

function isPoint(item: unknown): item is { year: number; value?: number } {
  return typeof item === 'object' && item !== null && 'year' in item;
}
