import type { ColumnRole } from '../common/file-input.ts';
import { checkCount, MAX_CELLS, MAX_COLUMNS } from '../common/file-limits.ts';
import type { Cell, Column, Frame } from '../layout/frame.ts';

export interface Dimension {
  readonly name: string;
  readonly labels: readonly string[];
  /** A second name and second labels, which `where` accepts too. */
  readonly id?: string;
  readonly codes?: readonly string[];
  readonly role?: ColumnRole;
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
  const columns = dimensions.flatMap(({ name, labels, id, codes, role }): Column[] => {
    const stride = (remaining /= labels.length);
    const names = id && id !== name ? [id, name] : [name];
    const cycling = (texts: readonly string[]) => (row: number) =>
      texts[Math.floor(row / stride) % labels.length];
    const labelled: Column = { labels: names, role, at: cycling(labels) };
    return codes?.length === labels.length
      ? [labelled, { labels: names, role: 'IGNORE', at: cycling(codes) }]
      : [labelled];
  });
  return {
    columns: [...columns, { labels: ['value'], role: 'VALUE', at: valueAt }],
    rowCount,
    rowName: (row) => `value ${row + 1}`,
    decimalMark: 'POINT',
  };
}
