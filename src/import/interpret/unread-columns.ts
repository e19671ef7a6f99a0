import { listOf, NothingToRead } from '../common/unreadable.ts';
import { fold } from '../labels/fold.ts';
import { NET_EMIGRATION, otherSubjectIn } from '../labels/measure.ts';
import { allRows, type Column, columnName, distinctTexts, headingOf } from '../layout/frame.ts';
import type { Reading, Role } from './roles.ts';

/** Names each column of figures that was not read, unless it is a total or a hint left it out. */
export function noteUnread({ roles, hints, notes }: Reading, seen: ReadonlySet<Column>): void {
  const isLeftOut = ({ facts }: Role): boolean =>
    Boolean(
      (hints.measure && facts.measure !== hints.measure) ||
      (hints.sex && facts.sex !== hints.sex) ||
      (hints.year && facts.time),
    );
  const isPicking = hints.measure && roles.some(({ facts }) => facts.measure === hints.measure);
  for (const role of roles.filter(({ kind, column }) => kind === 'VALUE' && !seen.has(column))) {
    const isOther = role.facts.measure === 'OTHER' && !isPicking;
    if (isOther || !(role.facts.isTotal || isLeftOut(role)))
      notes.addCase('COLUMN_IGNORED', 'No measure that a dataset holds, and so not read', {
        text: columnName(role.column),
        column: headingOf(role.column),
      });
  }
}

/** Why a table by age gave no figures. */
export function nothingRead({ frame, roles, hints, stated }: Reading): Error {
  const figures = roles.filter(({ kind }) => kind === 'VALUE');
  if (figures.length === 0) {
    const empty = frame.columns.find(
      (column) => column.labels.length > 0 && distinctTexts(column, allRows(frame), 1).length === 0,
    );
    const found = empty
      ? `its ${columnName(empty)} is empty`
      : `its columns are ${listOf(frame.columns.map(headingOf))}`;
    return new NothingToRead(`It has no column of figures: ${found}.`);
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
