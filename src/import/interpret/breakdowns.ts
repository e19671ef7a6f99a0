import { listOf, NAMED_LABELS, quote, type Unreadable, unreadable } from '../common/unreadable.ts';
import { mentionsPlaces } from '../labels/column-kind.ts';
import { isNumeric } from '../labels/number.ts';
import { isTotal } from '../labels/total.ts';
import {
  type Cell,
  determines,
  distinctTexts,
  firstRepeat,
  firstRows,
  groupRows,
  sampleOf,
} from '../layout/cells.ts';
import { type Column, columnName, type Frame, headingOf, hintNameOf, placeOf } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { mentions } from '../words/lexicon.ts';
import { columnsOf, headingsOf, holdsFigures, isCode, KEY_KINDS, type Reading, type Role } from './roles.ts';

export interface Selection {
  readonly rows: Uint32Array;
  /** Whether rows with the same labels are parts of one figure, to be added up. */
  readonly isSummed: boolean;
  /** The columns that say what a figure is. */
  readonly keys: readonly Role[];
}

/**
 * Deals with the columns that a dataset has no place for, so that each figure is left once: a
 * breakdown gives way to its total, or else is added up, and countries or variants must be chosen.
 */
export function resolveBreakdowns(
  reading: Reading,
  selected: Uint32Array,
  findTotal: (column: Column) => Cell | undefined = () => undefined,
): Selection {
  const { frame, roles, notes } = reading;
  const keys = roles.filter(({ kind }) => KEY_KINDS.includes(kind));
  const [additive, unknown] = [columnsOf(roles, 'SUM', 'BIRTH_YEAR'), columnsOf(roles, 'OTHER')];
  const [summed, untried] = [[] as Column[], new Set([...additive, ...unknown])];
  let rows = selected;
  // After a question the first label stands in for its answer, so that the other questions are found too.
  const ask = (fault: Unreadable, column: Column): void => {
    notes.refuse(fault);
    const code = column.codes[rows[0]];
    rows = rows.filter((row) => column.codes[row] === code);
  };

  const isRegionCode = (column: Column): boolean =>
    columnsOf(roles, 'REGION').some(
      (region) => determines(region, column, rows) && determines(column, region, rows),
    );
  for (const column of columnsOf(roles, 'CHOICE')) {
    if (firstRows(column, rows).length < 2 || isRegionCode(column)) continue;
    // Names are easier to choose from than their codes.
    const isItsName = (other: Column): boolean =>
      !holdsFigures(other) &&
      determines(column, other, rows) &&
      other.values.length > 0.9 * column.values.length;
    const named = columnsOf(roles, 'CHOICE', 'OTHER').find(
      (other) => isItsName(other) && widthOf(other) > widthOf(column),
    );
    ask(severalPopulations(frame, named ?? column, rows), column);
  }

  for (let repeat; (repeat = firstRepeat([...keys.map(({ column }) => column), ...summed], rows));) {
    const [first, second] = repeat;
    const differing = [...additive, ...unknown].filter((column) => column.at(first) !== column.at(second));
    const totalOf = (column: Column): Cell | undefined =>
      untried.has(column)
        ? (totalLabelOf(column, rows) ??
          (holdsFigures(column) && !isCode(column) ? undefined : findTotal(column)))
        : undefined;
    const totalled = differing.find((column) => totalOf(column) !== undefined);
    const parted = differing.find((column) => additive.includes(column));
    const places = keys.some(({ kind }) => kind === 'REGION')
      ? undefined
      : differing.find((column) => mayBeRegions(column, reading));
    if (totalled) {
      const total = totalOf(totalled) as Cell;
      untried.delete(totalled);
      rows = keepTotals(totalled, total, keys, rows);
      notes.addCase('BREAKDOWN_DROPPED', 'Only the total was read, and not its parts, in', {
        text: `${columnName(totalled)}, where it is ${quote(total)}`,
        column: headingOf(totalled),
      });
    } else if (parted) {
      summed.push(parted);
      const text = `There is no total in ${columnName(parted)}, so its parts were added up. Check that none is left out`;
      notes.addCase(
        'BREAKDOWN_SUMMED',
        text,
        { text: listOf(distinctTexts(parted, rows)) },
        { column: headingOf(parted) },
      );
    } else if (places) {
      keys.push({ column: places, kind: 'REGION', facts: {} });
      untried.delete(places);
      const names = distinctTexts(places, rows);
      const text = `The labels in ${columnName(places)}, ${listOf(names)}, were read as regions, which add up to the whole. If they are something else, pick one with \`where\``;
      notes.add('REGIONS_ASSUMED', text, {
        column: hintNameOf(frame, places),
        labels: names.slice(0, NAMED_LABELS),
      });
    } else if (differing.length > 0) {
      const column = differing.find((one) => !holdsFigures(one)) ?? differing[0];
      ask(unknownBreakdown(frame, repeat, column, rows), column);
    } else {
      notes.refuse(repeatedRow(frame, repeat, keys));
      break;
    }
  }
  for (const role of roles.filter(({ kind, column }) => kind === 'OTHER' && untried.has(column)))
    if (isWorthNaming(role, keys, rows))
      notes.addCase('COLUMN_IGNORED', 'Not understood, and so not read', {
        text: columnName(role.column),
        column: headingOf(role.column),
      });
  return { rows, isSummed: summed.length > 0, keys };
}

