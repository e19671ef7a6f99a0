import type { Hierarchy, TriangleCounts } from '../../engine/data/observed-data.ts';
import type { DecimalMark, Hints } from '../file-input.ts';
import { allRows, distinctTexts, type Frame, headingOf } from '../frame.ts';
import { type AgeRange, parseAge } from '../labels/age.ts';
import type { ColumnKind } from '../labels/column-kind.ts';
import { type Facts, mergeFacts, titleFacts } from '../labels/facts.ts';
import { Notes } from '../notes.ts';
import { NothingToRead, unreadable } from '../refusal.ts';
import { collectSeries, type Reading } from './collect-series.ts';
import { fillDown } from './fill-down.ts';
import { listColumns } from './find-column.ts';
import { assignRoles } from './roles.ts';
import { selectRows } from './select-rows.ts';
import type { Series } from './series.ts';
import { type ReadTable, toTables } from './to-tables.ts';
import { holdsTriangles, readTriangles } from './triangles.ts';
import { readZoneTable } from './zone-table.ts';

export interface SheetContents {
  readonly tables: readonly ReadTable[];
  readonly hierarchy?: Hierarchy;
  readonly triangles: readonly TriangleCounts[];
  readonly columns: readonly { readonly name: string; readonly kind: ColumnKind }[];
  readonly decimalMark?: DecimalMark;
  readonly totalsChecked: number;
  readonly notes: Notes;
}

/** Understands the tables on one sheet, or in one text file. A later table may continue an earlier one. */
export function readSheet(frames: readonly Frame[], hints: Hints): SheetContents {
  const notes = new Notes();
  const series = new Map<string, Series>();
  const columns: SheetContents['columns'][number][] = [];
  let triangles: TriangleCounts[] = [];
  let stated: Facts = {};
  let decimalMark: DecimalMark | undefined;

  for (const frame of frames.map(fillDown)) {
    const own = titleFacts(frame.titles);
    // Titles carry on to the next table, unless it is about something else.
    stated = mergeFacts(
      own.measure && own.measure !== stated.measure ? { time: stated.time } : stated,
      frame.facts,
      own,
    );
    const reading: Reading = { frame, roles: assignRoles(frame, hints), stated, hints, notes };
    const described = (
      isRead: (role: Reading['roles'][number]) => boolean = () => true,
    ): SheetContents['columns'] =>
      reading.roles.map((role) => ({
        name: headingOf(role.column),
        kind: isRead(role) ? role.kind : 'IGNORE',
      }));

    if (!reading.roles.some(({ kind, facts }) => kind === 'AGE' || (kind === 'VALUE' && facts.age))) {
      const hierarchy = readZoneTable(frame, reading.roles, selectRows(frame, hints.where ?? []));
      if (!hierarchy) throw notByAge(reading);
      const levels = described().map((column) =>
        column.kind === 'IGNORE' ? column : { ...column, kind: 'REGION' as const },
      );
      return { tables: [], hierarchy, triangles, columns: levels, totalsChecked: 0, notes };
    }
    if (frame.rowCount === 0) throw notByAge(reading);
    if (hasTotalsOnly(reading))
      throw new NothingToRead('It gives totals only, and a dataset needs figures by age.');
    checkStrayRows(frame, notes);
    if (holdsTriangles(frame)) {
      triangles = triangles.concat(readTriangles(reading));
      columns.push(...described());
      continue;
    }
    const collected = collectSeries(reading, series);
    decimalMark ??= collected.decimalMark;
    columns.push(...described(({ kind, column }) => kind !== 'VALUE' || collected.used.has(column)));
  }
  if (series.size === 0 && triangles.length === 0)
    throw new NothingToRead('It has no figures for men or for women.');
  const read =
    series.size > 0 ? toTables([...series.values()], hints, notes) : { tables: [], totalsChecked: 0 };
  return { ...read, triangles, columns, decimalMark, notes };
}

/** Whether every figure is for all ages, or for one broad span such as the ages of childbearing. */
function hasTotalsOnly({ frame, roles }: Reading): boolean {
  const BROAD = 30;
  const column = roles.find(({ kind }) => kind === 'AGE')?.column;
  const ages = column
    ? distinctTexts(column, allRows(frame), BROAD).map(parseAge)
    : roles.flatMap(({ facts }) => facts.age ?? []);
  const spans = ages.filter((age) => age !== 'TOTAL');
  return spans.every(
    (age) =>
      typeof age === 'object' && age.to - age.from >= BROAD && age.from === (spans[0] as AgeRange).from,
  );
}

function notByAge({ frame, stated }: Reading): Error {
  if (stated.otherSubject)
    return new NothingToRead(`It is about ${stated.otherSubject}, which a dataset does not hold.`);
  if (frame.columns.length < 2)
    return new NothingToRead('It holds no table: no row of headings with figures below it was found.');
  if (frame.rowCount === 0) return new NothingToRead('It has headings, but no figures below them.');
  const mend = `If one of its columns (${listColumns(frame)}) holds ages, give it the role AGE in \`columns\`.`;
  return new NothingToRead(`It has no ages, and a dataset needs figures by age and sex. ${mend}`, 'columns');
}

/** A line or two below a table may be its imprint. More than that is a part of it that we failed to follow. */
function checkStrayRows({ strayRows = [], sheet }: Frame, notes: Notes): void {
  const place = (row: number): string => `${sheet === undefined ? '' : `sheet "${sheet}", `}row ${row}`;
  if (strayRows.length > 2) {
    throw unreadable(
      `In ${place(strayRows[0])}: figures follow that are no part of the table above, and have no headings of their own. Remove the text between them.`,
    );
  }
  for (const row of strayRows) notes.add('ROW_IGNORED', 'Below the table, and so not read', place(row));
}
