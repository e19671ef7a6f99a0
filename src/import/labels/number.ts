import type { DecimalMark } from '../common/file-input.ts';
import { means } from '../words/lexicon.ts';

const MISSING_SIGN = /^(|\.{1,7}|…|:|\/|\*|\?|\[[cxz]\]|\(x\))$/i;
const DASH = /^[-\u2012-\u2014]$/;
const LONGEST_NUMBER = 40;
/** Brackets mark a figure as uncertain, and so does a flag or a footnote's mark after it. */
const MARKED = /^\((.+)\)$|^\[(.+)\]$|^(.*\d)(?: ?[*¹²³]+| \(?[bepr]\)?)$/;

const SPELLINGS: Record<DecimalMark, RegExp> = {
  POINT: /^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*(?:\.\d*)?)$/i,
  COMMA: /^[-+]?(?:(?:\d+,?\d*|,\d+)(?:e[-+]?\d+)?|[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*(?:,\d*)?)$/i,
};

export function isMissing(text: string): boolean {
  return MISSING_SIGN.test(text) || means(text.toLowerCase(), 'missing');
}

/** Statistical offices print a dash for "none". */
export function isDash(text: string): boolean {
  return DASH.test(text);
}

/** Undefined if the text is no number with this decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (mark === 'POINT' && /^\d+\.\d+$/.test(text)) return Number(text);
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

/** A figure without its brackets or its flag. */
export function unmarked(text: string): string {
  return text.length <= LONGEST_NUMBER ? text.replace(MARKED, '$1$2$3') : text;
}

/** A figure without its marks and its sign for percent or per mille. */
export function digitsOf(text: string): string {
  return unmarked(text).replace(/ ?[%‰]$/, '');
}

export function isNumeric(cell: string | number): boolean {
  if (typeof cell === 'number' || /^\d{1,15}$/.test(cell)) return true;
  return /\d/.test(cell) && (parseNumber(cell, 'POINT') ?? parseNumber(cell, 'COMMA')) !== undefined;
}

/** A number, or a sign that stands for one. */
export function isFigure(cell: string | number): boolean {
  const text = String(cell);
  return isNumeric(cell) || (text !== '' && (isDash(text) || isMissing(text) || isNumeric(digitsOf(text))));
}

/** Times a power of ten. Moving the decimal point keeps 2837.944 thousand a whole number. */
export function shifted(value: number, exponent: number): number {
  if (exponent === 0 || Number.isNaN(value)) return value;
  const [digits, own] = value.toExponential().split('e');
  return Number(`${digits}e${Number(own) + exponent}`);
}
