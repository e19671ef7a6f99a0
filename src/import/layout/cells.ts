/** Text is trimmed, and an empty cell is ''. Only typed formats hold numbers. */
export type Cell = string | number;

/** A column's cells. Each different one is kept once, so that it needs to be understood only once. */
export interface Cells {
  /** In the order of their first rows. */
  readonly values: readonly Cell[];
  /** Each row's position in `values`. */
  readonly codes: Uint32Array;
  readonly at: (row: number) => Cell;
}

/** Takes a column's cells from the top down. The rows above the first that it is given are empty. */
export class CellsBuilder {
  private readonly known = new Map<Cell, number>();
  private readonly codes: Uint32Array;
  private previous?: Cell;

  constructor(rowCount: number) {
    this.codes = new Uint32Array(rowCount);
  }

  set(row: number, cell: Cell): void {
    if (row > 0 && this.known.size === 0) this.known.set('', 0);
    this.codes[row] = cell === this.previous ? this.codes[row - 1] : numbered(this.known, cell);
    this.previous = cell;
  }

  build(): Cells {
    const [values, { codes }] = [[...this.known.keys()], this];
    return { values, codes, at: (row) => values[codes[row]] ?? '' };
  }
}

export function cellsOf(rowCount: number, cellAt: (row: number) => Cell): Cells {
  const builder = new CellsBuilder(rowCount);
  for (let row = 0; row < rowCount; row++) builder.set(row, cellAt(row));
  return builder.build();
}

export function mapCells({ values, codes }: Cells, change: (cell: Cell) => Cell): Cells {
  const changed = values.map(change);
  return cellsOf(codes.length, (row) => changed[codes[row]]);
}

/** The first row of each different cell among `rows`. */
export function firstRows({ values, codes }: Cells, rows: Uint32Array): number[] {
  const [isSeen, firsts] = [new Uint8Array(values.length), [] as number[]];
  for (let index = 0; index < rows.length && firsts.length < values.length; index++) {
    if (!isSeen[codes[rows[index]]]) firsts.push(rows[index]);
    isSeen[codes[rows[index]]] = 1;
  }
  return firsts;
}

/** The different texts in these rows, or in all. */
export function distinctTexts(cells: Cells, rows?: Uint32Array): string[] {
  return (rows ? firstRows(cells, rows).map(cells.at) : cells.values)
    .filter((cell) => cell !== '')
    .map(String);
}

/** Enough different texts to tell what a column holds. */
export function sampleOf({ values }: Cells): string[] {
  const SAMPLE = 400;
  return values
    .slice(0, SAMPLE)
    .filter((cell) => cell !== '')
    .map(String);
}

/** For each of `rows`, the number of its group: rows with the same cells in all these columns share one. */
export function groupRows(columns: readonly Cells[], rows: Uint32Array): Uint32Array {
  const groups = new Uint32Array(rows.length);
  let count = 1;
  for (const { values, codes } of columns.filter(({ values }) => values.length > 1)) {
    // A table of all pairs is several times faster than a map, where it is small enough.
    const table =
      count * values.length <= 4 * rows.length ? new Uint32Array(count * values.length) : undefined;
    const map = new Map<number, number>();
    count = 0;
    for (let index = 0; index < rows.length; index++) {
      const pair = groups[index] * values.length + codes[rows[index]];
      groups[index] = table ? (table[pair] ||= ++count) - 1 : numbered(map, pair);
    }
    count += map.size;
  }
  return groups;
}

/** The first row that repeats an earlier one in all these columns, after that earlier one. */
export function firstRepeat(columns: readonly Cells[], rows: Uint32Array): [number, number] | undefined {
  const groups = groupRows(columns, rows);
  // Groups are numbered as they appear, so until the first repeat each row's group is its position.
  const index = groups.findIndex((group, position) => group !== position);
  return index < 0 ? undefined : [rows[groups[index]], rows[index]];
}

/** Whether each cell of `key` goes with one cell of `other`, as a label does with its code. */
export function determines(key: Cells, other: Cells, rows: Uint32Array): boolean {
  const partners = new Uint32Array(key.values.length);
  return rows.every((row) => (partners[key.codes[row]] ||= other.codes[row] + 1) === other.codes[row] + 1);
}

function numbered<Key>(numbers: Map<Key, number>, key: Key): number {
  let number = numbers.get(key);
  if (number === undefined) numbers.set(key, (number = numbers.size));
  return number;
}
