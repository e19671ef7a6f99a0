import { type AgeRange, isWordedAge, parseAge } from '../labels/age.ts';
import { kindNamed } from '../labels/column-kind.ts';
import { isFigure, isNumeric } from '../labels/number.ts';
import { parseTime } from '../labels/time.ts';
import type { Cell } from './cells.ts';
import { filledCells, type Row } from './sheet.ts';

// A table is found by its figures, which look alike in every language. Three kinds of heading look like them.

/** A lone year opens a section, and a number before a text is a footnote's. */
export function hasFigures(row: Row): boolean {
  const cells = filledCells(row);
  if (cells.length === 1) return row[0] === '' && isNumeric(cells[0]) && !parseTime(cells[0]);
  const [first, ...others] = cells;
  const isAge = (cell: Cell): boolean => /\d/.test(String(cell)) && isWordedAge(parseAge(cell));
  if (others.some(isNumeric)) return true;
  if (cells.length > 1 && isNumeric(first) && others.some(isAge)) return true;
  return others.some(isFigure) && cells.some((cell) => isNumeric(cell) || isAge(cell));
}

/** A title that has "per 1,000" in it falls into cells at that comma. */
export function isCutTitle(row: Row): boolean {
  return row.some((cell, column) => cell === '000' && /\p{L}.*\b10*$/u.test(String(row[column - 1])));
}

/** Whether the row's numbers are years that head columns. `below` are the rows after it. */
export function listsYears(row: Row, below: readonly Row[]): boolean {
  const numbers = [...row.keys()].filter((column) => isNumeric(row[column]));
  if (numbers.length === 0 || !numbers.every((column) => parseTime(row[column]))) return false;
  if (row.some((cell) => isWordedAge(parseAge(cell)))) return false;
  if (row[0] === '' || kindNamed(row[0])) return true;
  const isColumnOfYears = (column: number): boolean =>
    below.length > 0 && below.every((next) => parseTime(next[column] ?? ''));
  return numbers[0] > 0 && !numbers.some(isColumnOfYears);
}

/** Whether the row's numbers are ages that head columns. Bare ones must make a run, of this length at least. */
export function listsAges(row: Row, shortestRun = 3): boolean {
  const ages = row.map(parseAge);
  const first = ages.findIndex((age) => typeof age === 'object');
  const ranges = ages.filter((age): age is AgeRange => typeof age === 'object');
  // 999 is a code for the total.
  const isOtherNumber = (cell: Cell, column: number): boolean =>
    isNumeric(cell) && !ages[column] && Number(cell) !== 999;
  if (first < 0 || row.some(isOtherNumber) || isNumeric(row[0])) return false;
  const steps = ranges.slice(1, 5).map((age, index) => age.from - ranges[index].from);
  if (ranges.filter(isWordedAge).length > 1)
    return steps.filter((step) => step > 0).length > steps.length / 2;
  const isRun = ranges.length >= shortestRun && steps.every((step) => [1, 4, 5, 10].includes(step));
  return first > 0 && isRun && (ranges[0].isBare === true || ranges[0].to + 1 === ranges[1].from);
}

/** Whether the row numbers the columns from 1. */
export function numbersColumns(row: Row, next: Row = []): boolean {
  const numbers = row.filter(isNumeric);
  const isAge =
    row.some((cell) => isWordedAge(parseAge(cell))) || (Number(row[0]) === 1 && Number(next[0]) === 2);
  return numbers.length > 2 && numbers.every((cell, index) => Number(cell) === index + 1) && !isAge;
}
