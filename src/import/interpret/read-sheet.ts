import type { Hierarchy, TriangleCounts } from '../../engine/data/index.ts';
import type { DecimalMark, Hints } from '../common/file-input.ts';
import { Notes } from '../common/notes.ts';
import { NothingToRead } from '../common/unreadable.ts';
import type { ColumnKind } from '../labels/column-kind.ts';
import { type Facts, mergeFacts, titleFacts } from '../labels/facts.ts';
import { type Frame, headingOf } from '../layout/frame.ts';
import { checkLayout, hasAges, notByAge } from './check-layout.ts';
import { collectSeries } from './collect-series.ts';
import { fillDown } from './fill-down.ts';
import { holdsMigrantsOnly } from './migrant-totals.ts';
import { holdsTriangles, readTriangles } from './read-triangles.ts';
import { assignRoles, preferTotals, type Reading } from './roles.ts';
import { selectColumns, selectRows } from './select-rows.ts';
import type { Series } from './series.ts';
import { settleHeadings } from './settle-headings.ts';
import { type ReadTable, toTables } from './to-tables.ts';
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
  const { sex, time, measure } = titleFacts([frames[0].sheet ?? '']);
  const named = { sex, time, measure };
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
    const { roles, where } = selectColumns(assignRoles(frame, hints), hints.where ?? []);
    const reading: Reading = {
      frame,
      roles: preferTotals(settleHeadings(roles, hints)),
      stated: mergeFacts(named, stated),
      hints: { ...hints, where },
      notes,
    };
    const described = (
      isRead: (role: Reading['roles'][number]) => boolean = () => true,
    ): SheetContents['columns'] =>
      reading.roles.map((role) => ({
        name: headingOf(role.column),
        kind: isRead(role) ? role.kind : 'IGNORE',
      }));

    if (!hasAges(reading) && !holdsMigrantsOnly(reading)) {
      const hierarchy = readZoneTable(frame, reading.roles, selectRows(frame, where));
      if (!hierarchy) throw notByAge(reading);
      const levels = described().map((column) =>
        column.kind === 'IGNORE' ? column : { ...column, kind: 'REGION' as const },
      );
      return { tables: [], hierarchy, triangles, columns: levels, totalsChecked: 0, notes };
    }
    checkLayout(reading);
    if (holdsTriangles(frame)) {
      triangles = triangles.concat(readTriangles(reading));
      columns.push(...described());
      continue;
    }
    if (stated.unfit) throw new NothingToRead(stated.unfit);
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
