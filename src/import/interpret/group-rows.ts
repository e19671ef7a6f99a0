import type { Cell, Column } from '../layout/frame.ts';

/** For each of `rows`, the number of its group: rows with the same cells in all these columns share one. */
export function groupRows(columns: readonly Column[], rows: Uint32Array): Uint32Array {
  const groups = new Uint32Array(rows.length);
  for (const column of columns) {
    const [codes, refined] = [new Map<Cell, number>(), new Map<number, number>()];
    const cells = rows.map((row) => numbered(codes, column.at(row)));
    if (codes.size === 1) continue;
    for (let i = 0; i < rows.length; i++) groups[i] = numbered(refined, groups[i] * codes.size + cells[i]);
  }
  return groups;
}

function numbered<Key>(numbers: Map<Key, number>, key: Key): number {
  let number = numbers.get(key);
  if (number === undefined) numbers.set(key, (number = numbers.size));
  return number;
}

/** The first row that repeats an earlier one in all these columns, after that earlier one. */
export function firstRepeat(columns: readonly Column[], rows: Uint32Array): [number, number] | undefined {
  const groups = groupRows(columns, rows);
  // Groups are numbered as they appear, so until the first repeat each row's group is its position.
  const index = groups.findIndex((group, position) => group !== position);
  return index < 0 ? undefined : [rows[groups[index]], rows[index]];
}
