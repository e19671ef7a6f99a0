import type { DecimalMark, Hints } from '../file-input.ts';
import { type Column, type Frame, placeOf } from '../frame.ts';
import { isDash, isMissing, parseNumber } from '../labels/number.ts';
import { quote, unreadable } from '../refusal.ts';
import type { Identity } from './series.ts';

type Counted = Pick<Identity, 'measure' | 'isRate' | 'unit'>;

const DIGITS_ONLY = /^-?\d{1,15}$/;
const NAMES = { POINT: 'point', COMMA: 'comma' } as const;
const LARGEST = 1e13;
const ENOUGH_PROOFS = 100;

/** The decimal mark that the hint, the format or some figure proves. Where figures disagree, the majority's. */
export function provenMark(
  frame: Frame,
  columns: readonly Column[],
  rows: Uint32Array,
  hints: Hints,
): DecimalMark | undefined {
  if (hints.decimalMark) return hints.decimalMark;
  const proofs = { POINT: 0, COMMA: 0 };
  for (const column of columns) {
    let found = 0;
    for (let index = 0; index < rows.length && found < ENOUGH_PROOFS; index++) {
      const cell = column.at(rows[index]);
      if (typeof cell === 'number' || !/[.,]/.test(cell)) continue;
      const [asPoint, asComma] = [parseNumber(cell, 'POINT'), parseNumber(cell, 'COMMA')];
      if ((asPoint === undefined) === (asComma === undefined)) continue;
      proofs[asComma === undefined ? 'POINT' : 'COMMA']++;
      found++;
    }
  }
  if (proofs.POINT + proofs.COMMA === 0) return frame.decimalMark;
  return proofs.COMMA > proofs.POINT ? 'COMMA' : 'POINT';
}

/** NaN for a missing figure. Without a proven mark, "1.234" is read only where one reading alone makes sense. */
export function readFigure(
  frame: Frame,
  row: number,
  column: Column,
  mark: DecimalMark | undefined,
  identity: Counted,
): number {
  const cell = column.at(row);
  const value =
    typeof cell === 'number'
      ? cell
      : DIGITS_ONLY.test(cell)
        ? Number(cell)
        : readText(cell, mark, identity, () => placeOf(frame, row, column));
  const fault = faultOf(value, identity);
  if (fault) throw unreadable(`${placeOf(frame, row, column)}: ${quote(cell)} ${fault}.`);
  return value + 0;
}

function faultOf(value: number, { measure }: Counted): string | undefined {
  if (Math.abs(value) > LARGEST) return `is too large for ${measure}`;
  return value < 0 && !measure.endsWith('NET_MIGRATION')
    ? `is negative, which ${measure} cannot be`
    : undefined;
}

function readText(
  text: string,
  mark: DecimalMark | undefined,
  identity: Counted,
  place: () => string,
): number {
  const [asPoint, asComma] = mark
    ? [parseNumber(text, mark)]
    : [parseNumber(text, 'POINT'), parseNumber(text, 'COMMA')];
  if (asPoint !== undefined && (mark || asPoint === asComma)) return asPoint;
  if (isMissing(text)) return NaN;
  // A life table's dash stands for ages that nobody reached, not for immortality.
  if (isDash(text)) return identity.measure.startsWith('DEATH_') ? NaN : 0;

  if (asPoint !== undefined && asComma !== undefined) {
    const [small, large] = [asPoint, asComma].sort((a, b) => Math.abs(a) - Math.abs(b));
    if (identity.isRate && identity.unit !== 'PER_100000') return small;
    const mend = 'No other figure shows which mark is the decimal one: give decimalMark POINT or COMMA.';
    throw unreadable(`${place()}: ${quote(text)} may be ${large} or ${small}. ${mend}`, 'decimalMark');
  }
  const other = mark === 'POINT' ? 'COMMA' : 'POINT';
  if (mark && parseNumber(text, other) !== undefined) {
    throw unreadable(
      `${place()}: ${quote(text)} has a decimal ${NAMES[other]}, but the table's decimal mark is a ${NAMES[mark]}.`,
    );
  }
  const single = asPoint ?? asComma;
  if (single !== undefined) return single;
  throw unreadable(`${place()}: ${quote(text)} is no number. Leave the cell empty if the figure is missing.`);
}
