import { ageLabels, type AgeRange, isWordedAge } from '../labels/age.ts';
import { type ColumnKind, mentionsAge } from '../labels/column-kind.ts';
import { readHeading, unknownWords } from '../labels/facts.ts';
import { measureIn } from '../labels/measure.ts';
import { isFigure, isNumeric } from '../labels/number.ts';
import { parseNationality, parseSex, sexIn } from '../labels/people.ts';
import { parseTime } from '../labels/time.ts';
import { isTotal } from '../labels/total.ts';
import { sampleOf } from '../layout/cells.ts';
import type { Column } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { headingsOf, holdsFigures, isCode, type Role } from './roles.ts';
import { understoodShare } from './row-labels.ts';

// What a column's cells show it to be, whatever its heading.

const SHORT_LABEL = 40;

/** Ages in words stand out. Bare numbers need a heading that speaks of ages, or to count up as ages do. */
export function holdsAges({ column, kind, isFixed }: Role, all: readonly Role[]): boolean {
  if (isFixed || ['IGNORE', 'BIRTH_YEAR', 'CHOICE', 'SUM'].includes(kind)) return false;
  if (
    kind === 'REGION' &&
    all.some((other) => other.kind === 'AGE' && understoodShare('AGE', other.column) > 0.5)
  )
    return false;
  const sample = sampleOf(column);
  const labels = sample.map(ageLabels(sample).ageOf).filter(Boolean);
  const ages = labels.filter((age) => typeof age === 'object');
  const worded = ages.filter(isWordedAge);
  if (ages.length === 0 || (labels.length < sample.length / 2 && (worded.length < 2 || holdsFigures(column))))
    return false;
  // "<5" may be a figure that was withheld.
  const standOut = worded.length > 1 || worded.some(({ from }) => from > 0 || !sample.some(isNumeric));
  const isNamed =
    kind !== 'VALUE' && headingsOf(column).some((label) => mentionsAge(label) && !/\d/.test(label));
  // Beside other labels, a first column without a heading may number the rows. "Year" may name the headings.
  const leadsMatrix =
    column === all[0].column &&
    (column.labels.length === 0 || kind === 'YEAR') &&
    /^(0|1[0-5])$/.test(sample[0]) &&
    all.slice(1).every((other) => other.kind === 'VALUE' || other.kind === 'IGNORE');
  return (
    (standOut && !isCode(column)) ||
    isNamed ||
    leadsMatrix ||
    (kind === 'OTHER' && runsThroughLife(column, ages, all))
  );
}

/** Under an unknown heading, numbers that count up to an old age in even steps are ages, unless other columns have them. */
function runsThroughLife(column: Column, ages: readonly AgeRange[], all: readonly Role[]): boolean {
  const [YOUNG, OLD] = [15, 45];
  const starts = ages.map(({ from }) => from).sort((a, b) => a - b);
  const isEven = [1, 5].some((step) =>
    starts.slice(3).every((start, index) => start - starts[index + 2] === step),
  );
  const isFirstAge = starts[0] === 0 || (starts[0] >= 10 && starts[0] <= YOUNG);
  const isOwn = column.labels.length > 0 && !isCode(column) && all.every(({ kind }) => kind !== 'AGE');
  return isOwn && isEven && isFirstAge && starts.length > 6 && starts[starts.length - 1] >= OLD;
}

export function kindOfCells(sample: readonly string[], taken: ReadonlySet<ColumnKind>): ColumnKind {
  const folded = sample.map(fold);
  const hasSexes = (): boolean =>
    folded.some((text) => sexIn(text)) || (folded.includes('m') && folded.length > 1);
  const tests: [ColumnKind, () => boolean][] = [
    ['SEX', () => folded.every((text) => parseSex(text) && !measureIn(text).measure) && hasSexes()],
    ['YEAR', () => folded.every((text) => parseTime(text) ?? isTotal(text)) && !folded.every(isTotal)],
    ['NATIONALITY', () => folded.length > 1 && folded.every(parseNationality)],
    [
      'MEASURE',
      () =>
        folded.every((text) => measureIn(text).measure ?? sexIn(text)) &&
        folded.some((text) => measureIn(text).measure),
    ],
    // Among other numbers, 1000 is a figure and no unit.
    ['QUALIFIER', () => !(sample.length > 1 && sample.every(isFigure)) && folded.some(isQualifier)],
  ];
  return tests.find(([kind, fits]) => (kind === 'QUALIFIER' || !taken.has(kind)) && fits())?.[0] ?? 'OTHER';
}

/** A unit or a day and nothing else, unlike "Thousand Oaks". */
function isQualifier(folded: string): boolean {
  const { facts, rest } = readHeading(folded);
  const isAlone =
    unknownWords(rest) === '' && !facts.time && !facts.measure && (facts.unit ?? facts.stockDate);
  return folded.length < SHORT_LABEL && Boolean(isAlone || facts.unit?.startsWith('PER'));
}
