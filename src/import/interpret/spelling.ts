import type { DecimalMark, Hints } from '../common/file-input.ts';
import { digitsOf, parseNumber } from '../labels/number.ts';
import type { Cell } from '../layout/cells.ts';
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
  const { pointProof, commaProof, pointDoubt, commaDoubt, ...wholes } = countSpellings(columns, rows);
  const [proofs, doubts] = [
    { POINT: pointProof, COMMA: commaProof },
    { POINT: pointDoubt, COMMA: commaDoubt },
  ];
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

function countSpellings(columns: readonly Column[], rows: Uint32Array): Record<Evidence, number> {
  const ENOUGH_PROOFS = 100;
  const counts = { pointProof: 0, commaProof: 0, pointDoubt: 0, commaDoubt: 0, small: 0, large: 0, none: 0 };
  for (const { values, codes } of columns) {
    const times = new Uint32Array(values.length);
    for (let index = 0; index < rows.length; index++) times[codes[rows[index]]]++;
    const enough = counts.pointProof + counts.commaProof + ENOUGH_PROOFS;
    for (let code = 0; code < values.length && counts.pointProof + counts.commaProof < enough; code++)
      if (times[code] > 0) counts[evidenceOf(values[code])] += times[code];
  }
  return counts;
}

/** A proof makes sense with one decimal mark only, and a doubt with either. Figures without a mark are small below 1000. */
type Evidence = `${'point' | 'comma'}${'Proof' | 'Doubt'}` | 'small' | 'large' | 'none';

function evidenceOf(cell: Cell): Evidence {
  if (typeof cell === 'number' || !/[.,]/.test(cell)) {
    const size = Math.abs(Number(cell));
    return size >= 1000 ? 'large' : size > 0 ? 'small' : 'none';
  }
  const text = digitsOf(cell);
  const [isPoint, isComma] = [
    parseNumber(text, 'POINT') !== undefined,
    parseNumber(text, 'COMMA') !== undefined,
  ];
  if (isPoint && isComma) return text.includes(SIGNS.POINT) ? 'pointDoubt' : 'commaDoubt';
  return isPoint ? 'pointProof' : isComma ? 'commaProof' : 'none';
}
