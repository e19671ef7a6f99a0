import type { DecimalMark } from '../common/file-input.ts';

const MISSING = /^(|\.{1,7}|…|:|\/|x|\*|\?|na|n\/a|n\.a\.|#n\/a|#nv|nan|null|none|k\.a\.)$/i;
const DASH = /^[-\u2012-\u2014]$/;
const LONGEST_NUMBER = 40;

const SPELLINGS: Record<DecimalMark, RegExp> = {
  POINT: /^[-+]?(\d+\.?\d*|\.\d+|[1-9]\d{0,2}([, '])\d{3}(\2\d{3})*(\.\d*)?)(e[-+]?\d+)?$/i,
  COMMA: /^[-+]?(\d+,?\d*|,\d+|[1-9]\d{0,2}([. '])\d{3}(\2\d{3})*(,\d*)?)(e[-+]?\d+)?$/i,
};

export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** Statistical offices print a dash for "none". */
export function isDash(text: string): boolean {
  return DASH.test(text);
}

/** Undefined if the text is no number with this decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const plain = text
    .replace(/\s/g, ' ')
    .replace(/’/g, "'")
    .replace(/^[\u2212\u2013]/, '-');
  if (!SPELLINGS[mark].test(plain)) return undefined;
  const value = Number(
    mark === 'POINT' ? plain.replace(/[, ']/g, '') : plain.replace(/[. ']/g, '').replace(',', '.'),
  );
  return Number.isFinite(value) ? value : undefined;
}

export function isNumeric(cell: string | number): boolean {
  return typeof cell === 'number' || (parseNumber(cell, 'POINT') ?? parseNumber(cell, 'COMMA')) !== undefined;
}

/** A number, or a sign that stands for one. */
export function isFigure(cell: string | number): boolean {
  return isNumeric(cell) || (cell !== '' && (isDash(String(cell)) || isMissing(String(cell))));
}
