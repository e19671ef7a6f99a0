import type { ColumnMapping, Hints } from '../common/file-input.ts';
import { ageLabels, type AgeRange, isWordedAge, parseAge } from '../labels/age.ts';
import { type ColumnKind, kindNamed, mentionsAge } from '../labels/column-kind.ts';
import {
  type Facts,
  headingFacts,
  mergeFacts,
  readHeading,
  saysAnything,
  unknownWords,
} from '../labels/facts.ts';
import { measureIn } from '../labels/measure.ts';
import { isFigure, isNumeric } from '../labels/number.ts';
import { parseNationality, parseSex, sexIn } from '../labels/people.ts';
import { parseTime } from '../labels/time.ts';
import { isTotal } from '../labels/total.ts';
import { sampleOf } from '../layout/cells.ts';
import type { Column, Frame } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { withAgesAcross } from './across-the-top.ts';
import { columnsHinted } from './find-column.ts';
import { headingsOf, holdsFigures, isCode, type Role } from './roles.ts';
import { understoodShare } from './row-labels.ts';

const SHORT_LABEL = 40;
const SEVERAL = 4;
const FLAG = /^[a-z()*]{1,2}$/i;
const SINGLE_KINDS: readonly ColumnKind[] = ['AGE', 'SEX', 'YEAR', 'REGION', 'NATIONALITY'];

/** A hint wins over the format, and the format over the heading, unless the cells plainly contradict the heading. */
export function assignRoles(frame: Frame, hints: Hints): Role[] {
  const mappings = new Map(
    (hints.columns ?? []).flatMap((mapping) =>
      columnsHinted(frame, mapping.column, 'columns').map((column) => [column, mapping] as const),
    ),
  );
  const named = frame.columns.map((column) => {
    const mapping = column.isPart ? undefined : mappings.get(column);
    return mapping ? mappedRole(column, mapping) : namedRole(column);
  });
  const aged = withAgesAcross(
    named.map((role) => (holdsAges(role, named) ? { ...role, kind: 'AGE' } : role)),
  );
  const taken = new Set(aged.map(({ kind }) => kind));
  const roles = aged.map((role) => {
    const kind = role.kind === 'OTHER' ? kindOfCells(sampleOf(role.column), taken) : role.kind;
    taken.add(kind);
    return { ...role, kind };
  });
  // Where no heading announces figures, the columns of numbers that nothing else explains are they.
  const isNameless = ({ kind, column }: Role): boolean =>
    kind === 'OTHER' && !isCode(column) && holdsFigures(column);
  return withOneOfEachKind(
    taken.has('VALUE') ? roles : roles.map((role) => (isNameless(role) ? { ...role, kind: 'VALUE' } : role)),
  );
}

function mappedRole(
  column: Column,
  { role, measure, sex, year, nationality, region, age }: ColumnMapping,
): Role {
  const said = {
    measure: measure ?? undefined,
    unknownWords: measure ? '' : undefined,
    sex: sex ?? undefined,
    nationality: nationality ?? undefined,
    region: region ?? undefined,
    time: year == null ? undefined : { fromYear: year, toYear: year },
    age: age == null ? undefined : parseAge(age),
  };
  return { column, kind: role ?? 'VALUE', facts: mergeFacts(factsOf(column), said), isFixed: true };
}

/** Lower headings are the more particular ones. */
function factsOf(column: Column): Facts {
  const { facts } = column;
  const sample = sampleOf(column).filter((text) => /\d/.test(text));
  const arePercent = sample.length > 0 && sample.every((text) => text.endsWith('%') && isFigure(text));
  return mergeFacts(
    ...headingsOf(column).map(headingFacts),
    facts,
    facts?.measure && { unknownWords: '' },
    arePercent ? { unit: 'PERCENT' } : {},
  );
}