/** Figures are, and labels that differ, but not the codes that stand beside a label. */
function isWorthNaming({ column, isSecond }: Role, keys: readonly Role[], rows: Uint32Array): boolean {
  const mayBeFigures = holdsFigures(column) && !isCode(column) && !isSecond;
  if (firstRows(column, rows).length < 2)
    return mayBeFigures && distinctTexts(column).length === 1 && isNumeric(column.at(rows[0]));
  return mayBeFigures || !keys.some((key) => determines(key.column, column, rows));
}

/** Names under a heading that speaks of places, or under none where the title does. */
function mayBeRegions(column: Column, { stated }: Reading): boolean {
  const isNameless = column.labels.length === 0 || column.labels[0] === 'section';
  const isAnnounced = isNameless ? stated.isByPlace : headingsOf(column).some(mentionsPlaces);
  return (
    Boolean(isAnnounced) &&
    !holdsFigures(column) &&
    !distinctTexts(column).some((text) => mentions(fold(text), 'category'))
  );
}

function widthOf(column: Column): number {
  return sampleOf(column).join('').length;
}

/** The shortest, because "Total" covers "Total married". */
function totalLabelOf(column: Column, rows: Uint32Array): string | undefined {
  const labels = distinctTexts(column, rows).filter((text) => text === column.total || isTotal(fold(text)));
  return labels.sort((a, b) => a.length - b.length)[0];
}

function keepTotals(column: Column, total: Cell, keys: readonly Role[], rows: Uint32Array): Uint32Array {
  const groups = groupRows(
    keys.map((key) => key.column),
    rows,
  );
  const withTotal = new Set(groups.filter((_, index) => column.at(rows[index]) === total));
  return rows.filter((row, index) => column.at(row) === total || !withTotal.has(groups[index]));
}

function severalPopulations(frame: Frame, column: Column, rows: Uint32Array): Unreadable {
  const labels = distinctTexts(column, rows);
  const found = `It holds several populations in ${columnName(column)}: ${listOf(labels)}.`;
  const topic = { column: hintNameOf(frame, column), labels, hints: ['where', 'columns'] } as const;
  return unreadable(
    `${found} ${howToPick(topic.column, labels[0])}, or give the column the role REGION.`,
    'where',
    topic,
  );
}

function unknownBreakdown(
  frame: Frame,
  [first, second]: [number, number],
  column: Column,
  rows: Uint32Array,
): Unreadable {
  const labels = distinctTexts(column, rows);
  const topic = { column: hintNameOf(frame, column), labels, hints: ['where', 'labels', 'columns'] } as const;
  const found = `${placeOf(frame, second, column)}: the same age, sex and year as in ${frame.rowName(first)} come again. The column holds ${listOf(labels)}.`;
  const mend = `${howToPick(topic.column, column.at(first))}, say in \`labels\` what each means, or give the column a role in \`columns\`: REGION, or SUM to add its rows up.`;
  return unreadable(`${found} ${mend}`, 'where', topic);
}

function repeatedRow(frame: Frame, [first, second]: [number, number], keys: readonly Role[]): Unreadable {
  const [column = frame.columns[0]] = columnsOf(keys, 'AGE');
  const found = `${placeOf(frame, second, column)}: the same age, sex and year as in ${frame.rowName(first)} come again.`;
  const mend = 'Leave one of the two out, or give a role to the column that tells them apart.';
  return unreadable(`${found} ${mend}`, undefined, { hints: ['skipRows', 'endsBefore', 'columns'] });
}

function howToPick(column: string, value: Cell): string {
  return `Pick one with where: [{ column: ${quote(column)}, value: ${quote(value)} }]`;
}
