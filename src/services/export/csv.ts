import { stringify } from 'csv-stringify/sync';

/** Null is an empty cell. */
export type Cell = string | number | null;
export type Row = readonly Cell[];

/** Spreadsheets set to German read a file as UTF-8 only if it starts with a byte order mark. */
const FORMS = {
  en: { delimiter: ',', decimalMark: '.', byteOrderMark: '' },
  de: { delimiter: ';', decimalMark: ',', byteOrderMark: '\uFEFF' },
} as const;

export type Locale = keyof typeof FORMS;

/** A spreadsheet that expects the other delimiter starts a new cell at it, whatever the quotes say. */
const FORMULA_START = /(^|[,;])([\s"]*)(?=[=+\-@＝＋－＠])/g;

/** Unquoted, it would lead a reader that guesses the delimiter astray. */
const OTHER_DELIMITER = /[;|]/;

/** A few milliseconds of work, after which other requests get a turn. */
const ROWS_PER_CHUNK = 250;

export function toCsv(rows: Iterable<Row>, locale: Locale = 'en'): string {
  return [...csvChunks(rows, locale)].join('');
}

/** The file piece by piece, so that it is never in memory whole. Each comment is a line above it. */
export function* csvChunks(
  rows: Iterable<Row>,
  locale: Locale,
  comments: readonly string[] = [],
): Generator<string> {
  // Unquoted, because programs that skip comments look for # in the first column.
  const lines = comments.map((comment) => `# ${asPlainText(comment.replaceAll('"', "'"))}\r\n`);
  yield FORMS[locale].byteOrderMark + lines.join('');
  const chunk: Row[] = [];
  for (const row of rows) {
    if (chunk.push(row) === ROWS_PER_CHUNK) yield format(chunk.splice(0), locale);
  }
  yield format(chunk, locale);
}

/** Numbers keep every digit that they need to be read back exactly. */
function format(rows: Row[], locale: Locale): string {
  const { delimiter, decimalMark } = FORMS[locale];
  return stringify(rows, {
    delimiter,
    record_delimiter: 'windows',
    quoted_match: OTHER_DELIMITER,
    cast: { number: (value) => String(value).replace('.', decimalMark), string: asPlainText },
  });
}

/** On one line, with an apostrophe before whatever could start a formula or a comment. */
function asPlainText(text: string): string {
  return text
    .replace(/\p{Cc}+/gu, ' ')
    .replace(FORMULA_START, "$1$2'")
    .replace(/^#/, "'#");
}
