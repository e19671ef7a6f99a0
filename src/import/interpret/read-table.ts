import type { Hierarchy, TriangleCounts, ZoneMoves } from '../../engine/data/index.ts';
import { NothingToRead } from '../common/unreadable.ts';
import { needsNoAges } from './ageless.ts';
import { checkLayout, notByAge } from './check-layout.ts';
import { type Collected, collectSeries } from './collect-series.ts';
import { originAndDestination, readMoves } from './read-moves.ts';
import { holdsTriangles, readTriangles } from './read-triangles.ts';
import { columnsOf, hasAges, type Reading } from './roles.ts';
import { selectRows } from './select-rows.ts';
import type { Series } from './series.ts';
import { readZoneTable } from './zone-table.ts';

export interface TableContents extends Collected {
  readonly hierarchy?: Hierarchy;
  readonly triangles?: readonly TriangleCounts[];
  readonly moves?: readonly ZoneMoves[];
}

/** Adds a table's figures to `series`, and returns what else it holds. */
export type TableReader = (reading: Reading, series: Map<string, Series>) => TableContents;

/** A dataset's table is one of figures by age, of zones, of moves between them, or of counts by Lexis triangle. */
export const readDatasetTable: TableReader = (reading, series) => {
  const { frame, roles, stated, hints, notes } = reading;
  const ends = !hasAges(reading) && originAndDestination(reading);
  if (ends) return readMoves(reading, ends);
  if (hasAges(reading) || needsNoAges(reading)) {
    checkLayout(reading);
    if (holdsTriangles(frame)) return { roles, triangles: readTriangles(reading) };
    if (stated.unfit) throw new NothingToRead(stated.unfit);
    return collectSeries(reading, series);
  }
  const hierarchy = readZoneTable(frame, roles, selectRows(frame, hints.where ?? []));
  if (hierarchy)
    return {
      hierarchy,
      roles: roles.map((role) => (role.kind === 'IGNORE' ? role : { ...role, kind: 'REGION' })),
    };
  notes.refuse(notByAge(reading));
  // The ages may be labels that are not understood, so the table's other questions are asked too.
  const mayHideAges =
    !stated.otherSubject && columnsOf(roles, 'OTHER').some(({ values }) => values.length > 2);
  return mayHideAges ? collectSeries(reading, series) : { roles };
};
