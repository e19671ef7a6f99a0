import { memoize } from '../../engine/core/index.ts';
import type { DecimalMark } from '../common/file-input.ts';
import { checkCount, MAX_FIGURES, MAX_TABLES } from '../common/file-limits.ts';
import type { Age } from '../labels/age.ts';
import { type Facts, mergeFacts } from '../labels/facts.ts';
import { isTotal } from '../labels/total.ts';
import { groupRows } from '../layout/cells.ts';
import type { Column } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { resolveBreakdowns } from './breakdowns.ts';
import { Figures } from './figures.ts';
import { totalFinder } from './find-total.ts';
import { contextOf, identify } from './identify.ts';
import { KEY_KINDS, type Reading, type Role } from './roles.ts';
import { readLabels } from './row-labels.ts';
import { selectRows } from './select-rows.ts';
import { addEntry, checkSameKind, entryOf, givenTwice, keyOf, type Series } from './series.ts';
import { spellingOf } from './spelling.ts';
import { askAboutHeadings, noteUnread, nothingRead } from './unread-columns.ts';

export interface Collected {
  readonly decimalMark?: DecimalMark;
  /** As they turned out: figures that were not read are IGNORE. */
  readonly roles: readonly Role[];
}

/** Sorts a table's figures into `collected`: one series by age for each measure, year, sex and place. */
export function collectSeries(
  reading: Reading,
  collected: Map<string, Series>,
  identityOf = identify,
): Collected {
  const { frame, roles, hints, notes } = reading;
  const figures = roles.filter(({ kind, facts }) => kind === 'VALUE' && facts.measure !== 'OTHER');
  const selected = withoutGrandTotals(reading, selectRows(frame, hints.where ?? []));
  const spelling = spellingOf(
    frame,
    figures.map(({ column }) => column),
    selected,
    hints,
  );
  const findTotal = totalFinder(figures, selected, spelling);
  const { rows, isSummed, keys } = resolveBreakdowns(reading, selected, findTotal);
  checkCount('figures', rows.length * figures.length, MAX_FIGURES);

  const labels = keys.map((role) => ({ ...role, meanings: readLabels(reading, role, rows, findTotal) }));
  const others = labels.filter(({ kind }) => kind !== 'AGE');
  const ages = agesOf(
    reading,
    figures,
    labels.find(({ kind }) => kind === 'AGE'),
    rows,
  );
  const context = contextOf(reading, figures, rows);
  // Columns that differ in age alone fill the same series.
  const meanings = figures.map(({ facts }) => JSON.stringify({ ...facts, age: undefined }));
  const factsByMeaning = new Map(meanings.map((meaning, index) => [meaning, figures[index].facts]));
  const firstSpelt = memoize<string, { name?: string }>(() => ({}));

  function seriesOfRow(row: number): (Series | undefined)[] {
    const said = others.map(({ column, meanings }) => meanings[column.codes[row]]);
    if (said.includes(undefined)) return [];
    const own = mergeFacts(...said);
    const region = own.region && (firstSpelt(own.region.toLowerCase()).name ??= own.region);
    const find = memoize((meaning: string) => {
      const identity = identityOf(mergeFacts(own, { region }, factsByMeaning.get(meaning)), context);
      if (!identity) return undefined;
      const key = keyOf(identity);
      if (!collected.has(key)) collected.set(key, { identity, entries: [], highest: -1 });
      checkCount('tables by age', collected.size, MAX_TABLES);
      const series = collected.get(key) as Series;
      if (!notes.isRefused) notes.attempt(() => checkSameKind(series.identity, identity));
      return series;
    });
    return meanings.map(find);
  }

  const groups = groupRows(
    others.map(({ column }) => column),
    rows,
  );
  const seriesOfGroup: (Series | undefined)[][] = [];
  const [isReached, alike] = [new Uint8Array(figures.length), new Set<Column>()];
  const sources = figures.map(({ column }) => ({ frame, column }));
  const cells = new Figures(reading, spelling);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const targets = (seriesOfGroup[groups[index]] ??= seriesOfRow(row));
    for (let position = 0; position < targets.length; position++) {
      const series = targets[position];
      const { column } = figures[position];
      if (!series) continue;
      const age = ages[position]?.(row);
      isReached[position] = 1;
      if (!age) continue;
      const entry = entryOf(age, cells.at(row, column, series.identity), sources[position], row);
      const earlier = addEntry(series, entry, isSummed);
      if (earlier?.source.frame === frame && earlier.source !== entry.source)
        alike.add(earlier.source.column).add(column);
      else if (earlier && !notes.isRefused) notes.refuse(givenTwice(series, entry, earlier, isSummed));
    }
  }
  const reached = (hasAge: boolean): Set<Column> =>
    new Set(
      figures.flatMap(({ column }, at) => (isReached[at] && Boolean(ages[at]) === hasAge ? column : [])),
    );
  const [used, ageless] = [reached(true), reached(false)];
  askAboutHeadings(reading, alike, ageless);
  cells.askAboutFaults();
  if (used.size === 0 && !notes.isRefused) throw nothingRead(reading);
  noteUnread(reading, used, ageless);
  const settled = (role: Role): Role =>
    keys.find(({ column }) => column === role.column) ??
    (role.kind === 'VALUE' && !used.has(role.column) ? { ...role, kind: 'IGNORE' } : role);
  return { decimalMark: spelling.mark, roles: roles.map(settled) };
}

