import type { ColumnRole, DecimalMark } from '../common/file-input.ts';
import { quote, type Unreadable } from '../common/unreadable.ts';
import type { Facts } from '../labels/facts.ts';
import { type Cells, cellsOf } from './cells.ts';

export type FileFormat =
  | 'CSV'
  | 'GENESIS_TABLE'
  | 'GENESIS_FLAT'
  | 'HMD_TEXT'
  | 'EUROSTAT_SDMX_CSV'
  | 'EUROSTAT_TSV'
  | 'JSON_STAT'
  | 'WPP_CSV'
  | 'PC_AXIS'
  | 'XLSX'
  | 'XLS';

export interface Column extends Cells {
  /** Its headings, from the top down. */
  readonly labels: readonly string[];
  /** What hints say that they mean. */
  readonly meant?: readonly string[];
  /** Set on each part of a column whose labels were taken apart. */
  readonly isPart?: boolean;
  /** As a spreadsheet shows it. Absent where the file has no such column. */
  readonly letter?: string;
  /** Set where the format fixes it. */
  readonly role?: ColumnRole;
  /** What the format says about a column of values, instead of its headings. */
  readonly facts?: Facts;
  /** The label that the format declares to be the sum of the others. */
  readonly total?: string;
  /** Whether a cell's number format does the scaling, so that its value is in persons or per person. */
  readonly isScaled?: (row: number) => boolean;
}

/** A row as the file has it, and what it was taken for. */
export interface ShownRow {
  readonly number: number;
  readonly role: 'TITLE' | 'HEADING' | 'FIGURES' | 'OTHER';
  readonly cells: readonly string[];
}

/** What every reader returns: one table with its titles, not yet understood. */
export interface Frame {
  readonly format: FileFormat;
  readonly sheet?: string;
  readonly titles: readonly string[];
  readonly footnotes?: readonly string[];
  readonly columns: readonly Column[];
  readonly rowCount: number;
  /** Where a row is in the file, such as "row 12". */
  readonly rowName: (row: number) => string;
  /** What the format states about all values, as a title would. */
  readonly facts?: Facts;
  /** What is usual in the format, unless the table or a hint says otherwise. */
  readonly presumed?: Facts;
  /** The publisher and its licence, where the layout shows them. */
  readonly credit?: string;
  readonly decimalMark?: DecimalMark;
  readonly delimiter?: string;
  readonly isEncodingGuessed?: boolean;
  /** The rows at the table's start and end. Absent in a cube. */
  readonly excerpt?: () => readonly ShownRow[];
  /** The first row of figures that `lastRow` cuts off. */
  readonly cutRow?: number;
  /** Why its cells cannot be trusted to stand under their headings. */
  readonly fault?: Unreadable;
}

export function headingOf(column: Column): string {
  return [...new Set(column.labels)].join(' ') || (column.letter ?? '');
}

export function columnName(column: Column): string {
  const heading = column.labels.length > 0 ? quote(headingOf(column)) : '';
  if (!column.letter) return heading;
  return heading ? `column ${column.letter} (${heading})` : `column ${column.letter}`;
}

export function placeOf(frame: Frame, row: number, column: Column): string {
  const place = [frame.sheet && `sheet ${quote(frame.sheet)}`, frame.rowName(row), columnName(column)];
  return `In ${place.filter(Boolean).join(', ')}`;
}

export function letterOf(index: number): string {
  return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** The name by which a hint finds this column and no other. */
export function hintNameOf({ columns }: Frame, column: Column): string {
  const name = headingOf(column);
  const isShared = columns.some((other) => other.letter !== column.letter && other.labels.includes(name));
  return (isShared && column.letter) || name;
}

export function allRows({ rowCount }: Frame): Uint32Array {
  const rows = new Uint32Array(rowCount);
  for (let row = 0; row < rowCount; row++) rows[row] = row;
  return rows;
}

export function withRows(frame: Frame, rows: Uint32Array): Frame {
  if (rows.length === frame.rowCount) return frame;
  const columns = frame.columns.map(({ isScaled, ...column }) => ({
    ...column,
    ...cellsOf(rows.length, (row) => column.at(rows[row])),
    isScaled: isScaled && ((row: number) => isScaled(rows[row])),
  }));
  return { ...frame, columns, rowCount: rows.length, rowName: (row) => frame.rowName(rows[row]) };
}
