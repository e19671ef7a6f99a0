import { invalidInput } from '../../engine/core/index.ts';
import type { Hints } from '../common/file-input.ts';
import { checkCount, MAX_CELLS } from '../common/file-limits.ts';
import { type Unreadable, unreadable } from '../common/unreadable.ts';
import { parseAge } from '../labels/age.ts';
import { headingFacts } from '../labels/facts.ts';
import { generalMapper } from '../labels/mapping.ts';
import { isNumeric } from '../labels/number.ts';
import { fold } from '../words/fold.ts';
import { type Cells, CellsBuilder, cellsOf } from './cells.ts';
import { type Block, findBlocks } from './find-blocks.ts';
import { type Column, type Frame, letterOf, type ShownRow } from './frame.ts';
import { columnLabels } from './read-head.ts';
import { hasFigures } from './row-kinds.ts';
import { filledCells, type Row, Rows, type Sheet, textOf } from './sheet.ts';

const MAX_TITLES = 200;
const MAX_FOOTNOTES = 20;
const SHOWN_ROWS = { titles: 10, first: 8, last: 3, below: 3 };

/** The tables on a sheet, from the top down. */
export function findFrames(sheet: Sheet, hints: Hints): Frame[] {
  const [end, skipped] = [endOf(sheet.rows, hints), new Set(hints.skipRows)];
  const beyond = hints.headingRows?.find((number) => number > end);
  if (beyond && sheet.name === undefined)
    throw invalidInput(
      ['headingRows'],
      `headingRows names row ${beyond}, but the table ends with row ${end}.`,
    );
  const rows = new Rows(end, (index) => {
    const row = sheet.rows.at(index);
    return isRule(row) || (skipped.size > 0 && skipped.has(index + 1)) ? [] : row;
  });
  const blocks = findBlocks(rows, {
    ...hints,
    headingRows: beyond ? null : hints.headingRows?.toSorted((a, b) => a - b),
  });
  let cellCount = 0;
  const frames = blocks.map((block) => {
    const frame = frameOf({ ...sheet, rows }, block, hints, () => excerptOf(sheet.rows, block));
    checkCount('cells', (cellCount += frame.columns.length * frame.rowCount), MAX_CELLS);
    return frame;
  });
  const below = (blocks[blocks.length - 1].body.at(-1) ?? end) + 1;
  const isCut =
    hints.lastRow != null && below === end && !skipped.has(end + 1) && hasFigures(sheet.rows.at(end));
  const footnotes = sheet.rows.slice(below, below + MAX_FOOTNOTES).map(textOf);
  return frames.with(-1, { ...frames[frames.length - 1], footnotes, cutRow: isCut ? end + 1 : undefined });
}

/** The number of the last row that is read. */
function endOf(rows: Rows, { lastRow, endsBefore, headingRows }: Hints): number {
  const top = Math.max(0, ...(headingRows ?? []), endsBefore ? rows.findIndex(hasFigures) + 1 : 0);
  const marked = endsBefore
    ? rows.findIndex((row) => fold(textOf(row)).startsWith(fold(endsBefore)), top)
    : -1;
  return Math.min(lastRow ?? Infinity, marked < 0 ? rows.length : marked);
}

/** A line drawn with dashes. */
function isRule(row: Row): boolean {
  return row.every(
    (cell) => cell === '' || (typeof cell === 'string' && '-=_'.includes(cell[0]) && /^[-=_]*$/.test(cell)),
  );
}

function frameOf(sheet: Sheet, block: Block, hints: Hints, excerpt: Frame['excerpt']): Frame {
  const { rows, isScaled } = sheet;
  const { body } = block;
  const labels = columnLabels(
    block.headings.map((index) => rows.at(index)),
    block.valueColumn,
  );
  const { cells, widths } = columnsOf(rows, body, labels.length);
  const columns = cells.map((own, column): Column => ({
    labels: labels[column] ?? [],
    letter: letterOf(column),
    isScaled: isScaled && ((row) => isScaled(body[row], column)),
    ...own,
  }));
  return {
    format: sheet.format,
    sheet: sheet.name,
    titles: [
      ...(sheet.comments ?? []),
      ...block.titles.slice(0, MAX_TITLES).map((index) => textOf(rows.at(index))),
    ],
    columns: [...columns, ...sectionColumns(rows, block, hints)],
    rowCount: body.length,
    rowName: (row) => `row ${body[row] + 1}`,
    delimiter: sheet.delimiter,
    fault: sheet.delimiter && !hints.headingRows ? unevenRow(sheet, labels.length, body, widths) : undefined,
    excerpt,
  };
}

