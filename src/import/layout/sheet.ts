import type { Cell, FileFormat } from './frame.ts';

export type Row = readonly Cell[];

/** A grid as the file has it, with titles, headings and footnotes. */
export interface Sheet {
  readonly format: FileFormat;
  readonly name?: string;
  readonly rows: readonly Row[];
  readonly delimiter?: string;
  /** Lines that start with #. */
  readonly comments?: readonly string[];
}

export function filledCells(row: Row): Cell[] {
  return row.filter((cell) => cell !== '');
}

export function textOf(row: Row): string {
  return filledCells(row).join(' ');
}
