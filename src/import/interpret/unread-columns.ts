import { HEADINGS } from '../common/file-input.ts';
import { listOf, NothingToRead, type Unreadable, unreadable } from '../common/unreadable.ts';
import { NET_EMIGRATION, otherSubjectIn } from '../labels/measure.ts';
import { distinctTexts } from '../layout/cells.ts';
import { type Column, columnName, headingOf } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { unexplainedHeadings } from './across-the-top.ts';
import { holdsFigures, type Reading, type Role } from './roles.ts';

/** Asks about columns whose figures would be filed in one place, and about those that stand among ages but name none. */
export function askAboutHeadings(
  { roles, notes }: Reading,
  alike: ReadonlySet<Column>,
  ageless: ReadonlySet<Column>,
): void {
  const ask = (columns: readonly Column[], found: string): void => {
    const all = columns.map(unexplainedHeadings);
    const unknown = [...new Set(all.flat())].filter(
      (label) => columns.length === 1 || !all.every((own) => own.includes(label)),
    );
    const labels =
      unknown.length > 0
        ? unknown
        : [...new Set(columns.map((column) => column.labels.at(-1) ?? headingOf(column)))];
    const mend =
      'Say in `labels` what each heading means, or in `columns` what each column holds, or pick by where: [{ column: "heading", value: a heading }].';
    notes.refuse(
      unreadable(`${found} ${mend}`, 'columns', {
        column: HEADINGS,
        labels,
        hints: ['labels', 'where', 'headingPattern'],
      }),
    );
  };
  const [first, second] = alike;
  if (first) {
    const more = alike.size > 2 ? ` So it is with ${alike.size} columns in all.` : '';
    ask(
      [...alike],
      `Nothing that is understood tells ${columnName(first)} from ${columnName(second)}, so their figures are given twice.${more}`,
    );
  }
  const start = roles.findIndex(({ kind, facts }) => kind === 'VALUE' && typeof facts.age === 'object');
  const isAmongAges = ({ kind, column }: Role): boolean =>
    (ageless.has(column) || (kind === 'OTHER' && holdsFigures(column))) && /\d/.test(headingOf(column));
  const unknown =
    start < 0
      ? []
      : roles
          .slice(start)
          .filter(isAmongAges)
          .map(({ column }) => column);
  if (unknown.length > 0)
    ask(
      unknown,
      `Its ages run across the top, but no age is understood in ${listOf(unknown.map(headingOf))}.`,
    );
}

/** Names each column of figures that was not read, unless it is a total or a hint left it out. */
export function noteUnread(
  { roles, hints, notes }: Reading,
  used: ReadonlySet<Column>,
  ageless: ReadonlySet<Column>,
): void {
  for (const column of ageless)
    notes.addCase('COLUMN_IGNORED', 'Not by age, and so not read', {
      text: listOf([headingOf(column)]),
      column: headingOf(column),
    });
  const isLeftOut = ({ facts }: Role): boolean =>
    Boolean(
      (hints.measure && facts.measure !== hints.measure) ||
      (hints.sex && facts.sex !== hints.sex) ||
      (hints.year && facts.time),
    );
  const isPicking = hints.measure && roles.some(({ facts }) => facts.measure === hints.measure);
  for (const role of roles.filter(
    ({ kind, column }) => kind === 'VALUE' && !used.has(column) && !ageless.has(column),
  )) {
    const isOther = role.facts.measure === 'OTHER' && !isPicking;
    if (isOther || !(role.facts.isTotal || isLeftOut(role)))
      notes.addCase('COLUMN_IGNORED', 'No measure that a dataset holds, and so not read', {
        text: columnName(role.column),
        column: headingOf(role.column),
      });
  }
}

/** Why a table by age gave no figures. */
export function nothingRead({ frame, roles, hints, stated }: Reading): Unreadable {
  const figures = roles.filter(({ kind }) => kind === 'VALUE');
  if (figures.length === 0) {
    const empty = frame.columns.find(
      (column) => column.labels.length > 0 && distinctTexts(column).length === 0,
    );
    const found = empty
      ? `its ${columnName(empty)} is empty`
      : `its columns are ${listOf(frame.columns.map(headingOf))}`;
    return new NothingToRead(`It has no column of figures: ${found}.`, undefined, {
      hints: ['columns', 'headingRows'],
    });
  }
  const headings = figures.map(({ column }) => headingOf(column));
  const held = `Its columns of figures are ${listOf(headings)}.`;
  if (headings.some((heading) => otherSubjectIn(fold(heading)) === NET_EMIGRATION)) {
    const mend =
      'Give arrivals minus departures, so that a loss is negative, under the heading net_migration.';
    return new NothingToRead(`It gives ${NET_EMIGRATION}, whose sign is not certain. ${held} ${mend}`);
  }
  const given = (['measure', 'sex', 'year'] as const).filter((name) => hints[name] != null);
  if (given.length > 0 && figures.some(({ facts }) => facts.measure !== 'OTHER')) {
    const wanted = given.map((name) => `${name} ${hints[name]}`).join(' and ');
    const mend = 'Leave out what the file says itself, or overrule its headings in `columns`.';
    return new NothingToRead(`It has no figures for ${wanted}. ${held} ${mend}`, given[0]);
  }
  const isShares = stated.unit === 'PERCENT' || roles.some(({ facts }) => facts.unit === 'PERCENT');
  const cause = isShares
    ? 'It gives percentages, not persons.'
    : 'It has no figures of a measure that a dataset holds.';
  return new NothingToRead(`${cause} ${held} Say in \`columns\` which column holds what.`, 'columns');
}
