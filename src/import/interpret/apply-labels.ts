import { HEADINGS, type Hints, type LabelMapping } from '../common/file-input.ts';
import type { Notes } from '../common/notes.ts';
import { listOf, unreadable } from '../common/unreadable.ts';
import { type Facts, mergeFacts } from '../labels/facts.ts';
import {
  labelMapper,
  labelSplitter,
  type Mapper,
  type Meaning,
  type Part,
  PARTS,
  type Splitter,
} from '../labels/mapping.ts';
import { isNumeric } from '../labels/number.ts';
import { mapCells } from '../layout/cells.ts';
import { allRows, type Column, type Frame, withRows } from '../layout/frame.ts';
import { columnsHinted } from './find-column.ts';
import { factsOfLabel } from './row-labels.ts';
import { splitByPattern, splitMixed } from './split-labels.ts';

/** Puts what the hints say in the place of a table's labels, and gives each kind of label a column of its own. */
export function applyLabels(given: Frame, hints: Hints, notes: Notes): Frame {
  const { ofHeadings, ofCells } = mappersOf(given, hints.labels ?? []);
  const frame = withRows(given, keptRows(given, ofCells));
  const patterns = new Map(
    (hints.columns ?? []).flatMap(({ column, pattern }) =>
      pattern ? columnsHinted(frame, column, 'columns').map((one) => [one, pattern] as const) : [],
    ),
  );
  const split = hints.headingPattern ? labelSplitter(hints.headingPattern) : undefined;
  const unknown = new Set<string>();
  const columns = frame.columns.flatMap((original, index) => {
    const [column, meaningOf] = [withHeadings(original, ofHeadings, split, unknown), ofCells[index]];
    const pattern = patterns.get(original);
    if (pattern)
      return splitByPattern(column, labelSplitter(pattern), (text) => meaningOf?.(text).text ?? text);
    if (!meaningOf) return splitMixed(column, new Set());
    const meanings = new Map(column.values.map((cell) => [cell, meaningOf(String(cell))]));
    const regions = [...meanings.values()].flatMap(({ text, isRegion }) => (isRegion ? text : []));
    const cells = mapCells(column, (cell) =>
      meanings.get(cell)?.text === String(cell) ? cell : (meanings.get(cell) as Meaning).text,
    );
    return splitMixed({ ...column, ...cells }, new Set(regions));
  });
  if (unknown.size > 0) {
    const message = `These parts of its headings are not understood: ${listOf(unknown)}. Say in \`labels\` what each means.`;
    notes.refuse(unreadable(message, 'labels', { column: HEADINGS, labels: [...unknown] }));
  }
  return { ...frame, columns };
}

/** Without a column, a label is looked for everywhere but among the numbers. */
function mappersOf(
  frame: Frame,
  mappings: readonly LabelMapping[],
): { ofHeadings: Mapper; ofCells: (Mapper | undefined)[] } {
  const general = mappings.filter(({ column }) => !column);
  const byColumn = new Map<Column, LabelMapping[]>();
  for (const name of new Set(
    mappings.flatMap(({ column }) => (column && column !== HEADINGS ? column : [])),
  )) {
    const own = mappings.filter(({ column }) => column === name);
    for (const column of columnsHinted(frame, name, 'labels'))
      byColumn.set(column, [...(byColumn.get(column) ?? []), ...own]);
  }
  const ofAny = labelMapper(general);
  const ofCells = frame.columns.map((column): Mapper | undefined => {
    const own = byColumn.get(column);
    if (own) return labelMapper([...general, ...own]);
    return general.length > 0 ? (text) => (isNumeric(text) ? { text } : ofAny(text)) : undefined;
  });
  return {
    ofHeadings: labelMapper([...general, ...mappings.filter(({ column }) => column === HEADINGS)]),
    ofCells,
  };
}

function keptRows(frame: Frame, mappers: readonly (Mapper | undefined)[]): Uint32Array {
  return frame.columns.reduce((rows, { values, codes }, index) => {
    const isSkipped = mappers[index] ? values.map((cell) => mappers[index]?.(String(cell)).isSkipped) : [];
    return isSkipped.includes(true) ? rows.filter((row) => !isSkipped[codes[row]]) : rows;
  }, allRows(frame));
}

/** The parts that are not understood are added to `unknown`. */
function withHeadings(
  column: Column,
  meaningOf: Mapper,
  split: Splitter | undefined,
  unknown: Set<string>,
): Column {
  const meanings = column.labels.map(meaningOf);
  if (meanings.some(({ isSkipped }) => isSkipped)) return { ...column, role: 'IGNORE' };
  const said: Facts[] = [];
  const meant = meanings.flatMap(({ text, isRegion }) => {
    const parts = isRegion ? { region: text } : split?.(text);
    for (const [part, label] of Object.entries(parts ?? {})) {
      const meaning = isRegion ? { text } : meaningOf(label);
      const facts = factsOfLabel(PARTS[part as Part], meaning.text);
      if (!facts && !meaning.isSkipped) unknown.add(label);
      said.push(meaning.isSkipped || !facts ? { measure: 'OTHER' } : facts);
    }
    return parts ? [] : text;
  });
  if (said.length === 0) return { ...column, meant };
  const isRead = said.every(({ measure }) => measure !== 'OTHER');
  return { ...column, meant, role: isRead ? 'VALUE' : 'IGNORE', facts: mergeFacts(column.facts, ...said) };
}
