import type { Cell } from './cells.ts';
import type { FileFormat } from './frame.ts';

export type Row = readonly Cell[];

/** Keeping more rows takes longer than making each of them twice. */
const MOST_ROWS_KEPT = 100_000;

/** A sheet's rows, each made when it is asked for. */
export class Rows {
  private readonly kept: Row[] = [];

  constructor(
    readonly length: number,
    private readonly make: (index: number) => Row,
  ) {}

  /** Empty outside the sheet. */
  at(index: number): Row {
    if (!(index >= 0 && index < this.length)) return [];
    // A copy is kept, or the runtime would take the rows of a later, large file for long-lived too.
    return this.length > MOST_ROWS_KEPT ? this.make(index) : (this.kept[index] ??= this.make(index).slice());
  }

  slice(from: number, end: number): Row[] {
    return Array.from({ length: Math.min(end, this.length) - from }, (_, step) => this.at(from + step));
  }

  findIndex(test: (row: Row) => boolean, from = 0): number {
    for (let index = from; index < this.length; index++) if (test(this.at(index))) return index;
    return -1;
  }
}

/** A grid as the file has it, with titles, headings and footnotes. */
export interface Sheet {
  readonly format: FileFormat;
  readonly name?: string;
  readonly rows: Rows;
  readonly delimiter?: string;
  /** Lines that start with #. */
  readonly comments?: readonly string[];
  /** Whether a cell's number format shows it in per cent or in thousands. */
  readonly isScaled?: (row: number, column: number) => boolean;
}

export function filledCells(row: Row): Cell[] {
  return row.filter((cell) => cell !== '');
}

export function textOf(row: Row): string {
  return filledCells(row).join(' ');
}
