import type { ColumnRole } from '../common/file-input.ts';
import { checkCount, MAX_CELLS, MAX_COLUMNS } from '../common/file-limits.ts';
import { type Cell, type Cells, cellsOf } from '../layout/cells.ts';
import type { Column, Frame } from '../layout/frame.ts';

export interface Dimension {
  readonly name: string;
  readonly labels: readonly string[];
  /** A second name and second labels, which `where` accepts too. */
  readonly id?: string;
  readonly codes?: readonly string[];
  readonly role?: ColumnRole;
  /** The label that stands for the sum of the others. */
  readonly total?: string;
}

export function cubeSize(dimensions: readonly Dimension[]): number {
  checkCount('dimensions', dimensions.length, MAX_COLUMNS);
  const size = dimensions.reduce((product, { labels }) => product * labels.length, 1);
  checkCount('cells', size * dimensions.length, MAX_CELLS);
  return size;
}

/** A cube as a long table with a row for each cell. The last dimension changes fastest. */
export function cubeTable(
  dimensions: readonly Dimension[],
  valueAt: (index: number) => Cell,
): Pick<Frame, 'columns' | 'rowCount' | 'rowName' | 'decimalMark'> {
  const rowCount = cubeSize(dimensions);
  let remaining = rowCount;
  const columns = dimensions.flatMap(({ name, labels, id, codes, role, total }): Column[] => {
    const stride = (remaining /= labels.length);
    const names = id && id !== name ? [id, name] : [name];
    const cycling = (texts: readonly string[]): Cells =>
      cellsOf(rowCount, (row) => texts[Math.floor(row / stride) % labels.length]);
    const labelled: Column = { labels: names, role, total, ...cycling(labels) };
    return codes?.length === labels.length
      ? [labelled, { labels: names, role: 'IGNORE', ...cycling(codes) }]
      : [labelled];
  });
  return {
    columns: [...columns, { labels: ['value'], role: 'VALUE', ...cellsOf(rowCount, valueAt) }],
    rowCount,
    rowName: (row) => `value ${row + 1}`,
    decimalMark: 'POINT',
  };
}
