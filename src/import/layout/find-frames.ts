import type { Hints } from '../common/file-input.ts';
import { checkCount, MAX_BLOCKS, MAX_CELLS } from '../common/file-limits.ts';
import { unreadable } from '../common/unreadable.ts';
import { parseAge } from '../labels/age.ts';
import { kindNamed } from '../labels/column-kind.ts';
import { isNumeric } from '../labels/number.ts';
import { findStart, type Start } from './find-start.ts';
import { type Column, type Frame, letterOf } from './frame.ts';
import { type Body, readBody } from './read-body.ts';
import { type Head, readHead } from './read-head.ts';
import { filledCells, type Row, type Sheet, textOf } from './sheet.ts';

const MAX_FOOTNOTES = 20;

/** The tables on a sheet, from the top down. */
export function findFrames(given: Sheet, hints: Hints): Frame[] {
  const sheet = { ...given, rows: given.rows.map((row) => (isRule(row) ? [] : row)) };
  const frames: Frame[] = [];
  let from = 0;
  for (let start; (start = findStart(sheet.rows, from, hints));) {
    const head = readHead(sheet.rows, from, start);
    const body = readBody(sheet.rows, head.end, start);
    frames.push(frameOf(sheet, head, body, start));
    checkCount('tables on one sheet', frames.length, MAX_BLOCKS);
    from = Math.max(body.end, start.row + 1);
  }
  const last = frames.pop();
  if (!last) return [plainFrame(sheet, hints)];
  const strayRows = sheet.rows
    .slice(from)
    .flatMap((row, index) => (row.some(isNumeric) ? from + index + 1 : []));
  const footnotes = sheet.rows.slice(from, from + MAX_FOOTNOTES).map(textOf);
  return [...frames, { ...last, strayRows, footnotes }];
}

/** A line drawn with dashes. */
function isRule(row: Row): boolean {
  return row.every((cell) => typeof cell === 'string' && /^[-=_]*$/.test(cell));
}

/** A sheet without ages: one row of headings, and everything below it. */
function plainFrame(sheet: Sheet, hints: Hints): Frame {
  const { rows } = sheet;
  const isFull = (index: number): boolean => filledCells(rows[index]).length > 1;
  const full = [...rows.keys()].filter(isFull);
  const isNamed = (index: number): boolean =>
    rows[index].some((cell) => kindNamed(cell) || hints.columns?.some(({ column }) => column === cell));
  const top = full.slice(0, 20).find(isNamed) ?? full[0] ?? rows.length;
  const head: Head = {
    titles: rows.slice(0, Math.min(top, 20)).map(textOf).filter(Boolean),
    labels: (rows[top] ?? []).map((cell) => (cell === '' ? [] : [String(cell)])),
    end: top + 1,
  };
  const body = [...rows.keys()].filter((index) => index > top && filledCells(rows[index]).length > 0);
  return frameOf(sheet, head, { rows: body, sections: [], end: rows.length });
}

function frameOf(sheet: Sheet, head: Head, body: Body, start?: Start): Frame {
  const rows = body.rows.map((index) => sheet.rows[index]);
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), head.labels.length);
  checkCount('cells', width * rows.length, MAX_CELLS);
  if (start && sheet.delimiter) checkRowLengths(sheet, head, body);

  const columns = Array.from({ length: width }, (_, index): Column => {
    const labels = head.labels[index] ?? [];
    const age =
      start?.agesAcross && index >= start.valueColumn ? labels.map(parseAge).findLast(Boolean) : undefined;
    return {
      labels,
      letter: letterOf(index),
      role: index === start?.ageColumn ? 'AGE' : undefined,
      facts: age && { age },
      at: (row) => rows[row][index] ?? '',
    };
  });
  return {
    format: sheet.format,
    sheet: sheet.name,
    titles: [...(sheet.comments ?? []), ...head.titles],
    columns: [...columns, ...body.sections],
    rowCount: rows.length,
    rowName: (row) => `row ${body.rows[row] + 1}`,
    delimiter: sheet.delimiter,
    doubtfulRows: head.doubtfulRows,
  };
}

/** A cell too many or too few shifts the rest of its row under the wrong headings. */
function checkRowLengths({ rows, delimiter }: Sheet, { labels }: Head, body: Body): void {
  if (labels.length === 0) {
    throw unreadable(`In row ${body.rows[0] + 1}: the figures start with no row of headings above them.`);
  }
  const usual = Math.min(labels.length, rows[body.rows[0]]?.length ?? 0);
  for (const index of body.rows) {
    const row = rows[index];
    const isLong = row.length > labels.length && row.slice(labels.length).some(isNumeric);
    if (!isLong && row.length >= usual) continue;
    const cause =
      isLong && delimiter === ',' ? ' A number with a comma in it must be in quotation marks.' : '';
    const column = letterOf(Math.min(row.length, labels.length));
    throw unreadable(
      `In row ${index + 1}, column ${column}: the row has ${row.length} cells, but there are ${labels.length} headings.${cause}`,
    );
  }
}