function namedRole(column: Column): Role {
  const [facts, sample, labels] = [factsOf(column), sampleOf(column), headingsOf(column)];
  const as = (kind: ColumnKind): Role => ({ column, kind, facts });
  if (column.role) return { ...as(column.role), isFixed: true };
  if (sample.length === 0) return as('IGNORE');

  const { measure, sex, time, nationality, isTotal } = facts;
  const namesFigures = saysAnything({ measure, sex, time, nationality, isTotal });
  const lowest = column.facts ? undefined : kindBelow(labels);
  const kind = lowest ?? (namesFigures ? 'VALUE' : labels.map(kindNamed).findLast(Boolean));
  if (kind === 'NATIONALITY' && !sample.every(parseNationality)) return as('SUM');
  // Under a measure, "Years" is its unit.
  if (kind === 'YEAR' && measure && labels.length > 1 && !sample.every(parseTime)) return as('VALUE');
  // The flags beside figures by year stand under the heading of all the years.
  if ((kind === 'VALUE' || kind === 'YEAR') && sample.every((text) => FLAG.test(text) && !parseSex(text)))
    return as('IGNORE');
  // Above the labels, "Sex" may name the row of headings and not the column.
  const plain = kind && kind !== 'VALUE' && column.letter ? kindOfCells(sample, new Set()) : 'OTHER';
  const isMisnamed =
    ['AGE', 'SEX', 'YEAR', 'QUALIFIER'].includes(kind ?? '') && ['SEX', 'YEAR'].includes(plain);
  if (kind !== 'VALUE') return as(isMisnamed ? plain : (kind ?? 'OTHER'));
  if (sample.some(isNumeric)) return as('VALUE');
  // Figures that we cannot read must be refused, not passed over as labels.
  return as(sample.every((text) => isFigure(text) || /^\W?\d/.test(text)) ? 'VALUE' : 'OTHER');
}

/** "Birth" above "Year" is one name. */
function kindBelow(labels: readonly string[]): ColumnKind | undefined {
  return kindNamed(labels.slice(-2).join(' ')) === 'BIRTH_YEAR'
    ? 'BIRTH_YEAR'
    : kindNamed(labels.at(-1) ?? '');
}

/** Ages in words stand out. Bare numbers need a heading that speaks of ages, or to count up as ages do. */
function holdsAges({ column, kind, isFixed }: Role, all: readonly Role[]): boolean {
  if (isFixed || ['IGNORE', 'BIRTH_YEAR', 'CHOICE', 'SUM'].includes(kind)) return false;
  const sample = sampleOf(column);
  const labels = sample.map(ageLabels(sample).ageOf).filter(Boolean);
  const ages = labels.filter((age) => typeof age === 'object');
  const worded = ages.filter(isWordedAge);
  if (ages.length === 0 || (labels.length < sample.length / 2 && worded.length < SEVERAL)) return false;
  // "<5" may be a figure that was withheld.
  const standOut = worded.length > 1 || worded.some(({ from }) => from > 0 || !sample.some(isNumeric));
  const isNamed =
    kind !== 'VALUE' && headingsOf(column).some((label) => mentionsAge(label) && !/\d/.test(label));
  // Beside other labels, a first column without a heading may number the rows.
  const leadsMatrix =
    column === all[0].column &&
    column.labels.length === 0 &&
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

function kindOfCells(sample: readonly string[], taken: ReadonlySet<ColumnKind>): ColumnKind {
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

/** Of a code and its label, the one that is understood is read, and of regions or ages the finer ones. */
function withOneOfEachKind(roles: readonly Role[]): Role[] {
  const rank = ({ kind, column, isFixed }: Role): number[] => [
    Number(Boolean(isFixed)),
    kind === 'REGION' ? 0 : Math.round(4 * understoodShare(kind, column)),
    kind === 'AGE' && !isCode(column) ? 1 : 0,
    kind === 'REGION' || kind === 'AGE' ? column.values.length : 0,
    Number(!isCode(column)),
  ];
  const leaders = SINGLE_KINDS.map((wanted) => {
    const rivals = roles.filter(({ kind }) => kind === wanted);
    if (rivals.length < 2) return rivals[0];
    const ranks = new Map(rivals.map((role) => [role, rank(role)]));
    const lead = (a: Role, b: Role): number =>
      ranks
        .get(b)
        ?.map((one, at) => one - (ranks.get(a)?.[at] ?? 0))
        .find(Boolean) ?? 0;
    return rivals.toSorted(lead)[0];
  });
  const ages = roles.indexOf(leaders[0]);
  return roles.map((role, index) => {
    if (!SINGLE_KINDS.includes(role.kind) || leaders.includes(role)) return role;
    const isBeside =
      role.kind === 'AGE' &&
      roles.slice(Math.min(ages, index), Math.max(ages, index)).some(({ kind }) => kind === 'VALUE');
    return { ...role, kind: isBeside ? 'SECOND_AGE' : 'OTHER', isSecond: true };
  });
}
