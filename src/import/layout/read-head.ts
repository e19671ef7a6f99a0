import { kindNamed, mentionsAge, mentionsPlaces } from '../labels/column-kind.ts';
import { headingFacts } from '../labels/facts.ts';
import { isSexLabel } from '../labels/people.ts';
import { parseTime } from '../labels/time.ts';
import type { Cell } from './cells.ts';
import { filledCells, type Row, type Rows } from './sheet.ts';

/** No table has more, and a bound keeps the work small on a sheet of prose. */
const MAX_HEADING_ROWS = 20;
const SHORT_NAME = 40;

/** Of the rows of text `above` a table's figures, those that head its columns. The others are titles or sections. */
export function headingRowsOf(
  rows: Rows,
  above: readonly number[],
  valueColumn: number,
  opensSection: (row: Row) => boolean,
): number[] {
  const isHeading = (row: Row): boolean =>
    filledCells(row).length > 1 ||
    (row.findIndex((cell) => cell !== '') >= valueColumn && !opensSection(row));
  const lowest = above.findLastIndex((index) => isHeading(rows.at(index)));
  let top = Math.max(0, lowest);
  while (top > Math.max(0, lowest - MAX_HEADING_ROWS)) {
    const index = above[top - 1];
    // Set apart, a name and one value are a fact about the whole table, as in "Sex: Males".
    const isFact = filledCells(rows.at(index)).length === 2 && above[top] > index + 1;
    if (
      rows.at(index)[0] !== '' &&
      !(isHeading(rows.at(index)) && spansColumns(rows.at(index), valueColumn, isFact))
    )
      break;
    top--;
  }
  return above.slice(top, lowest + 1).filter((index) => !isUnitRow(rows.at(index)));
}

/** An upper heading names the first column, or spans several. A title that fell into cells at its commas does neither. */
function spansColumns(row: Row, valueColumn: number, isFact: boolean): boolean {
  const [stub] = row;
  const isNamed =
    kindNamed(stub) ??
    (String(stub).length <= SHORT_NAME &&
      (mentionsAge(stub) || mentionsPlaces(String(stub))) &&
      !headingFacts(String(stub)).measure);
  if (isNamed) return !isFact;
  const spanning = row.slice(valueColumn, row.findLastIndex((cell) => cell !== '') + 1);
  const cells = filledCells(spanning);
  const areAll = (test: (cell: Cell) => unknown): boolean => cells.every(test);
  return (
    filledCells(row).every(isSexLabel) ||
    (cells.length > 1 && (new Set(cells).size < spanning.length || areAll(isSexLabel) || areAll(parseTime)))
  );
}

/** "In thousands", printed once across all columns. */
function isUnitRow(row: Row): boolean {
  const [cell, other] = filledCells(row);
  const { unit, measure, sex } = other === undefined ? headingFacts(String(cell)) : {};
  return Boolean(unit) && unit !== 'PERCENT' && !measure && !sex;
}

/** Each column's headings, from the top down. An upper one spans the empty cells to its right, as far as the one above it does. */
export function columnLabels(headings: readonly Row[], valueColumn: number): string[][] {
  const width = Math.max(0, ...headings.map((row) => row.findLastIndex((cell) => cell !== '') + 1));
  let spanning: string[] = [];
  return Array.from({ length: width }, (_, column) => {
    const own = headings.map((row) => String(row[column] ?? ''));
    if (column < valueColumn) {
      // A sex above the ages heads the whole of their table.
      spanning = own.map((label) => (isSexLabel(label) ? label : ''));
      return own.filter(Boolean);
    }
    const changed = own.findIndex((label, level) => label !== '' && label !== spanning[level]);
    spanning = own.map((label, level) => {
      const inherits = level < headings.length - 1 && (changed < 0 || level < changed);
      return label || (inherits ? (spanning[level] ?? '') : '');
    });
    return spanning.filter(Boolean);
  });
}
