import { type AgeRange, isWordedAge, parseAge } from '../labels/age.ts';
import { kindNamed } from '../labels/column-kind.ts';
import { isFigure, isNumeric } from '../labels/number.ts';
import { isSexLabel } from '../labels/people.ts';
import { parseTime } from '../labels/time.ts';
import type { Cell } from './cells.ts';
import { filledCells, type Row } from './sheet.ts';

// A table is found by its figures, which look alike in every language. A few kinds of heading look like them.

/** So many rising numbers are ages under the heading "Age", and so many are ages or years wherever they stand. */
const LIKELY_RUN = 5;
const SURE_RUN = 10;

/** A lone year opens a section, and a number before a text is a footnote's. */
export function hasFigures(row: Row): boolean {
  const cells = filledCells(row);
  if (cells.length < 2) return row[0] === '' && cells.some((cell) => isNumeric(cell) && !parseTime(cell));
  const [first, ...others] = cells;
  if (others.some(isNumeric)) return !isCutTitle(row);
  // Dashes, dots and flagged figures make a row too, but a lone "x" may be a heading, and ": not available" is a legend.
  const last = cells[cells.length - 1];
  if (isFigure(first) && !isNumeric(first)) return false;
  if (isFigure(last) && (isFigure(cells[cells.length - 2]) || !/^[a-z]+$/i.test(String(last)))) return true;
  const isAge = (cell: Cell): boolean => /\d/.test(String(cell)) && isWordedAge(parseAge(cell));
  return isNumeric(first)
    ? others.some((cell) => isAge(cell) || isFigure(cell))
    : cells.some(isAge) && others.some(isFigure);
}

/** A title that has "per 1,000" in it falls into cells at that comma. */
function isCutTitle(row: Row): boolean {
  return row.some((cell, column) => cell === '000' && /\p{L}.*\b10*$/u.test(String(row[column - 1])));
}

/** Whether a row with numbers is a heading. `above` is the row that would otherwise head it, and `below` are the figures after it. */
export function headsColumns(row: Row, above: Row, below: readonly Row[]): boolean {
  const numbers = row.filter(isNumeric).map(Number);
  const isRunOfYears =
    numbers.length >= LIKELY_RUN &&
    numbers.slice(1).every((year, index) => Math.abs(year - numbers[index]) === 1);
  // Luxembourg's deaths look like years too, so what stands below cannot always tell.
  const namesAge = (): boolean => row.some((cell) => kindNamed(cell) === 'AGE');
  if (listsAges(row, SURE_RUN) || (isRunOfYears && (listsYears(row, below) || namesAge()))) return true;
  if (isLabelledUnder(row, above)) return false;
  const isUnderAges = above.some((cell, column) => kindNamed(cell) === 'AGE' && parseAge(row[column] ?? ''));
  const isUnit =
    row[0] === '' && below.length > 0 && filledCells(row).every((cell) => /^1[ .,']?000$/.test(String(cell)));
  return (
    isUnit ||
    listsYears(row, below) ||
    listsAges(row, isUnderAges ? LIKELY_RUN : undefined) ||
    numbersColumns(row, below[0])
  );
}

/** Under complete headings, a row with a label of its own holds figures, whatever they look like. */
function isLabelledUnder(row: Row, above: Row): boolean {
  const stub = row.slice(0, Math.max(0, row.findIndex(isNumeric)));
  const at = stub.findIndex((cell) => cell !== '');
  if (at < 0 || stub.some(kindNamed) || stub[at] === above[at]) return false;
  if (row.findLastIndex(isNumeric) > above.findLastIndex((cell) => cell !== '')) return false;
  // A letter may number the first column.
  const isHeaded = (above[at] !== '' && String(stub[at]).length > 1) || listsAges(above);
  return isHeaded || stub.some((cell) => parseAge(cell) ?? isSexLabel(cell));
}

function listsYears(row: Row, below: readonly Row[]): boolean {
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
  const isLabelled =
    row.some((cell) => !isNumeric(cell) && String(cell).length > 1) ||
    (Number(row[0]) === 1 && Number(next[0]) === 2);
  return numbers.length > 2 && numbers.every((cell, index) => Number(cell) === index + 1) && !isLabelled;
}
