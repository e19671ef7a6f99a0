import { kindNamed } from '../labels/column-kind.ts';
import { isFigure } from '../labels/number.ts';
import { parseTime } from '../labels/time.ts';
import { cellsOf } from '../layout/cells.ts';
import type { Column, Frame } from '../layout/frame.ts';

/** Offices print a label only on the first row of its block. A stray empty cell is no such block. */
export function fillDown(frame: Frame): Frame {
  return {
    ...frame,
    columns: frame.columns.map((column, index) =>
      hasBlocks(column) ? filled(column, frame.columns.slice(index + 1)) : column,
    ),
  };
}

function hasBlocks({ role, letter, labels, values, codes, at }: Column): boolean {
  const empty = values.indexOf('');
  if (role === 'VALUE' || !letter || empty < 1) return false;
  const isLabel = ['AGE', 'SEX', 'REGION'].includes(kindNamed(labels.at(-1) ?? '') ?? '');
  const mayBeFigures =
    isFigure(at(0)) && !isLabel && !(parseTime(at(0)) && labels.every((label) => !/\d/.test(label)));
  return !mayBeFigures && codes.filter((code) => code !== empty).length <= codes.length / 2;
}

/** A table that stands beside a longer one ends where nothing is left to the right of its labels. */
function filled(column: Column, right: readonly Column[]): Column {
  let label = column.at(0);
  const isOver = (row: number): boolean =>
    column.at(row) === '' &&
    right.length > 0 &&
    right.every((other) => !other.letter || other.at(row) === '');
  return {
    ...column,
    ...cellsOf(column.codes.length, (row) => {
      label = column.at(row) === '' ? label : column.at(row);
      return isOver(row) ? '' : label;
    }),
  };
}
