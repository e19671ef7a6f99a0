import { memoize } from '../../engine/core/index.ts';
import type { Case, Notes } from '../common/notes.ts';
import { NothingToRead, quote, unreadable } from '../common/unreadable.ts';
import { type AgeRange, parseAge } from '../labels/age.ts';
import { kindNamed } from '../labels/column-kind.ts';
import { qualifiersIn } from '../labels/facts.ts';
import { fold } from '../labels/fold.ts';
import { allRows, columnName, distinctTexts, type Frame, placeOf } from '../layout/frame.ts';
import { listColumns } from './find-column.ts';
import { holdsMigrantsOnly } from './migrant-totals.ts';
import type { Reading } from './roles.ts';

/** Wider than any age group, and narrower than the ages of childbearing. */
const BROAD_SPAN = 30;
const IMPRINT_ROWS = 2;

export function hasAges({ roles }: Reading): boolean {
  return roles.some(({ kind, facts }) => kind === 'AGE' || (kind === 'VALUE' && facts.age));
}

export function notByAge({ frame, stated }: Reading): Error {
  if (stated.otherSubject)
    return new NothingToRead(`It is about ${stated.otherSubject}, which a dataset does not hold.`);
  if (frame.columns.length < 2)
    return new NothingToRead('It holds no table: no row of headings with figures below it was found.');
  if (frame.rowCount === 0) return new NothingToRead('It has headings, but no figures below them.');
  const named = frame.columns.find(({ labels }) => labels.some((label) => kindNamed(label) === 'AGE'));
  if (named && distinctTexts(named, allRows(frame), 1).length === 0)
    return new NothingToRead(`It has no ages: its ${columnName(named)} is empty.`);
  const mend = `If one of its columns (${listColumns(frame)}) holds ages, give it the role AGE in \`columns\`.`;
  return new NothingToRead(`It has no ages, and a dataset needs figures by age and sex. ${mend}`, 'columns');
}

/** Refuses a table by age whose figures would be filed wrongly, or only in part. */
export function checkLayout(reading: Reading): void {
  if (reading.frame.rowCount === 0) throw notByAge(reading);
  if (!hasAges(reading)) checkHeadings(reading.frame);
  if (hasTotalsOnly(reading))
    throw new NothingToRead('It gives totals only, and a dataset needs figures by age.');
  checkSecondAges(reading);
  checkStrayRows(reading.frame, reading.notes);
  noteDoubts(reading);
}

/** Without ages to go by, only the headings show that "1,234" fell into two cells. */
function checkHeadings(frame: Frame): void {
  const column = frame.columns[frame.columns.length - 1];
  const row = column.labels.length > 0 ? undefined : allRows(frame).find((one) => column.at(one) !== '');
  if (row === undefined) return;
  const mend = 'A number with a comma in it must be in quotation marks.';
  throw unreadable(`${placeOf(frame, row, column)}: the cell has no heading. ${mend}`);
}

function noteDoubts({ frame, roles, stated, hints, notes }: Reading): void {
  const sexes = roles.find(({ kind }) => kind === 'SEX')?.column;
  if (sexes && /^\d/.test(String(sexes.at(0))))
    notes.add('SEX_CODES_ASSUMED', 'The sex 1 was read as male and 2 as female, as in ISO 5218');

  const hasUnit =
    hints.unit ?? stated.unit ?? roles.some(({ kind, facts }) => kind === 'QUALIFIER' || facts.unit);
  const footnote = frame.footnotes?.find((text) => qualifiersIn(fold(text)).unit);
  if (footnote && !hasUnit)
    notes.addCase(
      'UNIT_IN_FOOTNOTE',
      'A unit below the table was not applied. If it is that of the figures, give unit',
      { text: quote(footnote), footnote },
    );
}

function hasTotalsOnly(reading: Reading): boolean {
  const { frame, roles } = reading;
  const column = roles.find(({ kind }) => kind === 'AGE')?.column;
  const ages = column
    ? distinctTexts(column, allRows(frame), BROAD_SPAN).map(parseAge)
    : roles.flatMap(({ facts }) => facts.age ?? []);
  const spans = ages.filter((age) => age !== 'TOTAL');
  const coverAllAges = spans.every((age) => typeof age === 'object' && age.from === 0 && age.to === Infinity);
  if (coverAllAges && holdsMigrantsOnly(reading)) return false;
  return spans.every(
    (age) =>
      typeof age === 'object' && age.to - age.from >= BROAD_SPAN && age.from === (spans[0] as AgeRange).from,
  );
}

/** Tables that stand side by side are read as one, which holds only while their ages keep in step. */
function checkSecondAges({ frame, roles }: Reading): void {
  const first = roles.find(({ kind }) => kind === 'AGE')?.column;
  const ageOf = memoize(parseAge);
  for (const { column } of roles.filter(({ kind }) => kind === 'SECOND_AGE')) {
    for (let row = 0; first && row < frame.rowCount; row++) {
      const [age, other] = [ageOf(first.at(row)), ageOf(column.at(row))];
      if (
        typeof other !== 'object' ||
        (typeof age === 'object' && other.from <= age.from && age.from <= other.to)
      )
        continue;
      const found = `the age ${quote(column.at(row))} differs from ${quote(first.at(row))} in ${columnName(first)}.`;
      throw unreadable(
        `${placeOf(frame, row, column)}: ${found} Put the tables below each other, or give one column the role IGNORE.`,
        'columns',
      );
    }
  }
}

/** A line or two below a table may be its imprint. More than that is a part of it that we failed to follow. */
function checkStrayRows({ strayRows = [], doubtfulRows = [], sheet }: Frame, notes: Notes): void {
  const place = (row: number): string => `${sheet === undefined ? '' : `sheet ${quote(sheet)}, `}row ${row}`;
  if (strayRows.length > IMPRINT_ROWS) {
    throw unreadable(
      `In ${place(strayRows[0])}: figures follow that are no part of the table above, and have no headings of their own. Remove the text between them.`,
    );
  }
  const rowCase = (row: number): Case => ({ text: place(row), row, sheet: sheet ?? null });
  for (const row of strayRows) notes.addCase('ROW_IGNORED', 'Below the table, and so not read', rowCase(row));
  for (const row of doubtfulRows)
    notes.addCase('ROW_IGNORED', 'Taken for headings, because no age was understood in it', rowCase(row));
}
