import { UNIT_EXPONENTS } from '../common/file-input.ts';
import { LARGEST_FIGURE } from '../common/file-limits.ts';
import { groupBy } from '../common/group-by.ts';
import { listOf, quote, unreadable } from '../common/unreadable.ts';
import { isDash, isMissing, parseNumber, shifted, unmarked } from '../labels/number.ts';
import type { Cell } from '../layout/cells.ts';
import { type Column, hintNameOf, placeOf } from '../layout/frame.ts';
import type { Reading } from './roles.ts';
import type { Identity } from './series.ts';
import type { Spelling } from './spelling.ts';

export type Counted = Pick<Identity, 'measure' | 'isRate' | 'unit'>;

const DIGITS_ONLY = /^\d{1,13}$/;
const SIGN_EXPONENTS: Partial<Record<string, number>> = { '%': -2, '‰': -3 };

/** Reads a table's figures in the file's unit, as NaN where they are missing or faulty. */
export class Figures {
  /** For each column, its faulty cells with the first row of each, and what is wrong with the first. */
  private readonly faults = new Map<Column, { readonly rows: Map<Cell, number>; readonly fault: string }>();

  constructor(
    private readonly reading: Reading,
    private readonly spelling: Spelling,
  ) {}

  at(row: number, column: Column, counted: Counted): number {
    const cell = column.at(row);
    if (typeof cell === 'string' && DIGITS_ONLY.test(cell)) return Number(cell);
    const value =
      typeof cell === 'number'
        ? inUnit(cell, column.isScaled?.(row) ? 0 : undefined, counted)
        : this.read(cell, counted);
    const fault = typeof value === 'string' ? value : faultOf(value, counted);
    // Adding zero turns -0 into 0.
    if (!fault) return (value as number) + 0;
    const { rows } = this.faults.get(column) ?? { rows: new Map<Cell, number>() };
    if (rows.size === 0) this.faults.set(column, { rows, fault });
    if (!rows.has(cell)) rows.set(cell, row);
    return NaN;
  }

  /** Asks about the cells that could not be read, once for each thing that is wrong. */
  askAboutFaults(): void {
    const { frame, notes } = this.reading;
    for (const same of groupBy(this.faults, ([, { fault }]) => fault.replace(/\d/g, ''))) {
      const [[column, { rows, fault }]] = same;
      const labels = [...new Set(same.flatMap(([, own]) => [...own.rows.keys()].map(String)))];
      const others = labels.length > 1 ? ` Other such cells hold ${listOf(labels.slice(1))}.` : '';
      const hint = fault.includes('decimal') ? 'decimalMark' : 'labels';
      const topic = {
        column: same.length > 1 ? undefined : hintNameOf(frame, column),
        labels,
        hints: [hint],
      } as const;
      notes.refuse(
        unreadable(
          `${placeOf(frame, [...rows.values()][0], column)}: ${quote(labels[0])} ${fault}.${others}`,
          undefined,
          topic,
        ),
      );
    }
  }

  /** A string says what is wrong with the text. */
  private read(cell: string, counted: Counted): number | string {
    const { mark } = this.spelling;
    const proven = mark && parseNumber(cell, mark);
    if (proven !== undefined) return proven;
    if (isMissing(cell)) return NaN;
    // A life table's dash stands for ages that it does not cover, not for immortality.
    if (isDash(cell)) return counted.measure.startsWith('DEATH_') ? NaN : 0;

    const exponent = SIGN_EXPONENTS[cell.at(-1) ?? ''];
    if (exponent && !counted.isRate) return 'is a share, and no number of persons';
    if (/^\(/.test(cell) && counted.measure.endsWith('NET_MIGRATION'))
      return 'may be negative, or only uncertain';
    const text = exponent ? cell.slice(0, -1).trim() : unmarked(cell);
    const [asPoint, asComma] = [parseNumber(text, 'POINT'), parseNumber(text, 'COMMA')];
    if ((asPoint ?? asComma) === undefined)
      return 'is no number. If the figure is missing, say in `labels` that this means "."';
    const value = mark
      ? parseNumber(text, mark)
      : asPoint === undefined || asComma === undefined || asPoint === asComma
        ? (asPoint ?? asComma)
        : this.choose(text, counted);
    if (value === undefined)
      return `does not fit the table's decimal mark, which is a ${mark?.toLowerCase()}`;
    return typeof value === 'string' ? value : inUnit(value, exponent, counted);
  }

  /** "1.234" is read only where one of its two readings alone makes sense. */
  private choose(text: string, { measure, isRate, unit = 'ONE' }: Counted): number | string {
    const { thousandsSign } = this.spelling;
    const readings = [parseNumber(text, 'POINT'), parseNumber(text, 'COMMA')] as number[];
    const [small, large] = text.includes('.') ? readings : readings.toReversed();
    if (isRate && UNIT_EXPONENTS[unit] >= UNIT_EXPONENTS.PER_1000) return small;
    if (!thousandsSign || unit !== 'ONE' || measure === 'EXPOSURE')
      return `may be ${large} or ${small}, and the other figures do not show which. Give decimalMark POINT or COMMA`;
    this.reading.notes.add(
      'THOUSANDS_MARK_ASSUMED',
      `Figures such as 1${thousandsSign}234 were read as whole persons (1234). If that is a decimal mark, give decimalMark`,
      { mark: thousandsSign },
    );
    return large;
  }
}

/** A cell that has a power of ten of its own is not scaled again by its heading's. */
function inUnit(value: number, exponent: number | undefined, { unit = 'ONE' }: Counted): number {
  return exponent === undefined ? value : shifted(value, exponent - UNIT_EXPONENTS[unit]);
}

function faultOf(value: number, { measure }: Counted): string | undefined {
  if (Math.abs(value) > LARGEST_FIGURE) return `is too large for ${measure}`;
  return value < 0 && measure !== 'VALUE' && !measure.endsWith('NET_MIGRATION')
    ? `is negative, which ${measure} cannot be`
    : undefined;
}
