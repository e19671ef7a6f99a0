import type { Hints } from '../common/file-input.ts';
import type { Notes } from '../common/notes.ts';
import { quote } from '../common/unreadable.ts';
import { type ColumnKind, namesCode } from '../labels/column-kind.ts';
import type { Facts } from '../labels/facts.ts';
import { isFigure } from '../labels/number.ts';
import { sampleOf } from '../layout/cells.ts';
import type { Column, Frame } from '../layout/frame.ts';

/** A column and what it holds. `facts` describe the figures of a VALUE column. */
export interface Role {
  readonly column: Column;
  readonly kind: ColumnKind;
  readonly facts: Facts;
  /** A hint or the format gives its kind. */
  readonly isFixed?: boolean;
  /** Another column holds the same kind of label, and is read in its place. */
  readonly isSecond?: boolean;
}

/** One table, with all that is known about it. */
export interface Reading {
  readonly frame: Frame;
  readonly roles: readonly Role[];
  /** What the titles and the format state. */
  readonly stated: Facts;
  readonly hints: Hints;
  readonly notes: Notes;
}

/** The kinds of column that say what a figure is. */
export const KEY_KINDS: readonly ColumnKind[] = [
  'AGE',
  'SEX',
  'YEAR',
  'REGION',
  'NATIONALITY',
  'MEASURE',
  'QUALIFIER',
  'MULTIPLIER',
];

export function columnsOf(roles: readonly Role[], ...kinds: ColumnKind[]): Column[] {
  return roles.filter(({ kind }) => kinds.includes(kind)).map(({ column }) => column);
}

export function headingsOf({ meant, labels }: Column): readonly string[] {
  return meant ?? labels;
}

export function isCode(column: Column): boolean {
  return headingsOf(column).some(namesCode);
}

export function holdsFigures(column: Column): boolean {
  const sample = sampleOf(column);
  return sample.filter(isFigure).length > sample.length / 2;
}

export function hasAges({ roles }: Reading): boolean {
  return roles.some(({ kind, facts }) => kind === 'AGE' || (kind === 'VALUE' && facts.age));
}

/** Equal for columns whose figures would be filed in one place. */
export function meaningOf({ facts: { measure, age, sex, time, region, nationality, unit } }: Role): string {
  return JSON.stringify([
    measure,
    typeof age === 'object' ? [age.from, age.to] : age,
    sex,
    time,
    region,
    nationality,
    unit,
  ]);
}

export function noteIgnoredRows({ sheet }: Frame, notes: Notes, text: string, rowName: string): void {
  const place = `${sheet === undefined ? '' : `sheet ${quote(sheet)}, `}${rowName}`;
  notes.addCase('ROW_IGNORED', text, { text: place, row: Number(/\d+/.exec(rowName)), sheet: sheet ?? null });
}
