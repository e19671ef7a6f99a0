import { memoize } from '../../engine/core/index.ts';
import type { Hints } from '../common/file-input.ts';
import { checkCount, MAX_BLOCKS } from '../common/file-limits.ts';
import { isWordedAge, parseAge } from '../labels/age.ts';
import { kindNamed } from '../labels/column-kind.ts';
import { isFigure, isNumeric } from '../labels/number.ts';
import { isSexLabel } from '../labels/people.ts';
import { parseTime } from '../labels/time.ts';
import { fold } from '../words/fold.ts';
import type { Cell } from './cells.ts';
import { letterOf } from './frame.ts';
import { headingRowsOf } from './read-head.ts';
import { hasFigures, isCutTitle, listsAges, listsYears, numbersColumns } from './row-kinds.ts';
import { filledCells, type Row, type Rows } from './sheet.ts';

/** Where one table stands on a sheet. Rows are counted from 0. */
export interface Block {
  readonly titles: readonly number[];
  readonly headings: readonly number[];
  readonly body: readonly number[];
  /** Rows within the body that hold a label for the rows below them. */
  readonly sections: readonly number[];
  /** The labels of the rows stand to the left of it. */
  readonly valueColumn: number;
  /** The row that numbers the columns. */
  readonly numbering?: number;
}

/** What the first row of figures shows about a table. */
interface Shape {
  readonly row: number;
  readonly ageColumn?: number;
  readonly valueColumn: number;
  readonly isWide: boolean;
}

/** So many rising numbers are ages, even where figures are expected. */
const SURE_RUN = 5;

/** The tables on a sheet, from the top down. */
export function findBlocks(rows: Rows, hints: Hints): Block[] {
  if (hints.headingRows)
    return [
      hintedBlock(
        rows,
        hints.headingRows.map((number) => number - 1),
        hints,
      ),
    ];
  const blocks: Block[] = [];
  let hasAges = false;
  for (let from = 0, first; (first = firstFigures(rows, from)) !== undefined;) {
    const shape = shapeOf(rows, from, first, hints);
    const above = filledRows(rows, from, first);
    const numbering = above.find((index) => numbersColumns(rows.at(index)));
    const texts = above.filter((index) => index !== numbering);
    const headings = headingRowsOf(rows, texts, shape.valueColumn, (row) => opensSection(row, shape));
    const start = headings.length > 0 ? Math.max(...headings, numbering ?? 0) + 1 : first;
    const { body, sections } = followBody(rows, start, shape, rows.at(headings.at(-1) ?? -1));
    const titles = texts.filter((index) => index < start && !headings.includes(index));
    blocks.push({ titles, headings, body, sections, valueColumn: shape.valueColumn, numbering });
    checkCount('tables on one sheet', blocks.length, MAX_BLOCKS);
    hasAges ||= shape.ageColumn !== undefined || headings.some((index) => listsAges(rows.at(index)));
    from = Math.max(first, body.at(-1) ?? 0) + 1;
  }
  const plain = hasAges ? undefined : plainBlock(rows, hints, blocks.length === 0);
  return plain ? [plain] : blocks;
}

function filledRows(rows: Rows, from: number, end: number): number[] {
  const filled: number[] = [];
  for (let index = from; index < end; index++)
    if (rows.at(index).some((cell) => cell !== '')) filled.push(index);
  return filled;
}

/** Rows of figures are rare above a table, so the search for its headings need not go far. */
const MAX_ROWS_ABOVE = 200;

function firstFigures(rows: Rows, from: number): number | undefined {
  for (let index = from; index < rows.length; index++) {
    const row = rows.at(index);
    if (!hasFigures(row) || isCutTitle(row)) continue;
    // Under the heading "Age", 0 is the row's label, and the 1 and 2 beside it are figures.
    const isUnderAges = rows
      .at(index - 1)
      .some((cell, column) => kindNamed(cell) === 'AGE' && parseAge(row[column] ?? ''));
    if (!headsColumns(rows, index, isUnderAges)) return index;
  }
  return undefined;
}

function headsColumns(rows: Rows, index: number, areFiguresExpected: boolean): boolean {
  const [row, next] = [rows.at(index), rows.at(index + 1)];
  const below = hasFigures(next) ? [next, rows.at(index + 2)].filter(hasFigures) : [];
  return (
    listsYears(row, below) ||
    listsAges(row, areFiguresExpected ? SURE_RUN : undefined) ||
    numbersColumns(row, next)
  );
}

function shapeOf(rows: Rows, from: number, first: number, hints: Hints): Shape {
  const row = rows.at(first);
  const mapped = hints.columns?.find(({ role }) => role === 'AGE')?.column;
  const namesAge = (cell: Cell, column: number): boolean =>
    mapped ? [fold(cell), fold(letterOf(column))].includes(fold(mapped)) : kindNamed(cell) === 'AGE';
  const above = rows
    .slice(Math.max(from, first - MAX_ROWS_ABOVE), first)
    .filter((one) => filledCells(one).length > 1);
  const isAcross = above.some((one) => listsAges(one));
  const named = isAcross
    ? -1
    : (above.map((one) => one.findIndex(namesAge)).findLast((column) => column >= 0) ?? -1);
  const worded = rows
    .slice(first, first + 3)
    .map((one) => one.findIndex((cell) => isWordedAge(parseAge(cell))));
  const ageColumn = [named, ...(isAcross ? [] : worded)].find((column) => column >= 0);
  const isLabel = (cell: Cell, column: number): boolean =>
    column < row.findLastIndex(isNumeric) && !isFigure(cell) && String(cell).length > 2;
  const valueColumn = (ageColumn ?? Math.max(0, row.findLastIndex(isLabel))) + 1;
  return { row: first, ageColumn, valueColumn, isWide: filledCells(row.slice(valueColumn)).length > 1 };
}

