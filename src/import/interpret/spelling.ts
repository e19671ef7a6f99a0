import type { DecimalMark, Hints } from '../common/file-input.ts';
import { parseNumber } from '../labels/number.ts';
import type { Column, Frame } from '../layout/frame.ts';

/** What a table's figures show about how to read "1.234" and "1,234". */
export interface Spelling {
  /** Proven by the hint, the format or the figures. Where they disagree, the majority's. */
  readonly mark?: DecimalMark;
  /** Without a proof: a sign that, in a count of whole persons, must part the thousands. */
  readonly thousandsSign?: string;
}

const SIGNS = { POINT: '.', COMMA: ',' } as const;
/** A decimal mark that so few figures show may be a typing error among thousands marks. */
const FEW_PROOFS = 2;
const DOUBTS_PER_PROOF = 5;

export function spellingOf(
  frame: Frame,
  columns: readonly Column[],
  rows: Uint32Array,
  hints: Hints,
): Spelling {
  if (hints.decimalMark) return { mark: hints.decimalMark };
  const { proofs, doubts, wholes } = countSpellings(columns, rows);
  if (proofs.POINT + proofs.COMMA > 0) {
    const mark = proofs.COMMA > proofs.POINT ? 'COMMA' : 'POINT';
    const isWeak =
      proofs[mark] <= FEW_PROOFS && doubts[mark] >= DOUBTS_PER_PROOF * proofs[mark] && wholes.large === 0;
    return isWeak && mark !== frame.decimalMark ? {} : { mark };
  }
  if (frame.decimalMark) return { mark: frame.decimalMark };
  if (wholes.large > 0 || doubts.POINT > 0 === doubts.COMMA > 0) return {};
  const sign = doubts.POINT > 0 ? SIGNS.POINT : SIGNS.COMMA;
  const isUsual = frame.delimiter === (sign === '.' ? ';' : ',');
  return wholes.small > 0 || isUsual ? { thousandsSign: sign } : {};
}

interface Counts {
  /** Figures that make sense with this decimal mark only. */
  readonly proofs: Record<DecimalMark, number>;
  /** Figures in which this mark may part either the decimals or the thousands. */
  readonly doubts: Record<DecimalMark, number>;
  /** Figures without a mark, below and from 1000. */
  readonly wholes: { small: number; large: number };
}

function countSpellings(columns: readonly Column[], rows: Uint32Array): Counts {
  const ENOUGH_PROOFS = 100;
  const counts = {
    proofs: { POINT: 0, COMMA: 0 },
    doubts: { POINT: 0, COMMA: 0 },
    wholes: { small: 0, large: 0 },
  };
  for (const column of columns) {
    for (let index = 0, found = 0; index < rows.length && found < ENOUGH_PROOFS; index++) {
      const cell = column.at(rows[index]);
      if (typeof cell === 'number' || !/[.,]/.test(cell)) {
        const size = Math.abs(Number(cell));
        if (size > 0) counts.wholes[size < 1000 ? 'small' : 'large']++;
        continue;
      }
      const [isPoint, isComma] = [
        parseNumber(cell, 'POINT') !== undefined,
        parseNumber(cell, 'COMMA') !== undefined,
      ];
      if (isPoint && isComma) counts.doubts[cell.includes(SIGNS.POINT) ? 'POINT' : 'COMMA']++;
      if (isPoint === isComma) continue;
      counts.proofs[isPoint ? 'POINT' : 'COMMA']++;
      found++;
    }
  }
  return counts;
}
