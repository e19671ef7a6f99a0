import { CsvError, parse } from 'csv-parse/sync';
import { checkCount, MAX_COLUMNS, MAX_ROWS } from '../common/file-limits.ts';
import { unreadable } from '../common/unreadable.ts';
import { detectDelimiter, SPACES } from '../layout/detect-delimiter.ts';
import { Rows, type Sheet } from '../layout/sheet.ts';

const GENESIS_FOOTER = /^"?_{5,}"?[;,\t ]*$/m;
const EXCEL_DECLARATION = /^"?sep=(.)"?[;,\t]*$/i;
const COMMENT = /^"?#(?![;,\t]|n\/a)/i;

/** CSV, TSV and columns aligned with spaces. */
export function readDelimited(text: string, hinted?: string | null): Sheet {
  const footer = text.search(GENESIS_FOOTER);
  const hasFooter = footer > 0 && /\d[;,\t]/.test(text.slice(0, footer));
  const lines = (hasFooter ? text.slice(0, footer) : text).split('\n', MAX_ROWS + 1);
  checkCount('rows', lines.length, MAX_ROWS);

  // Lines are blanked rather than removed, so that the others keep their numbers.
  const declared = EXCEL_DECLARATION.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const comments = text.includes('#') ? lines.filter((line) => COMMENT.test(line)) : [];
  const content = comments.length > 0 ? lines.map((line) => (COMMENT.test(line) ? '' : line)) : lines;

  const delimiter = hinted ?? declared ?? detectDelimiter(content);
  const rows = splitRows(content, delimiter);
  return { format: hasFooter ? 'GENESIS_TABLE' : 'CSV', rows, delimiter, comments };
}

function splitRows(lines: readonly string[], delimiter: string): Rows {
  const counted = (cells: string[]): string[] => (checkCount('columns', cells.length, MAX_COLUMNS), cells);
  if (delimiter === SPACES) {
    const split = (line: string): string[] =>
      line
        .replaceAll('"', '')
        .trim()
        .split(/[ \t]+/, MAX_COLUMNS + 1);
    const width = split(
      lines.findLast((line) => /\S[ \t]+[-+\d.,]+$/.test(line.trimEnd().slice(-100))) ?? '',
    ).length;
    return new Rows(lines.length, (index) => wholeIfProse(counted(split(lines[index])), width));
  }
  // The library is several times slower, and is needed only down to the last line with awkward quotation marks.
  const plainFrom = lines.findLastIndex((line) => line.includes('"') && !splitPlain(line, delimiter)) + 1;
  const quoted = parseQuoted(lines.slice(0, plainFrom), delimiter).map((cells) =>
    cells.map((cell) => cell.trim()),
  );
  const shift = plainFrom - quoted.length;
  return new Rows(lines.length - shift, (index) =>
    counted(
      index < quoted.length ? quoted[index] : (splitPlain(lines[index + shift], delimiter) as string[]),
    ),
  );
}

/** Undefined unless every quotation mark begins or ends a cell. */
export function splitPlain(line: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  const hasQuotes = line.includes('"');
  for (let start = 0; start <= line.length && cells.length <= MAX_COLUMNS;) {
    const quote = hasQuotes && line[start] === '"' ? 1 : 0;
    const found = line.indexOf(quote ? '"' : delimiter, start + quote);
    const end = found < 0 ? line.length : found;
    const cell = line.slice(start + quote, end);
    if (quote ? found < 0 || (line[end + 1] ?? delimiter) !== delimiter : hasQuotes && cell.includes('"'))
      return undefined;
    cells.push(cell.trim());
    start = end + quote + 1;
  }
  return cells;
}

/** A title has spaces too, and its dates must not pass for figures. */
function wholeIfProse(row: string[], width: number): string[] {
  const isProse =
    row.length !== width &&
    row.some((cell) => /\d/.test(cell)) &&
    row.filter((cell) => /\p{L}{2}/u.test(cell)).length > row.length / 2;
  return isProse ? [row.join(' ')] : row;
}

function parseQuoted(lines: readonly string[], delimiter: string): string[][] {
  const text = lines.join('\n');
  try {
    return parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadable(`In row ${Number(error.records) + 1}: a quotation mark is misplaced or never closed.`);
  }
}