/** A year or sex in the middle of a row of its own holds for the rows below it. */
function opensSection(row: Row, { isWide }: Shape): boolean {
  const [cell, other] = filledCells(row);
  return isWide && other === undefined && (isSexLabel(cell) || parseTime(cell) !== undefined);
}

/** Follows a table down to the sheet's end, or to the headings of the next table. */
function followBody(rows: Rows, from: number, shape: Shape, heading: Row): Pick<Block, 'body' | 'sections'> {
  const { ageColumn = -1, valueColumn } = shape;
  const isAge = memoize((cell: Cell) => typeof parseAge(cell) === 'object');
  const [body, sections] = [[] as number[], [] as number[]];
  const continues = (row: Row, index: number): boolean => {
    if (index === shape.row) return true;
    // After a gap, "1" and a text is a footnote.
    if (isAge(row[ageColumn] ?? ''))
      return body.at(-1) === index - 1 || filledCells(row).length < 2 || hasFigures(row);
    // Figures that we cannot read must be asked about, and not end the table.
    const mayBeFigures =
      body.at(-1) === index - 1 &&
      row[0] !== '' &&
      row.slice(valueColumn).some((cell) => /^\d/.test(String(cell)));
    if (index < shape.row || !(hasFigures(row) || mayBeFigures) || isCutTitle(row)) return false;
    const isAlike = (cell: Cell, column: number): boolean => cell === (row[column] ?? '');
    if (
      heading.slice(valueColumn).some(isNumeric) &&
      heading.every((cell, column) => column < valueColumn || isAlike(cell, column))
    )
      return false;
    const mayHead = body.at(-1) !== index - 1 || heading.slice(0, valueColumn).every(isAlike);
    return !(mayHead && headsColumns(rows, index, true));
  };
  for (let index = from; index < rows.length; index++) {
    const row = rows.at(index);
    if (continues(row, index)) {
      body.push(index);
      continue;
    }
    const cells = filledCells(row);
    if (cells.length === 0) continue;
    const isInStub = row.findLastIndex((cell) => cell !== '') < valueColumn;
    const isSection = isInStub
      ? cells.length <= 2
      : cells.length === 1 && (shape.isWide || opensSection(row, { ...shape, isWide: true }));
    if (isSection) sections.push(index);
    else if (index > shape.row) break;
  }
  return { body, sections };
}

/** One table, under the headings that a hint names. */
function hintedBlock(rows: Rows, headings: readonly number[], hints: Hints): Block {
  const start = Math.max(-1, ...headings) + 1;
  const below = filledRows(rows, start, rows.length);
  const shape = shapeOf(
    rows,
    headings[0] ?? 0,
    below.find((index) => hasFigures(rows.at(index))) ?? start,
    hints,
  );
  const last = below.findLast((index) => hasFigures(rows.at(index))) ?? rows.length;
  const isRepeated = (row: Row): boolean => headings.some((index) => rows.at(index).join() === row.join());
  const isBody = (row: Row): boolean =>
    filledCells(row).length > 1 ||
    hasFigures(row) ||
    typeof parseAge(row[shape.ageColumn ?? -1] ?? '') === 'object';
  const own = below.filter((index) => index <= last && !isRepeated(rows.at(index)));
  return {
    titles: filledRows(rows, 0, Math.min(start, ...headings)),
    headings,
    body: own.filter((index) => isBody(rows.at(index))),
    sections: own.filter((index) => !isBody(rows.at(index))),
    valueColumn: shape.valueColumn,
  };
}

/** A table of zones need have no figures: one row of headings, and everything below it. */
function plainBlock(rows: Rows, hints: Hints, isAnyWelcome: boolean): Block | undefined {
  const filled = filledRows(rows, 0, rows.length);
  const full = filled.slice(0, MAX_ROWS_ABOVE).filter((index) => filledCells(rows.at(index)).length > 1);
  const namesZones = (cell: Cell): boolean =>
    kindNamed(cell) === 'REGION' ||
    Boolean(hints.columns?.some(({ column, role }) => column === cell && role === 'REGION'));
  const namesFigures = (cell: Cell): boolean =>
    ['YEAR', 'SEX'].includes(kindNamed(cell) ?? '') || /\d{4}/.test(String(cell));
  const isHeading = (row: Row): boolean =>
    row.some(namesZones) && !row.some(namesFigures) && !row.slice(1, row.findLastIndex(Boolean)).includes('');
  const named = full.find((index) => isHeading(rows.at(index)));
  const top = named ?? (isAnyWelcome ? (full[0] ?? rows.length) : undefined);
  if (top === undefined) return undefined;
  const [titles, body] = [filled.filter((index) => index < top), filled.filter((index) => index > top)];
  return { titles, headings: top < rows.length ? [top] : [], body, sections: [], valueColumn: 1 };
}
