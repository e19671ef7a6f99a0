import { z } from 'zod';
import { type BySex, bySex, memoize } from '../../engine/core/index.ts';
import { numberIn, readRows } from './data-files.ts';

const REFERENCE = z.strictObject({
  $coefficients: z.string(),
  column: z.string().default('value'),
  where: z.record(z.string(), z.string()).default({}),
});

const rowsOf = memoize((file: string) => readRows(`coefficients/${file}`));

/** Replaces each `{ "$coefficients": FILE }` within a spec by that file's numbers. */
export function withCoefficients(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withCoefficients);
  if ('$coefficients' in value) return coefficients(REFERENCE.parse(value));
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withCoefficients(inner)]));
}

/** One column in the file's order; for each sex, if the file has that column and `where` leaves it open. */
function coefficients({
  $coefficients: file,
  column,
  where,
}: z.infer<typeof REFERENCE>): number[] | BySex<number[]> {
  const select = (filter: Record<string, string>): number[] => {
    const conditions = Object.entries(filter);
    const rows = rowsOf(file).filter((row) => conditions.every(([key, wanted]) => row[key] === wanted));
    if (rows.length === 0) throw new Error(`${file} has no rows where ${JSON.stringify(filter)}.`);
    return rows.map((row) => numberIn(row, column));
  };
  if (!('sex' in rowsOf(file)[0]) || 'sex' in where) return select(where);
  return bySex((sex) => select({ ...where, sex: sex.toLowerCase() }));
}
