import { memoize } from '../../engine/core/index.ts';
import { parseAge } from '../labels/age.ts';
import { headingFacts } from '../labels/facts.ts';
import { isNumeric } from '../labels/number.ts';
import { hasFigure, type Start } from './find-start.ts';
import type { Cell, Column } from './frame.ts';
import { isSectionLabel, isSexLabel } from './read-head.ts';
import { filledCells, type Row } from './sheet.ts';

export interface Body {
  /** Positions in the sheet of the rows that hold figures. */
  readonly rows: readonly number[];
  /** The labels that stand on rows of their own, as further columns. */
  readonly sections: readonly Column[];
  /** The first row after the last figures. */
  readonly end: number;
}

/** Follows a table down to the sheet's end, or to the headings of the next table. */
export function readBody(sheetRows: readonly Row[], from: number, start: Start): Body {
  const { ageColumn, valueColumn } = start;
  const isAge = memoize((cell: Cell) => typeof parseAge(cell) === 'object');
  const holdsFigures = (row: Row): boolean => {
    if (ageColumn === undefined) return row.slice(valueColumn).some(isNumeric) || hasFigure(row, -1);
    return isAge(row[ageColumn] ?? '') || hasFigure(row, ageColumn) || isTotalRow(row, ageColumn);
  };
  const rows: number[] = [];
  const current: Record<string, string>[] = [];
  let labels: Record<string, string> = {};
  for (let index = from; index < sheetRows.length; index++) {
    const row = sheetRows[index];
    const stub = ageColumn === undefined ? '' : (row[ageColumn] ?? '');
    if (!isAge(stub) && isSexLabel(stub) && row.some(isNumeric)) {
      // The row that opens a sex's section holds its total.
      labels = { ...labels, sex: String(stub) };
      continue;
    }
    if (holdsFigures(row)) {
      rows.push(index);
      current.push(labels);
      continue;
    }
    const cells = filledCells(row);
    if (cells.length === 0) continue;
    const isInStub = row.findLastIndex((cell) => cell !== '') < Math.max(1, valueColumn);
    const isSection = isInStub ? !isRepeatedHeading(cells) : cells.length === 1 && isSectionLabel(cells[0]);
    if (!isSection) break;
    const text = cells.join(' ');
    labels = { ...labels, [sectionName(text)]: text };
  }
  // Whatever comes before the sections of both sexes is their total.
  const hasBothSexes = new Set(current.map(({ sex }) => sex)).size > 2;
  const sections = Object.keys(current.at(-1) ?? {}).map((name) => ({
    labels: [name],
    at: (row: number) => current[row][name] ?? (name === 'sex' && hasBothSexes ? 'total' : ''),
  }));
  return { rows, sections, end: (rows.at(-1) ?? from) + 1 };
}

function isTotalRow(row: Row, ageColumn: number): boolean {
  return parseAge(row[ageColumn] ?? '') !== undefined && row.some(isNumeric);
}

function isRepeatedHeading(cells: readonly Cell[]): boolean {
  return cells.length > 2;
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
