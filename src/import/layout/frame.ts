import type { ColumnRole, DecimalMark } from '../common/file-input.ts';
import { quote } from '../common/unreadable.ts';
import type { Facts } from '../labels/facts.ts';

/** Text is trimmed, and an empty cell is ''. Only typed formats hold numbers. */
export type Cell = string | number;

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

export interface Column {
  /** Its headings, from the top down. */
  readonly labels: readonly string[];
  /** As a spreadsheet shows it. Absent where the file has no such column. */
  readonly letter?: string;
  /** Set where the format fixes it. */
  readonly role?: ColumnRole;
  /** What the format says about a column of values, instead of its headings. */
  readonly facts?: Facts;
  readonly at: (row: number) => Cell;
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
  readonly decimalMark?: DecimalMark;
  readonly delimiter?: string;
  readonly isEncodingGuessed?: boolean;
  /** Rows with figures that are no part of the table. */
  readonly strayRows?: readonly number[];
  /** Rows with figures that were taken for headings. */
  readonly doubtfulRows?: readonly number[];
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

/** A column's different texts, in the order of their first rows. */
export function distinctTexts(column: Column, rows: Iterable<number>, limit = Infinity): string[] {
  const cells = new Set<Cell>();
  for (const row of rows) if (cells.add(column.at(row)).size > limit) break;
  cells.delete('');
  return [...cells].map(String);
}

export function allRows(frame: Frame): Uint32Array {
  return new Uint32Array(frame.rowCount).map((_, row) => row);
}
