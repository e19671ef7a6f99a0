import { NothingToRead, quote, type Unreadable } from '../common/unreadable.ts';
import { type AgeRange, parseAge } from '../labels/age.ts';
import { kindNamed } from '../labels/column-kind.ts';
import { UNFIT, withoutImprint } from '../labels/titles.ts';
import { subjectOf } from '../labels/measure.ts';
import { nationalityIn } from '../labels/people.ts';
import { parseTime } from '../labels/time.ts';
import { unitIn } from '../labels/unit.ts';
import { distinctTexts, firstRows, sampleOf } from '../layout/cells.ts';
import { allRows, columnName } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { mentions } from '../words/lexicon.ts';
import { needsNoAges } from './ageless.ts';
import { listColumns } from './find-column.ts';
import { holdsTriangles } from './read-triangles.ts';
import { columnsOf, noteIgnoredRows, type Reading } from './roles.ts';

/** Wider than any age group, and narrower than the ages of childbearing. */
const BROAD_SPAN = 30;

export function notByAge(reading: Reading): Unreadable {
  const { frame, stated } = reading;
  if (stated.otherSubject)
    return new NothingToRead(`It is about ${stated.otherSubject}, which a dataset does not hold.`);
  if (frame.columns.length < 2)
    return new NothingToRead(
      'It holds no table: no row of headings with figures below it was found.',
      undefined,
      { hints: ['headingRows', 'delimiter'] },
    );
  if (frame.rowCount === 0) return new NothingToRead('It has headings, but no figures below them.');
  const named = frame.columns.find(({ labels }) => labels.some((label) => kindNamed(label) === 'AGE'));
  if (named && distinctTexts(named).length === 0)
    return new NothingToRead(`It has no ages: its ${columnName(named)} is empty.`);
  const mend = `If one of its columns (${listColumns(frame)}) holds ages, give it the role AGE in \`columns\`. If its headings do, say in \`labels\` what each means.`;
  return new NothingToRead(`It has no ages, and a dataset needs figures by age and sex. ${mend}`, 'columns', {
    hints: ['columns', 'labels', 'headingPattern', 'headingRows'],
  });
}

/** Refuses a table by age whose figures would be filed wrongly, or only in part. */
export function checkLayout(reading: Reading): void {
  const { frame } = reading;
  if (frame.rowCount === 0) throw notByAge(reading);
  if (frame.fault) throw frame.fault;
  if (hasTotalsOnly(reading))
    throw new NothingToRead('It gives totals only, and a dataset needs figures by age.');
  if (followsCohorts(reading)) throw new NothingToRead(UNFIT.byBirthYear);
  noteDoubts(reading);
}

function noteDoubts({ frame, roles, stated, hints, notes }: Reading): void {
  if (frame.cutRow)
    noteIgnoredRows(
      frame,
      notes,
      'The table goes on below lastRow. If that is meant, name this row in skipRows',
      `row ${frame.cutRow}`,
    );
  if (columnsOf(roles, 'SEX').some(({ values }) => values.some((cell) => /^[12]$/.test(String(cell)))))
    notes.add('SEX_CODES_ASSUMED', 'The sex 1 was read as male and 2 as female, as in ISO 5218');

  const subjects = frame.titles.map((title) => subjectOf(withoutImprint(title))).join(' ');
  const namesNationality =
    hints.nationality ??
    stated.nationality ??
    roles.some(({ kind, facts }) => kind === 'NATIONALITY' || facts.nationality);
  if (
    !namesNationality &&
    nationalityIn(subjects) === 'FOREIGN' &&
    !mentions(subjects, 'national', 'nationalAlone')
  )
    notes.add(
      'MEASURE_ASSUMED',
      'Its title speaks of foreigners, but its figures were read as those of all people. If they are not, give nationality',
    );

  if (hints.unit ?? stated.unit ?? roles.some(({ kind, facts }) => kind === 'QUALIFIER' || facts.unit))
    return;
  const text = 'A unit outside the headings was not applied. If it is that of the figures, give unit';
  const inTitle = frame.titles.filter((title) => unitIn(withoutImprint(title)).unit);
  for (const footnote of [
    ...inTitle,
    ...(frame.footnotes ?? []).filter((line) => unitIn(fold(line)).unit),
  ].slice(0, 1))
    notes.addCase('UNIT_IN_FOOTNOTE', text, { text: quote(footnote), footnote });
}

/** Within one calendar year, a birth year has two ages at most. */
function followsCohorts({ frame, roles }: Reading): boolean {
  const [[born], [ages]] = [columnsOf(roles, 'BIRTH_YEAR'), columnsOf(roles, 'AGE')];
  if (
    !born ||
    !ages ||
    holdsTriangles(frame) ||
    roles.some(({ kind, facts }) => kind === 'YEAR' || (kind === 'VALUE' && facts.time))
  )
    return false;
  const cohort = allRows(frame).filter((row) => born.codes[row] === 0);
  return parseTime(born.at(0)) !== undefined && firstRows(ages, cohort).length > 2;
}

function hasTotalsOnly(reading: Reading): boolean {
  const { roles } = reading;
  const column = roles.find(({ kind }) => kind === 'AGE')?.column;
  const ages = column ? sampleOf(column).map(parseAge) : roles.flatMap(({ facts }) => facts.age ?? []);
  const spans = ages.filter((age) => age !== 'TOTAL');
  const coverAllAges = spans.every((age) => typeof age === 'object' && age.from === 0 && age.to === Infinity);
  if (coverAllAges && needsNoAges(reading)) return false;
  return spans.every(
    (age) =>
      typeof age === 'object' && age.to - age.from >= BROAD_SPAN && age.from === (spans[0] as AgeRange).from,
  );
}
