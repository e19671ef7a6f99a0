import { CsvError, parse } from 'csv-parse/sync';
import { checkCount, MAX_CELLS, MAX_COLUMNS, MAX_ROWS } from '../common/file-limits.ts';
import { unreadable } from '../common/unreadable.ts';
import { detectDelimiter, SPACES } from '../layout/detect-delimiter.ts';
import type { Sheet } from '../layout/sheet.ts';

const GENESIS_FOOTER = /^"?_{5,}"?[;,\t ]*$/m;
const EXCEL_DECLARATION = /^"?sep=(.)"?[;,\t]*$/i;
const COMMENT = /^"?#(?![;,\t]|n\/a)/i;

/** CSV, TSV and columns aligned with spaces. */
export function readDelimited(text: string): Sheet {
  const footer = text.search(GENESIS_FOOTER);
  const hasFooter = footer > 0 && /\d[;,\t]/.test(text.slice(0, footer));
  const lines = (hasFooter ? text.slice(0, footer) : text).split('\n', MAX_ROWS + 1);
  checkCount('rows', lines.length, MAX_ROWS);

  // Lines are blanked rather than removed, so that the others keep their numbers.
  const declared = EXCEL_DECLARATION.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const comments = lines.filter((line) => COMMENT.test(line));
  const content = comments.length > 0 ? lines.map((line) => (COMMENT.test(line) ? '' : line)) : lines;

  const delimiter = declared ?? detectDelimiter(content);
  const rows = splitRows(content, delimiter);
  return { format: hasFooter ? 'GENESIS_TABLE' : 'CSV', rows, delimiter, comments };
}

function splitRows(lines: readonly string[], delimiter: string): string[][] {
  let cellCount = 0;
  const tidy = (cells: string[]): string[] => {
    checkCount('columns', cells.length, MAX_COLUMNS);
    checkCount('cells', (cellCount += cells.length), MAX_CELLS);
    return cells.map((cell) => cell.trim());
  };
  if (delimiter === SPACES) {
    return lines.map((line) =>
      tidy(
        line
          .replaceAll('"', '')
          .trim()
          .split(/[ \t]+/, MAX_COLUMNS + 1),
      ),
    );
  }
  // Most files have no quotation marks, or only near the top, and splitting is several times faster.
  const plainFrom = lines.findLastIndex((line) => line.includes('"')) + 1;
  return [
    ...parseQuoted(lines.slice(0, plainFrom), delimiter).map(tidy),
    ...lines.slice(plainFrom).map((line) => tidy(line.split(delimiter, MAX_COLUMNS + 1))),
  ];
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