/** The cells of the rows in `body` by column, and each row's number of cells. */
function columnsOf(
  rows: Rows,
  body: readonly number[],
  headingCount: number,
): { cells: Cells[]; widths: Uint16Array } {
  const [builders, widths] = [[] as CellsBuilder[], new Uint16Array(body.length)];
  const widen = (width: number): void => {
    checkCount('cells', width * body.length, MAX_CELLS);
    while (builders.length < width) builders.push(new CellsBuilder(body.length));
  };
  widen(headingCount);
  body.forEach((index, position) => {
    const row = rows.at(index);
    if (row.length > builders.length) widen(row.length);
    widths[position] = row.length;
    for (let column = 0; column < builders.length; column++)
      builders[column].set(position, row[column] ?? '');
  });
  return { cells: builders.map((builder) => builder.build()), widths };
}

/** The labels that stand on rows of their own, as further columns. */
function sectionColumns(rows: Rows, { body, sections }: Block, hints: Hints): Column[] {
  const meaningOf = generalMapper(hints);
  const openers = sections
    .filter((index) => index < body[body.length - 1])
    .map((index) => {
      const text = textOf(rows.at(index));
      const { text: meant, isRegion } = meaningOf(text);
      return { index, text, name: isRegion ? 'region' : sectionName(meant) };
    });
  return [...new Set(openers.map(({ name }) => name))].map((name) => {
    const own = openers.filter((opener) => opener.name === name);
    // Whatever comes before the sections of both sexes is their total.
    const before = name === 'sex' && new Set(own.map(({ text }) => text)).size > 1 ? 'total' : '';
    let passed = 0;
    const labelAt = (row: number): string => {
      while (own[passed]?.index < body[row]) passed++;
      return own[passed - 1]?.text ?? before;
    };
    return { labels: [name], ...cellsOf(body.length, labelAt) };
  });
}

function sectionName(text: string): string {
  const SHORT = 30;
  const { time, sex, nationality, measure } = text.length <= SHORT ? headingFacts(text) : {};
  if (time) return 'year';
  if (sex) return 'sex';
  if (nationality) return 'nationality';
  if (measure) return 'measure';
  return parseAge(text) === 'TOTAL' ? 'sex' : 'section';
}

/** A cell too many or too few shifts the rest of its row under the wrong headings. */
function unevenRow(
  { rows, delimiter }: Sheet,
  width: number,
  body: readonly number[],
  widths: Uint16Array,
): Unreadable | undefined {
  if (body.length === 0) return undefined;
  if (width === 0) {
    const found = `In row ${body[0] + 1}: the figures start with no row of headings above them.`;
    return unreadable(found, undefined, { hints: ['headingRows', 'skipRows'] });
  }
  const usual = Math.min(width, widths[0]);
  const isLong = (row: Row): boolean => row.slice(width).some(isNumeric);
  const index = body.find(
    (one, position) => widths[position] < usual || (widths[position] > width && isLong(rows.at(one))),
  );
  if (index === undefined) return undefined;
  const row = rows.at(index);
  const cause =
    isLong(row) && delimiter === ',' ? ' A number with a comma in it must be in quotation marks.' : '';
  return unreadable(
    `In row ${index + 1}, column ${letterOf(Math.min(row.length, width))}: the row has ${row.length} cells, but there are ${width} headings.${cause}`,
    undefined,
    { hints: ['skipRows', 'endsBefore', 'headingRows', 'delimiter'] },
  );
}

function excerptOf(rows: Rows, { titles, headings, body }: Block): ShownRow[] {
  const span = (from: number, end: number): number[] =>
    Array.from(
      { length: Math.max(0, Math.min(end, rows.length, from + MAX_TITLES) - from) },
      (_, step) => from + step,
    );
  const [first, last] = [body.slice(0, SHOWN_ROWS.first), body.slice(-SHOWN_ROWS.last)];
  const top = titles.slice(-SHOWN_ROWS.titles)[0] ?? headings[0] ?? first[0] ?? 0;
  const end = (last.at(-1) ?? headings.at(-1) ?? top) + 1 + SHOWN_ROWS.below;
  const roles = { TITLE: titles, HEADING: headings, FIGURES: [...first, ...last] };
  const roleOf = (index: number): ShownRow['role'] =>
    (Object.keys(roles) as (keyof typeof roles)[]).find((role) => roles[role].includes(index)) ?? 'OTHER';
  return [...new Set([...span(top, (first.at(-1) ?? end) + 1), ...span(last[0] ?? end, end)])]
    .filter((index) => filledCells(rows.at(index)).length > 0)
    .map((index) => ({ number: index + 1, role: roleOf(index), cells: rows.at(index).map(String) }));
}
