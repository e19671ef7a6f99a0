import { type ColumnFilter, HEADINGS } from '../common/file-input.ts';
import { listOf, NothingToRead, quote } from '../common/unreadable.ts';
import { distinctTexts } from '../layout/cells.ts';
import { allRows, type Column, columnName, type Frame } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { columnsCalled, listColumns } from './find-column.ts';
import type { Role } from './roles.ts';

/** The rows that `where` picks. Filters on one column are alternatives. */
export function selectRows(frame: Frame, filters: readonly ColumnFilter[]): Uint32Array {
  let rows = allRows(frame);
  for (const name of new Set(filters.map(({ column }) => column))) {
    const wanted = filters.filter(({ column }) => column === name).map(({ value }) => value);
    const matches = wanted.map((value) => findCells(frame, name, value));
    rows = rows.filter((row) => matches.some(({ column, isWanted }) => isWanted[column.codes[row]]));
  }
  if (rows.length === 0 && filters.length > 0)
    throw new NothingToRead('No row meets all of `where`.', 'where');
  return rows;
}

function findCells(frame: Frame, name: string, value: string): { column: Column; isWanted: boolean[] } {
  const named = columnsCalled(frame, name);
  // A column without a heading may be called anything.
  const columns = named.length > 0 ? named : frame.columns.filter(({ labels }) => labels.length === 0);
  const cells = columns.map((column) => distinctTexts(column));
  const wanted = fold(value);
  const tests = [
    (text: string) => text === value,
    (text: string) => fold(text) === wanted,
    (text: string) => partsOf(text).includes(wanted),
  ];
  for (const test of tests) {
    const index = cells.findIndex((texts) => texts.some(test));
    if (index >= 0)
      return { column: columns[index], isWanted: columns[index].values.map((cell) => test(String(cell))) };
  }
  const message =
    named.length > 0
      ? `No row has ${quote(value)} in ${columnName(named[0])}, which holds ${listOf(cells[0])}.`
      : `It has no column ${quote(name)}. Its columns are ${listColumns(frame)}.`;
  throw new NothingToRead(message, 'where', named.length > 0 ? { column: name, labels: cells[0] } : {});
}

/** The code and the name in "Moderate (G2L2W2)", "0114 Upplands Väsby" or "- Zürich". */
function partsOf(text: string): string[] {
  const bare = fold(text).replace(/^[-.> ]+/, '');
  return [bare, ...(/^(.+) \((\w*\d\w*)\)$/.exec(bare) ?? /^(\d+) (\D.*)$/.exec(bare) ?? [])];
}

/** Drops the columns of figures that a filter on `heading` leaves out, and returns the filters on rows. */
export function selectColumns(
  roles: readonly Role[],
  filters: readonly ColumnFilter[],
): { roles: Role[]; where: ColumnFilter[] } {
  const isForColumns = ({ column }: ColumnFilter): boolean => fold(column) === HEADINGS;
  const wanted = filters.filter(isForColumns).map(({ value }) => fold(value));
  const isLeftOut = ({ kind, column }: Role): boolean =>
    kind === 'VALUE' && wanted.length > 0 && !column.labels.some((label) => wanted.includes(fold(label)));
  const figures = roles.filter(({ kind }) => kind === 'VALUE');
  if (figures.length > 0 && figures.every(isLeftOut)) {
    const headings = listOf(new Set(figures.flatMap(({ column }) => column.labels)));
    throw new NothingToRead(
      `No column of figures has the heading ${listOf(wanted)}. The headings are ${headings}.`,
      'where',
    );
  }
  return {
    roles: roles.map((role) => (isLeftOut(role) ? { ...role, kind: 'IGNORE' } : role)),
    where: filters.filter((filter) => !isForColumns(filter)),
  };
}
