import type { Hints } from '../common/file-input.ts';
import { type AgeRange, isWordedAge, parseAge } from '../labels/age.ts';
import { kindNamed } from '../labels/column-kind.ts';
import { fold } from '../labels/fold.ts';
import { isFigure, isNumeric } from '../labels/number.ts';
import { parseTime } from '../labels/time.ts';
import { type Cell, letterOf } from './frame.ts';
import { filledCells, type Row } from './sheet.ts';

/** Where a table's figures begin. */
export interface Start {
  readonly row: number;
  /** Absent where the ages run across the top, or there are none. */
  readonly ageColumn?: number;
  /** No figures stand to the left of it, unless their headings say so. */
  readonly valueColumn: number;
  readonly agesAcross?: boolean;
}

const MAX_ROWS_ABOVE = 200;

/** Finds a table by its ages, which every table that we read has down its side or across its top. */
export function findStart(rows: readonly Row[], from: number, hints: Hints): Start | undefined {
  const mapped = hints.columns?.find(({ role }) => role === 'AGE')?.column;
  const namesAge = (cell: Cell, column: number): boolean =>
    mapped ? [fold(cell), fold(letterOf(column))].includes(fold(mapped)) : kindNamed(cell) === 'AGE';

  let named = -1;
  for (let index = from, seen = 0; index < rows.length && seen < MAX_ROWS_ABOVE; index++) {
    const row = rows[index];
    const filled = filledCells(row).length;
    if (filled === 0) continue;
    seen++;
    const across = named < 0 || !parseAge(row[named] ?? '') ? firstAgeAcross(row) : -1;
    if (across > 0) return { row: index + 1, valueColumn: across, agesAcross: true };

    const ageColumn = named >= 0 && parseAge(row[named] ?? '') ? named : unnamedAgeColumn(rows, index);
    if (
      ageColumn >= 0 &&
      (ageColumn === named ? filled > 1 || row[named] !== '' : hasFigure(row, ageColumn))
    ) {
      return { row: index, ageColumn, valueColumn: ageColumn + 1 };
    }
    // A title with commas in it also falls into cells, so the lowest heading is the one that counts.
    const heading = filled > 1 || seen > 1 ? row.findIndex(namesAge) : -1;
    if (heading >= 0 && !hasFigure(row.filter(isNumeric), -1)) named = heading;
    else if (
      named >= 0 &&
      (row[named] !== '' || (named > 0 && filled === row.length - 1)) &&
      hasFigure(row.filter(isNumeric), -1)
    ) {
      // Figures under the headings, with an age that we cannot read: the error comes with its place.
      return { row: index, ageColumn: named, valueColumn: named + 1 };
    }
  }
  return undefined;
}

/** Whether the row has a figure that is not a year, and so cannot be a row of headings. */
export function hasFigure(row: Row, except: number): boolean {
  const age = except >= 0 && typeof parseAge(row[except] ?? '') === 'object';
  return row.some((cell, column) => column !== except && isFigure(cell) && (age || !parseTime(cell)));
}

/** Ages in words stand out. Bare numbers count only in a first column that has no heading and rises from 0. */
function unnamedAgeColumn(rows: readonly Row[], index: number): number {
  const row = rows[index];
  const worded = row.findIndex((cell) => isWordedAge(parseAge(cell)));
  if (worded >= 0) return worded;
  const below = rows.slice(index + 1, index + 3);
  if (parseAge(row[0]) && below.length > 0 && below.every((next) => isWordedAge(parseAge(next[0] ?? ''))))
    return 0;
  const above = rows[index - 1] ?? [];
  const isMatrix = above[0] === '' && above.length > 1 && above.slice(1).every((cell) => parseTime(cell));
  return isMatrix && /^(0|1[0-5])$/.test(String(row[0])) ? 0 : -1;
}

/** The column at which a heading row starts to list ages in rising order, or -1. */
function firstAgeAcross(row: Row): number {
  const ages = row.map(parseAge);
  const first = ages.findIndex((age) => typeof age === 'object');
  const ranges = ages.filter((age): age is AgeRange => typeof age === 'object');
  if (first < 1 || ranges.length < 2 || row.slice(0, first).some(isNumeric)) return -1;
  if (row.some((cell, column) => column > first && cell !== '' && !ages[column])) return -1;
  const steps = ranges.slice(1, 5).map((age, index) => age.from - ranges[index].from);
  const isWorded = ranges.filter(isWordedAge).length > 1;
  const isRun = steps.length > 1 && steps.every((step) => [1, 4, 5, 10].includes(step));
  return isWorded || isRun ? first - (ages[first - 1] === 'TOTAL' ? 1 : 0) : -1;
}
