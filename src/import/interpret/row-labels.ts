import { UNIT_EXPONENTS, type FileUnit } from '../common/file-input.ts';
import { listOf, quote, type Unreadable, unreadable } from '../common/unreadable.ts';
import { ageLabels } from '../labels/age.ts';
import type { ColumnKind } from '../labels/column-kind.ts';
import { type Facts, headingFacts, qualifiersIn, readHeading, saysAnything } from '../labels/facts.ts';
import { parseNationality, parseSex } from '../labels/people.ts';
import { parseYearCell } from '../labels/time.ts';
import { isTotal } from '../labels/total.ts';
import { unitIn } from '../labels/unit.ts';
import { type Cell, firstRows, sampleOf } from '../layout/cells.ts';
import { type Column, type Frame, hintNameOf, placeOf } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { means, MONTHS, without } from '../words/lexicon.ts';
import { noteIgnoredRows, type Reading, type Role } from './roles.ts';

const LONGEST_NAME = 200;
const FEW_LABELS = 50;
/** Exports put an apostrophe before what would be taken for a formula or a comment. */
const FORMULA_GUARD = /((?:^|[,;])[ "]{0,200})'(?=[=+\-@＝＋－＠#])/g;

interface Reader {
  /** A label may need the others of its column to be understood. */
  readonly among: (labels: readonly Cell[]) => (cell: Cell) => Facts | undefined;
  readonly expected: string;
}

const as =
  <Name extends keyof Facts>(name: Name, parse: (cell: Cell) => Facts[Name]) =>
  (cell: Cell): Facts | undefined => {
    const value = parse(cell);
    return value === undefined ? undefined : { [name]: value };
  };

const READERS: Partial<Record<ColumnKind, Reader>> = {
  AGE: { among: (labels) => as('age', ageLabels(labels).ageOf), expected: 'age, such as 7, 5-9 or 85+' },
  SEX: {
    among: (labels) => (cell) => {
      const sex = parseSex(cell, labels);
      return sex && { sex, unit: unitIn(fold(cell)).unit };
    },
    expected: 'sex, such as male, female or total',
  },
  YEAR: { among: () => as('time', parseYearCell), expected: 'year, such as 2020, 2019/21 or 31.12.2020' },
  NATIONALITY: {
    among: () => as('nationality', parseNationality),
    expected: 'nationality, such as national, foreign or total',
  },
  REGION: { among: () => regionFacts, expected: `region's name of up to ${LONGEST_NAME} characters` },
  MEASURE: { among: () => measureFacts, expected: 'measure' },
  QUALIFIER: { among: () => (cell) => qualifiersIn(fold(cell)), expected: 'unit' },
  MULTIPLIER: { among: () => multiplierFacts, expected: 'multiplier, such as 0, 3 or thousands' },
};

export function factsOfLabel(kind: ColumnKind, label: Cell): Facts | undefined {
  return READERS[kind]?.among([])(label);
}

export function understoodShare(kind: ColumnKind, column: Column): number {
  const sample = sampleOf(column);
  return sample.filter((READERS[kind] as Reader).among(sample)).length / Math.max(1, sample.length);
}

/** What each of a column's different labels says, by its code. Those of `rows` that say nothing are asked about. */
export function readLabels(
  { frame, notes }: Reading,
  { column, kind }: Role,
  rows: Uint32Array,
  findTotal: (column: Column) => Cell | undefined = () => undefined,
): (Facts | undefined)[] {
  const firsts = firstRows(column, rows);
  const labels = firsts.map(column.at);
  const read = (READERS[kind] as Reader).among(labels);
  const facts: (Facts | undefined)[] = [];
  for (const row of firsts) {
    const isDeclared = kind === 'REGION' && column.at(row) === column.total && labels.length > 1;
    facts[column.codes[row]] = isDeclared ? {} : read(column.at(row));
  }
  const isUnknown = (row: number): boolean => !facts[column.codes[row]];
  const total = kind !== 'YEAR' && firsts.some(isUnknown) ? findTotal(column) : undefined;
  if (total !== undefined) facts[column.values.indexOf(total)] ??= read('total');

  const sharedWords = kind === 'AGE' && ageLabels(labels).sharedWords;
  if (sharedWords)
    notes.add(
      'AGES_INTERPRETED',
      `Its ages were read from within longer labels, passing over ${quote(sharedWords)}`,
      { words: sharedWords },
    );
  const unknown = firsts.filter(isUnknown);
  // "Median age" may close a column of ages.
  const isOtherFigure = (row: number): boolean =>
    kind === 'AGE' && unknown.length < FEW_LABELS && headingFacts(String(column.at(row))).measure === 'OTHER';

  for (const row of unknown.filter(isOtherFigure))
    noteIgnoredRows(frame, notes, 'No figures by age, and so not read', frame.rowName(row));
  const asked = unknown.filter((row) => !isOtherFigure(row));
  if (asked.length > 0) notes.refuse(unknownLabels(frame, column, kind, asked));
  return facts;
}

function unknownLabels(frame: Frame, column: Column, kind: ColumnKind, rows: readonly number[]): Unreadable {
  const labels = rows.map((row) => String(column.at(row)));
  const [first, ...others] = labels;
  const found =
    first === ''
      ? `the cell is empty, but must hold ${kind === 'AGE' ? 'an' : 'a'}`
      : `${quote(first)} is no`;
  const isDate =
    /^\d+[-./]\d+[-./]\d+/.test(first) ||
    fold(first)
      .split(/[^a-z]+/)
      .some((word) => MONTHS.has(word));
  const sentences = [
    `${placeOf(frame, rows[0], column)}: ${found} ${READERS[kind]?.expected}.`,
    others.length > 0 && `Nor ${others.length > 1 ? 'are' : 'is'} ${listOf(others)}.`,
    kind === 'AGE' && isDate && 'A spreadsheet may have turned an age group into a date.',
    `Say in \`labels\` what ${others.length > 0 ? 'each' : 'it'} means, or that its rows are to be skipped.`,
  ];
  const topic = {
    column: hintNameOf(frame, column),
    labels,
    kind,
    hints: ['labels', 'columns'],
  } as const;
  return unreadable(sentences.filter(Boolean).join(' '), undefined, topic);
}

/** Undefined unless the cell is fit to be a name. */
export function regionName(cell: Cell): string | undefined {
  const name = Buffer.from(String(cell))
    .toString()
    .replace(FORMULA_GUARD, '$1')
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return name !== '' && name.length <= LONGEST_NAME ? name : undefined;
}

function regionFacts(cell: Cell): Facts | undefined {
  const name = regionName(cell);
  const folded = fold(name ?? '');
  // "T" and "All Saints" are names, but "All regions" is none.
  const isName =
    folded === 't' ||
    means(folded, 'alsoName') ||
    (folded.startsWith('all ') && !means(without(folded, 'total'), 'regionColumn', 'place'));
  return isTotal(folded) && !isName ? {} : name === undefined ? undefined : { region: name };
}

function measureFacts(cell: Cell): Facts | undefined {
  if (cell === '') return undefined;
  const { facts, rest } = readHeading(cell);
  // "Persons (thousands)" leaves it to the title to say which.
  return saysAnything({ measure: facts.measure, sex: facts.sex, isTotal: facts.isTotal }) ||
    !/[\p{L}\d]/u.test(rest)
    ? facts
    : { ...facts, unknownLabel: String(cell) };
}

/** SDMX gives a power of ten, and others its name. */
function multiplierFacts(cell: Cell): Facts | undefined {
  const text = fold(cell);
  if (/^0?$/.test(text) || means(text, 'unitColumn', 'persons')) return {};
  const units = Object.keys(UNIT_EXPONENTS) as FileUnit[];
  const unit = units.find((one) => String(UNIT_EXPONENTS[one]) === text) ?? qualifiersIn(text).unit;
  return unit && { unit };
}
