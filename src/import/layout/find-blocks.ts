import { memoize } from '../../engine/core/index.ts';
import type { Hints } from '../common/file-input.ts';
import { checkCount, MAX_BLOCKS } from '../common/file-limits.ts';
import { isWordedAge, parseAge } from '../labels/age.ts';
import { kindNamed } from '../labels/column-kind.ts';
import { isFigure, isNumeric } from '../labels/number.ts';
import { isSexLabel } from '../labels/people.ts';
import { parseTime } from '../labels/time.ts';
import { fold } from '../words/fold.ts';
import { means } from '../words/lexicon.ts';
import type { Cell } from './cells.ts';
import { letterOf } from './frame.ts';
import { headingRowsOf } from './read-head.ts';
import { hasFigures, headsColumns, listsAges, numbersColumns } from './row-kinds.ts';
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
}

/** What the first row of figures shows about a table. */
interface Shape {
  readonly row: number;
  readonly ageColumn?: number;
  readonly valueColumn: number;
  readonly isWide: boolean;
}

/** The tables on a sheet, from the top down. */
export function findBlocks(rows: Rows, hints: Hints): Block[] {
  if (hints.headingRows)
    return hintedBlocks(
      rows,
      hints.headingRows.map((number) => number - 1),
      hints,
    );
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
    blocks.push({ titles, headings, body, sections, valueColumn: shape.valueColumn });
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

/** A table's headings are never further above it. */
const MAX_ROWS_ABOVE = 200;

function firstFigures(rows: Rows, from: number): number | undefined {
  let above: Row = [];
  for (let index = from; index < rows.length; index++) {
    const row = rows.at(index);
    if (hasFigures(row) && !headsColumns(row, above, figuresBelow(rows, index))) return index;
    if (filledCells(row).length > 1) above = row;
  }
  return undefined;
}

function figuresBelow(rows: Rows, index: number): Row[] {
  return hasFigures(rows.at(index + 1)) ? rows.slice(index + 1, index + 3).filter(hasFigures) : [];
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
    .filter((one) => !listsAges(one))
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
  const isImprint = memoize((cell: Cell) => means(fold(cell).replace(/:$/, ''), 'source', 'imprint'));
  const [body, sections] = [[] as number[], [] as number[]];
  const continues = (row: Row, index: number): boolean => {
    if (index === shape.row) return true;
    // After a gap, "1" and a text is a footnote.
    if (isAge(row[ageColumn] ?? ''))
      return body.at(-1) === index - 1 || filledCells(row).length < 2 || hasFigures(row);
    // Figures that we cannot read must be asked about, and not end the table.
    const isNext = body.at(-1) === index - 1;
    const mayBeFigures =
      isNext && row[0] !== '' && row.slice(valueColumn).some((cell) => /^\d/.test(String(cell)));
    if (index < shape.row || !(hasFigures(row) || mayBeFigures) || isImprint(row[0])) return false;
    const isAlike = (cell: Cell, column: number): boolean => cell === (row[column] ?? '');
    const columns = heading.slice(valueColumn);
    if (columns.some(isNumeric) && columns.every((cell, step) => isAlike(cell, valueColumn + step)))
      return false;
    const mayHead = !isNext || heading.slice(0, valueColumn).every(isAlike);
    return !(mayHead && headsColumns(row, heading, figuresBelow(rows, index)));
  };
  /** A remark between two rows whose ages follow on. */
  const isRemark = (index: number): boolean => {
    const [before, after] = [body.at(-1) ?? -1, index + 1].map((one) =>
      parseAge(rows.at(one)[ageColumn] ?? ''),
    );
    const followOn = typeof before === 'object' && typeof after === 'object' && after.from === before.to + 1;
    return followOn && !kindNamed(rows.at(index)[ageColumn] ?? '') && !hasFigures(rows.at(index));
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
    else if (index > shape.row && !isRemark(index)) break;
  }
  return { body, sections };
}

/** The table under the headings that a hint names. Where they come again, further down, another begins. */
function hintedBlocks(rows: Rows, given: readonly number[], hints: Hints): Block[] {
  const [top = 0, lowest = -1] = [given[0], given.at(-1)];
  const below = filledRows(rows, lowest + 1, rows.length);
  const { valueColumn, ageColumn = -1 } = shapeOf(
    rows,
    top,
    below.find((index) => hasFigures(rows.at(index))) ?? lowest + 1,
    hints,
  );
  const heading = given.length > 0 ? rows.at(top) : [];
  const stub = heading.slice(0, valueColumn);
  const isRepeated = (row: Row): boolean =>
    (stub.some(Boolean) ? stub : heading).every((cell, column) => cell === row[column]);
  const starts = [top, ...(heading.length > 0 ? below.filter((index) => isRepeated(rows.at(index))) : [])];
  checkCount('tables on one sheet', starts.length, MAX_BLOCKS);
  const isBody = (index: number): boolean => {
    const row = rows.at(index);
    return (
      filledCells(row).length > 1 || hasFigures(row) || typeof parseAge(row[ageColumn] ?? '') === 'object'
    );
  };
  let from = 0;
  return starts.map((start, position) => {
    const filled = filledRows(rows, start + lowest + 1 - top, starts[position + 1] ?? rows.length);
    const own = filled.slice(0, filled.findLastIndex((index) => hasFigures(rows.at(index))) + 1 || undefined);
    const titles = filledRows(rows, from, start);
    from = (own.at(-1) ?? start) + 1;
    const headings = given.map((index) => index - top + start);
    return {
      titles,
      headings,
      body: own.filter(isBody),
      sections: own.filter((index) => !isBody(index)),
      valueColumn,
    };
  });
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
