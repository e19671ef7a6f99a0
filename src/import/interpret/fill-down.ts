import { kindNamed } from '../labels/column-kind.ts';
import { isFigure } from '../labels/number.ts';
import { parseTime } from '../labels/time.ts';
import { cellsOf } from '../layout/cells.ts';
import type { Column, Frame } from '../layout/frame.ts';

/** Offices print a label only on the first row of its block. A stray empty cell is no such block. */
export function fillDown(frame: Frame): Frame {
  return { ...frame, columns: frame.columns.map((column) => (hasBlocks(column) ? filled(column) : column)) };
}

function hasBlocks({ role, letter, labels, values, codes, at }: Column): boolean {
  const empty = values.indexOf('');
  if (role === 'VALUE' || !letter || empty < 1) return false;
  const isLabel = ['AGE', 'SEX', 'REGION'].includes(kindNamed(labels.at(-1) ?? '') ?? '');
  const mayBeFigures =
    isFigure(at(0)) && !isLabel && !(parseTime(at(0)) && labels.every((label) => !/\d/.test(label)));
  return !mayBeFigures && codes.filter((code) => code !== empty).length <= codes.length / 2;
}

function filled(column: Column): Column {
  let label = column.at(0);
  return {
    ...column,
    ...cellsOf(column.codes.length, (row) => (label = column.at(row) === '' ? label : column.at(row))),
  };
}
