import type { Notes } from '../common/notes.ts';
import { listOf, quote, unreadable } from '../common/unreadable.ts';
import type { ColumnKind } from '../labels/column-kind.ts';
import { fold, isTotal } from '../labels/fold.ts';
import { isNumeric } from '../labels/number.ts';
import {
  allRows,
  type Column,
  columnName,
  distinctTexts,
  type Frame,
  headingOf,
  placeOf,
} from '../layout/frame.ts';
import { firstRepeat, groupRows } from './group-rows.ts';
import { isCode, type Role } from './roles.ts';

export const KEY_KINDS: readonly ColumnKind[] = [
  'AGE',
  'SEX',
  'YEAR',
  'REGION',
  'NATIONALITY',
  'MEASURE',
  'QUALIFIER',
];

export interface Selection {
  readonly rows: Uint32Array;
  /** Columns whose rows are parts of one figure, to be added up. */
  readonly summed: readonly Column[];
}

/**
 * Deals with the columns that a dataset has no place for, so that each figure is left once: a
 * breakdown gives way to its total, or else is added up, and countries or variants must be chosen.
 */
export function resolveBreakdowns(
  frame: Frame,
  roles: readonly Role[],
  selected: Uint32Array,
  notes: Notes,
): Selection {
  const ofKind = (...kinds: ColumnKind[]): Column[] =>
    roles.filter(({ kind }) => kinds.includes(kind)).map(({ column }) => column);
  const varies = (column: Column): boolean => distinctTexts(column, rows, 1).length > 1;
  const [keys, additive] = [ofKind(...KEY_KINDS), ofKind('SUM', 'BIRTH_YEAR')];
  const summed: Column[] = [];
  let rows = selected;

  const choice = ofKind('CHOICE').find(varies);
  if (choice) {
    const found = `It holds several populations in ${columnName(choice)}: ${listOf(distinctTexts(choice, rows))}.`;
    throw unreadable(`${found} ${howToPick(choice, rows[0])}, or give the column the role REGION.`, 'where');
  }

  const untried = new Set([...additive, ...ofKind('OTHER')]);
  for (let repeat; (repeat = firstRepeat([...keys, ...summed], rows));) {
    const [first, second] = repeat;
    const differing = [...additive, ...ofKind('OTHER')].filter(
      (column) => column.at(first) !== column.at(second),
    );
    const totalled = differing.find((column) => untried.has(column) && totalLabelOf(column, rows));
    const parted = differing.find((column) => additive.includes(column));
    if (totalled) {
      untried.delete(totalled);
      rows = keepTotals(totalled, keys, rows);
      notes.addCase('BREAKDOWN_DROPPED', 'Only the total was read, and not its parts, in', {
        text: columnName(totalled),
        column: headingOf(totalled),
      });
    } else if (parted) {
      summed.push(parted);
      const text = `There is no total in ${columnName(parted)}, so its parts were added up. Check that none is left out`;
      notes.addCase(
        'BREAKDOWN_SUMMED',
        text,
        { text: listOf(distinctTexts(parted, rows)) },
        { column: headingOf(parted) },
      );
    } else throw repeated(frame, repeat, ofKind('AGE')[0], differing[0], rows);
  }

  const isOneFigure = (column: Column): boolean => {
    const cells = distinctTexts(column, allRows(frame), 1);
    return cells.length === 1 && isNumeric(cells[0]) && !isCode(column);
  };
  const ignored = ofKind('OTHER').filter(
    (column) => untried.has(column) && (varies(column) || isOneFigure(column)),
  );
  for (const column of ignored)
    notes.addCase('COLUMN_IGNORED', 'Not understood, and so not read', {
      text: columnName(column),
      column: headingOf(column),
    });
  return { rows, summed };
}

/** The shortest, because "Total" covers "Total married". */
function totalLabelOf(column: Column, rows: Uint32Array): string | undefined {
  const labels = distinctTexts(column, rows).filter((text) => isTotal(fold(text)));
  return labels.sort((a, b) => a.length - b.length)[0];
}

function keepTotals(column: Column, keys: readonly Column[], rows: Uint32Array): Uint32Array {
  const [label, groups] = [totalLabelOf(column, rows), groupRows(keys, rows)];
  const withTotal = new Set(groups.filter((_, index) => column.at(rows[index]) === label));
  return rows.filter((row, index) => column.at(row) === label || !withTotal.has(groups[index]));
}

function repeated(
  frame: Frame,
  [first, second]: [number, number],
  key: Column | undefined,
  differing: Column | undefined,
  rows: Uint32Array,
): Error {
  const found = `${placeOf(frame, second, differing ?? key ?? frame.columns[0])}: the same age, sex and year as in ${frame.rowName(first)} come again.`;
  if (!differing)
    return unreadable(
      `${found} Remove one of the two, or add the column that tells them apart, such as sex or region.`,
    );
  const holds = `The column holds ${listOf(distinctTexts(differing, rows))}.`;
  const mend = `${howToPick(differing, first)}, or give the column a role in \`columns\`: REGION, or SUM to add its rows up.`;
  return unreadable(`${found} ${holds} ${mend}`, 'where');
}

function howToPick(column: Column, row: number): string {
  const name = column.labels.at(-1) ?? headingOf(column);
  return `Pick one with where: [{ column: ${quote(name)}, value: ${quote(column.at(row))} }]`;
}
