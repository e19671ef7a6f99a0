import { isNumeric } from '../labels/number.ts';
import { parseTime } from '../labels/time.ts';
import type { Column, Frame } from '../layout/frame.ts';

/** Offices print a label only on the first row of its block. A stray empty cell is no such block. */
export function fillDown(frame: Frame): Frame {
  return { ...frame, columns: frame.columns.map((column) => filled(column, frame.rowCount)) };
}

function filled(column: Column, rowCount: number): Column {
  if (column.role === 'AGE' || column.role === 'VALUE' || !column.letter || rowCount < 2) return column;
  if (column.at(0) === '' || column.at(1) !== '') return column;
  const sourceRow = new Uint32Array(rowCount);
  let labelCount = 0;
  for (let row = 0; row < rowCount; row++) {
    const cell = column.at(row);
    if (cell !== '') labelCount++;
    sourceRow[row] = cell === '' ? sourceRow[row - 1] : row;
  }
  const first = column.at(0);
  const mayBeFigures =
    isNumeric(first) && !(parseTime(first) && column.labels.every((label) => !/\d/.test(label)));
  if (labelCount > rowCount / 2 || mayBeFigures) return column;
  return { ...column, at: (row) => column.at(sourceRow[row]) };
}
