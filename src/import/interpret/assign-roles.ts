import type { ColumnMapping, Hints } from '../common/file-input.ts';
import { parseAge } from '../labels/age.ts';
import { type ColumnKind, kindNamed } from '../labels/column-kind.ts';
import { type Facts, headingFacts, mergeFacts, saysAnything } from '../labels/facts.ts';
import { isFigure, isNumeric } from '../labels/number.ts';
import { parseNationality, parseSex } from '../labels/people.ts';
import { parseTime } from '../labels/time.ts';
import { sampleOf } from '../layout/cells.ts';
import type { Column, Frame } from '../layout/frame.ts';
import { withAgesAcross } from './across-the-top.ts';
import { holdsAges, kindOfCells } from './by-cells.ts';
import { columnsHinted } from './find-column.ts';
import { headingsOf, holdsFigures, isCode, type Role } from './roles.ts';
import { understoodShare } from './row-labels.ts';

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

/** Of a code and its label, the one that is understood is read, and of regions or ages the finer ones. */
function withOneOfEachKind(roles: readonly Role[]): Role[] {
  const rank = ({ kind, column, isFixed }: Role): number[] => [
    Number(Boolean(isFixed)),
    kind === 'REGION' ? 0 : Math.round(4 * understoodShare(kind, column)),
    kind === 'AGE' && !isCode(column) ? 1 : 0,
    kind === 'REGION' || kind === 'AGE' ? column.values.length : 0,
    Number(!isCode(column)),
  ];
  const isAhead = (role: Role, other: Role): boolean => {
    const others = rank(other);
    return (
      (rank(role)
        .map((own, at) => own - others[at])
        .find(Boolean) ?? 0) > 0
    );
  };
  const leaders = SINGLE_KINDS.map((wanted) => {
    const [first, ...rivals] = roles.filter(({ kind }) => kind === wanted);
    return rivals.reduce((best, role) => (isAhead(role, best) ? role : best), first);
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
