import { stringify } from 'csv-stringify/sync';

/** Null is an empty cell. */
export type Cell = string | number | null;
export type Row = readonly Cell[];

/** Spreadsheets set to German read a file as UTF-8 only if it starts with a byte order mark. */
const FORMS = {
  en: { delimiter: ',', decimalMark: '.', bom: false },
  de: { delimiter: ';', decimalMark: ',', bom: true },
} as const;

export type Locale = keyof typeof FORMS;

/** A spreadsheet that expects the other delimiter starts a new cell at it, whatever the quotes say. */
const FORMULA_START = /(^|[,;])([\s"]*)(?=[=+\-@＝＋－＠])/g;

/** Numbers keep every digit that they need to be read back exactly. */
export function toCsv(rows: readonly Row[], locale: Locale = 'en'): string {
  const { delimiter, decimalMark, bom } = FORMS[locale];
  return stringify([...rows], {
    delimiter,
    bom,
    record_delimiter: 'windows',
    cast: { number: (value) => String(value).replace('.', decimalMark), string: asPlainText },
  });
}

/** On one line, with an apostrophe before whatever could start a formula. */
function asPlainText(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').replace(FORMULA_START, "$1$2'");
}
