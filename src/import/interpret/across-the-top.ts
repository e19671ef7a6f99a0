import { HEADINGS } from '../common/file-input.ts';
import { groupBy } from '../common/group-by.ts';
import { listOf, NAMED_LABELS } from '../common/unreadable.ts';
import { type Age, ageLabels, isWordedAge, parseAge } from '../labels/age.ts';
import { kindNamed, mentionsPlaces } from '../labels/column-kind.ts';
import { readHeading, saysAnything, unknownWords } from '../labels/facts.ts';
import { isTotal } from '../labels/total.ts';
import type { Column } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { mentions } from '../words/lexicon.ts';
import { headingsOf, holdsFigures, meaningOf, type Reading, type Role } from './roles.ts';
import { regionName, understoodShare } from './row-labels.ts';

/** Footnotes are numbered from 1, and a table's headings rarely have so many. */
const MORE_THAN_FOOTNOTES = 4;

/** Without a column of ages, what is left of the headings once all else is understood may be ages. */
export function withAgesAcross(roles: readonly Role[]): readonly Role[] {
  const isAges = ({ kind, column, isFixed }: Role): boolean =>
    kind === 'AGE' &&
    (Boolean(isFixed) ||
      (understoodShare(kind, column) > 0 &&
        !headingsOf(column).some((label) => typeof parseAge(label) === 'object')));
  if (roles.some(isAges)) return roles;
  const figures = roles.filter(
    ({ kind, column, isFixed }) =>
      kind === 'VALUE' || (!isFixed && kind !== 'IGNORE' && holdsFigures(column)),
  );
  const rests = figures.map(({ column }) =>
    headingsOf(column).map((label) => (parseAge(label) ? label : readHeading(label).rest)),
  );
  const { ageOf } = ageLabels(
    rests.flat().filter((rest) => /\d/.test(rest)),
    figures.length,
  );
  const ages = new Map<Role, Age>();
  figures.forEach((role, index) => {
    const own = rests[index].map(parseAge);
    const isRange = (age?: Age): boolean => typeof age === 'object' || age === 'REST';
    const age =
      role.facts.age ??
      own.findLast(isRange) ??
      rests[index].map(ageOf).find(isRange) ??
      own.find((one) => one === 'UNKNOWN');
    if (age) ages.set(role, age);
  });
  const ranges = [...ages.values()].filter((age) => typeof age === 'object');
  const starts = new Set(ranges.map(({ from }) => from));
  if (!ranges.some(isWordedAge) && starts.size < MORE_THAN_FOOTNOTES && !(starts.has(0) && starts.size > 1))
    return roles;
  return roles.map((role) => {
    const age = ages.get(role);
    if (!age) return role.kind === 'AGE' ? { ...role, kind: 'OTHER' } : role;
    const words = role.facts.unknownWords?.split(' ').filter((word) => !/\d/.test(word));
    return {
      ...role,
      kind: 'VALUE',
      facts: { ...role.facts, age, unknownWords: words && unknownWords(words.join(' '), true) },
    };
  });
}

/** The headings of a column that say nothing that is understood. */
export function unexplainedHeadings(column: Column): string[] {
  return headingsOf(column).filter(
    (label) =>
      /^\p{L}$/u.test(label) ||
      (!saysAnything(readHeading(label).facts) && !parseAge(label) && !kindNamed(label)),
  );
}

/**
 * Columns that differ in nothing but an unknown name are regions, if the table speaks of regions, or if
 * each name heads several columns and none is a known category or a total.
 */
export function withRegionsAcross({ roles, stated, notes }: Reading): readonly Role[] {
  const figures = roles.filter(({ kind, facts }) => kind === 'VALUE' && facts.measure !== 'OTHER');
  const rivals = groupBy(figures, meaningOf).filter(({ length }) => length > 1);
  const mayNamePlaces = ({ kind, column }: Role): boolean =>
    kind === 'REGION' ||
    (['OTHER', 'CHOICE'].includes(kind) && column.values.length > 1 && !holdsFigures(column));
  if (rivals.length === 0 || roles.some(mayNamePlaces)) return roles;

  const isAnnounced = stated.isByPlace ?? roles.some(({ column }) => headingsOf(column).some(mentionsPlaces));
  const names = new Map<Role, string>();
  for (const group of rivals) {
    const all = group.map(({ column }) => unexplainedHeadings(column));
    const own = all.map((labels) =>
      labels.findLast((label) => !all.every((others) => others.includes(label))),
    );
    const isWhole = (index: number): boolean =>
      isAnnounced && headingsOf(group[index].column).some((label) => isTotal(fold(label)));
    if (
      new Set(own).size < own.length ||
      own.some((name, index) =>
        name ? mentions(fold(name), 'category') || /^[a-z]$/i.test(name) : !isWhole(index),
      )
    )
      return roles;
    own.forEach((name, index) => name && names.set(group[index], regionName(name) ?? name));
  }
  if (!isAnnounced && rivals.length < 2) return roles;
  const regions = [...new Set(names.values())];
  const text = `The headings ${listOf(regions)} were read as regions, which add up to the whole. If they are something else, pick one with where: [{ column: "heading", value: its name }]`;
  notes.add('REGIONS_ASSUMED', text, { column: HEADINGS, labels: regions.slice(0, NAMED_LABELS) });
  return roles.map((role) =>
    names.has(role) ? { ...role, facts: { ...role.facts, region: names.get(role) } } : role,
  );
}
