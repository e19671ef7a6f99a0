import { parseAge } from '../labels/age.ts';
import { kindNamed } from '../labels/column-kind.ts';
import { headingFacts } from '../labels/facts.ts';
import { fold } from '../labels/fold.ts';
import { isFigure, isNumeric } from '../labels/number.ts';
import { sexIn } from '../labels/people.ts';
import { parseTime } from '../labels/time.ts';
import type { Start } from './find-start.ts';
import type { Cell } from './frame.ts';
import { filledCells, type Row, textOf } from './sheet.ts';

export interface Head {
  readonly titles: readonly string[];
  /** Each column's headings, from the top down. */
  readonly labels: readonly (readonly string[])[];
  /** The first row below the headings. */
  readonly end: number;
  /** Rows among the headings that may be figures whose age could not be read. The first row is 1. */
  readonly doubtfulRows?: readonly number[];
}

/** Splits the rows above a table's figures into titles and headings. */
export function readHead(rows: readonly Row[], from: number, start: Start): Head {
  const isWide = filledCells(rows[start.row]?.slice(start.valueColumn) ?? []).length > 1;
  const isHeading = (row: Row): boolean => {
    const cells = filledCells(row);
    if (cells.length !== 1) return cells.length > 1;
    return row.indexOf(cells[0]) >= start.valueColumn && !(isWide && isSectionLabel(cells[0]));
  };
  const above = rows.slice(from, start.row);
  const lowest = above.findLastIndex(isHeading);
  let top = Math.max(0, lowest);
  // Upper headings leave the first column empty or name it; a title that fell into cells does neither.
  for (let index = lowest - 1; index >= 0; index--) {
    const row = above[index];
    if (filledCells(row).length === 0) continue;
    // Set apart, a name and one value are a fact about the whole table, as in "Sex: Males".
    const isFact = filledCells(row).length === 2 && filledCells(above[index + 1]).length === 0;
    const namesColumns = isHeading(row) && (kindNamed(row[0]) ? !isFact : filledCells(row).every(isSexLabel));
    if (row[0] !== '' && !namesColumns) break;
    top = index;
  }
  const headings = above.slice(top, lowest + 1).filter((row) => filledCells(row).length > 0);
  const titles = [...above.slice(0, lowest < 0 ? undefined : top), ...headings.filter(isUnitRow)];
  return {
    titles: titles.map(textOf).filter(Boolean),
    labels: columnLabels(
      headings.filter((row) => !isUnitRow(row)),
      start.valueColumn,
    ),
    end: lowest < 0 ? start.row : from + lowest + 1,
    doubtfulRows: above.flatMap((row, index) =>
      index > top && looksLikeFigures(row, start) ? from + index + 1 : [],
    ),
  };
}

/** Such a row may also number or code the columns, so it cannot be refused. */
function looksLikeFigures(row: Row, { ageColumn, valueColumn }: Start): boolean {
  const stub = ageColumn === undefined ? '' : (row[ageColumn] ?? '');
  if (stub === '' || parseAge(stub) || kindNamed(stub) || isSexLabel(stub)) return false;
  const values = filledCells(row.slice(valueColumn));
  return values.every(isFigure) && values.some((cell) => isNumeric(cell) && !parseTime(cell));
}

/** "In thousands", printed once across all columns. */
function isUnitRow(row: Row): boolean {
  const [cell, other] = filledCells(row);
  const { unit, measure, sex } = other === undefined ? headingFacts(String(cell)) : {};
  return Boolean(unit) && unit !== 'PERCENT' && !measure && !sex;
}

/** A year or sex on a row of its own, which holds for the rows below it. */
export function isSectionLabel(cell: Cell): boolean {
  return Boolean(parseTime(cell) ?? sexIn(fold(cell)));
}

export function isSexLabel(cell: Cell): boolean {
  const folded = fold(cell);
  return Boolean(sexIn(folded)) && folded.split(' ').length <= 2;
}

/** An upper heading spans the empty cells to its right, as far as the heading above it does. */
function columnLabels(headings: readonly Row[], valueColumn: number): string[][] {
  const width = Math.max(0, ...headings.map((row) => row.findLastIndex((cell) => cell !== '') + 1));
  let spanning: string[] = [];
  return Array.from({ length: width }, (_, column) => {
    const own = headings.map((row) => String(row[column] ?? ''));
    if (column < valueColumn) {
      // A sex above the ages heads the whole of their table.
      spanning = own.map((label) => (isSexLabel(label) ? label : ''));
      return own.filter(Boolean);
    }
    const changed = own.findIndex((label, level) => label !== '' && label !== spanning[level]);
    spanning = own.map((label, level) => {
      const inherits = level < headings.length - 1 && (changed < 0 || level < changed);
      return label || (inherits ? (spanning[level] ?? '') : '');
    });
    return spanning.filter(Boolean);
  });
}
