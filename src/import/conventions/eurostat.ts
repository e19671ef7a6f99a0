import type { Facts } from '../labels/facts.ts';
import type { MeasureLabel } from '../labels/measure.ts';
import { type Cell, mapCells } from '../layout/cells.ts';
import type { Column, Frame } from '../layout/frame.ts';
import { Rows, type Sheet } from '../layout/sheet.ts';
import { fold } from '../words/fold.ts';
import { columnNamed, formatOr, nameOf } from './headings.ts';

/** Eurostat's codes for its tables. */
const DATAFLOWS: readonly (readonly [MeasureLabel, RegExp])[] = [
  ['POPULATION', /\b(demo (r )?(pjan|d2jan)|migr pop|proj \d+r?np?\b)/],
  ['DEATHS', /\bdemo (r )?mage[cr]/],
  ['FERTILITY_RATE', /\bdemo (r )?frate/],
  ['BIRTHS', /\bdemo (r )?fa[sg]e[cr]/],
  ['IMMIGRATION', /\bmigr imm/],
  ['EMIGRATION', /\bmigr emi/],
];

/** The tables by year of birth, which is the age reached in the year. */
const BY_AGE_REACHED = /\bdemo (r )?[fm]ager/;

/** Its terms ask for the source, and for a word on changes and on who answers for them. */
export const EUROSTAT_CREDIT =
  'Eurostat, © European Union. Reuse is authorised provided the source is acknowledged (Decision 2011/833/EU), https://ec.europa.eu/eurostat/help/copyright-notice. Rearranged by Kohorte; Eurostat is not responsible for what is computed from it.';

const MAX_ROWS_ABOVE = 200;
const KEYS_HEADING = /^[\w,]+\\time(_period)?$/i;
const FLAGGED = /^([\d.,eE+-]+|:) ?[a-z@| ]{0,6}$/i;

/** Eurostat counts populations on 1 January, and mothers by completed age unless `agedef` says otherwise. */
export function eurostatFacts(dataflow: string): Facts {
  return {
    measure: DATAFLOWS.find(([, code]) => code.test(fold(dataflow)))?.[0],
    stockDate: 'START_OF_YEAR',
    ageDefinition: BY_AGE_REACHED.test(fold(dataflow)) ? 'REACHED' : 'COMPLETED',
  };
}

/** Eurostat's TSV packs its keys into the first column with commas, and puts flags after its figures. */
export function splitEurostatKeys(sheet: Sheet): Sheet {
  const top = sheet.rows.slice(0, MAX_ROWS_ABOVE).findIndex((row) => KEYS_HEADING.test(String(row[0])));
  if (top < 0) return sheet;
  const withoutFlag = (cell: Cell): Cell => FLAGGED.exec(String(cell))?.[1] ?? cell;
  const rows = new Rows(sheet.rows.length, (index) => {
    const row = sheet.rows.at(index);
    if (index < top) return row;
    const keys = String(row[0]).replace(/\\.*/, '').split(',');
    return [...keys, ...row.slice(1).map(withoutFlag)];
  });
  return { ...sheet, format: 'EUROSTAT_TSV', rows };
}

export function asEurostat(frame: Frame, fileName: string): Frame | undefined {
  if (frame.format === 'EUROSTAT_TSV') {
    // Only its name, such as estat_demo_pjan.tsv.gz, says which table it is.
    const facts = eurostatFacts(fileName.replace(/^.*[/\\]/, ''));
    return { ...frame, facts, credit: EUROSTAT_CREDIT, decimalMark: 'POINT' };
  }
  if (frame.rowCount === 0 || !columnNamed(frame, /^obs value$/)) return undefined;
  const dataflow = String(columnNamed(frame, /^(dataflow|structure id)$/)?.at(0) ?? '');
  // Other publishers use SDMX too, with other dates.
  if (dataflow ? !/^estat:/i.test(dataflow) : !columnNamed(frame, /^geo$/)) return undefined;
  return {
    ...frame,
    format: formatOr(frame, 'EUROSTAT_SDMX_CSV'),
    facts: eurostatFacts(dataflow),
    credit: dataflow ? EUROSTAT_CREDIT : undefined,
    decimalMark: frame.delimiter === ',' ? 'POINT' : undefined,
    columns: withNamesAside(frame.columns).map(withoutLabels),
  };
}

/** A download with names has them after each column of codes. They serve `where`, under the code's heading. */
function withNamesAside(columns: readonly Column[]): Column[] {
  const start = columns.findIndex((column) => nameOf(column) === 'structure name');
  return columns.map((column, index) => {
    const isName = start >= 0 && index > start && (index - start) % 2 === 0;
    return isName
      ? { ...column, labels: [...columns[index - 1].labels, ...column.labels], role: 'IGNORE' }
      : column;
  });
}

/** A download with codes and labels has cells such as "Y10:10 years". */
function withoutLabels(column: Column): Column {
  if (!/^\w+: ?[a-z\d]/i.test(String(column.at(0))) || nameOf(column) === 'dataflow') return column;
  return { ...column, ...mapCells(column, (cell) => String(cell).split(':')[0]) };
}
