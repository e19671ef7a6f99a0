import { listOf } from '../common/unreadable.ts';
import { fold } from '../labels/fold.ts';
import { type Column, type Frame, headingOf } from '../layout/frame.ts';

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

export function listColumns({ columns }: Frame): string {
  return listOf(new Set(columns.map(headingOf)));
}
