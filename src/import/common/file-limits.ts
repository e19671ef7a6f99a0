import { type FieldPath, UserError } from '../../engine/core/index.ts';

export const MEGABYTE = 2 ** 20;

/** All files of one import together. */
export const MAX_IMPORT_BYTES = 32 * MEGABYTE;
/** What one workbook or archive unpacks to. */
export const MAX_UNPACKED_BYTES = 64 * MEGABYTE;
export const MAX_FILES = 100;
export const MAX_FILTERS = 100;
export const MAX_LABELS = 2_000;

// A few bytes can declare a vast, empty table, so size alone does not bound the work.
export const MAX_ROWS = 2_000_000;
export const MAX_COLUMNS = 2_000;
export const MAX_CELLS = 20_000_000;
export const MAX_FIGURES = 8_000_000;
export const MAX_LEVELS = 20;
export const MAX_TABLES = 200_000;
/** Of origin and destination, over all years: 400 districts for 12 years. */
export const MAX_PAIRS = 2_000_000;
export const MAX_BLOCKS = 5_000;

/** Offices list a few ages past the engine's last; anything higher is a code or a mistake. */
export const HIGHEST_AGE = 130;
export const LARGEST_FIGURE = 1e13;

export function checkSize(field: FieldPath, subject: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  throw new UserError('LIMIT_EXCEEDED', field, `${subject} more than the limit of ${limit / MEGABYTE} MB.`);
}

export function checkCount(things: string, count: number, limit: number): void {
  if (count <= limit) return;
  throw new UserError('LIMIT_EXCEEDED', [], `It has more than ${limit.toLocaleString('en')} ${things}.`);
}
