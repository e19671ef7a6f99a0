import { listOf, NothingToRead, quote } from '../common/unreadable.ts';
import { type Column, type Frame, headingOf } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';

/** The columns that a user means by a heading, or else by a letter. */
export function columnsCalled({ columns }: Frame, name: string): Column[] {
  const wanted = fold(name);
  const tests: ((column: Column) => boolean)[] = [
    (column) => headingOf(column) === name || column.labels.includes(name),
    (column) => [headingOf(column), ...column.labels].some((label) => fold(label) === wanted),
    ({ letter }) => letter?.toLowerCase() === wanted,
    ({ labels }) => labels.some((label) => fold(label).startsWith(`${wanted} (`)),
  ];
  return tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
}

/** The columns that a hint describes. A cube's codes go by the same name as its labels, and are not meant. */
export function columnsHinted(frame: Frame, name: string, hint: 'columns' | 'labels'): Column[] {
  const found = columnsCalled(frame, name);
  const meant = found.length > 1 ? found.filter(({ role }) => role !== 'IGNORE') : found;
  if (found.length > 0) return meant;
  throw new NothingToRead(`It has no column ${quote(name)}. Its columns are ${listColumns(frame)}.`, hint);
}

export function listColumns({ columns }: Frame): string {
  return listOf(new Set(columns.map(headingOf)));
}