type Labels = Role & { readonly meanings: readonly (Facts | undefined)[] };

/** For each column of figures, the age in each row. Where tables stand side by side, each has the ages to its left. */
function agesOf(
  reading: Reading,
  figures: readonly Role[],
  first: Labels | undefined,
  rows: Uint32Array,
): (((row: number) => Age | undefined) | undefined)[] {
  const { roles } = reading;
  const hasAgesAcross = figures.some(({ facts }) => facts.age);
  const seconds = roles
    .filter(({ kind }) => kind === 'SECOND_AGE')
    .map(({ column }) => {
      const role: Role = { column, kind: 'AGE', facts: {} };
      return {
        ...role,
        meanings: readLabels(
          reading,
          role,
          rows.filter((row) => column.at(row) !== ''),
        ),
      };
    });
  return figures.map((figure) => {
    const across = figure.facts.age ?? (figure.facts.isTotal || !hasAgesAcross ? 'TOTAL' : undefined);
    if (!first) return across && (() => across);
    const nearest = roles
      .slice(0, roles.indexOf(figure))
      .findLast(({ kind }) => kind === 'AGE' || kind === 'SECOND_AGE');
    const { column, meanings } = seconds.find((second) => second.column === nearest?.column) ?? first;
    return (row) => meanings[column.codes[row]]?.age;
  });
}

/** Without a last line such as "Total,,,1234", and without sums over the years. */
function withoutGrandTotals({ frame, roles }: Reading, rows: Uint32Array): Uint32Array {
  const keys = roles.filter(({ kind }) => KEY_KINDS.includes(kind));
  const isSum = memoize((cell: string | number) => isTotal(fold(cell)));
  const open = keys.filter(
    ({ column, kind }) => column.values.includes('') && kind !== 'QUALIFIER' && kind !== 'MULTIPLIER',
  );
  const spanning = keys
    .filter(({ kind }) => kind === 'YEAR')
    .flatMap(({ column }) => {
      const sums = column.values.filter((cell) => !/\d/.test(String(cell)) && isSum(cell));
      return sums.length > 0 ? (row: number) => sums.includes(column.at(row)) : [];
    });
  if (open.length + spanning.length === 0) return rows;
  const isClosing = (row: number): boolean =>
    open.some(({ column }) => column.at(row) === '') &&
    [frame.columns[0], ...keys.map(({ column }) => column)].some((column) => isSum(column.at(row)));
  return rows.filter((row) => !spanning.some((spans) => spans(row)) && !isClosing(row));
}
