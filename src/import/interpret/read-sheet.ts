import type { Hierarchy, TriangleCounts } from '../../engine/data/index.ts';
import type { DecimalMark, Hints } from '../common/file-input.ts';
import { Notes } from '../common/notes.ts';
import { NothingToRead } from '../common/unreadable.ts';
import { type Facts, mergeFacts, titleFacts } from '../labels/facts.ts';
import { labelMapper } from '../labels/mapping.ts';
import type { Frame } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { words } from '../words/lexicon.ts';
import { needsNoAges } from './ageless.ts';
import { checkLayout, notByAge } from './check-layout.ts';
import { collectSeries } from './collect-series.ts';
import { identify } from './identify.ts';
import { holdsTriangles, readTriangles } from './read-triangles.ts';
import { readingOf } from './reading.ts';
import { columnsOf, hasAges, noteIgnoredRows, type Reading, type Role } from './roles.ts';
import { understoodShare } from './row-labels.ts';
import { selectRows } from './select-rows.ts';
import type { Series } from './series.ts';
import { readZoneTable } from './zone-table.ts';

/** A table, and what each of its columns was taken for. */
export interface Understood {
  readonly frame: Frame;
  readonly roles: readonly Role[];
}

export interface SheetFigures {
  readonly series: readonly Series[];
  readonly hierarchy?: Hierarchy;
  readonly triangles: readonly TriangleCounts[];
  readonly understood: readonly Understood[];
  readonly isByAge: boolean;
  readonly decimalMark?: DecimalMark;
  readonly notes: Notes;
}

/** How figures of any subject are read, where they are not a dataset's. */
export interface AnySubject {
  readonly adjust: (reading: Reading) => Reading;
  readonly identify: typeof identify;
}

/** Understands the tables on one sheet, or in one text file. A later table may continue an earlier one. */
export function readSheet(
  frames: readonly Frame[],
  named: Facts,
  hints: Hints,
  anySubject?: AnySubject,
): SheetFigures {
  const notes = new Notes();
  const tables = readingsOf(frames, named, hints).map((table) => ({
    ...table,
    reading: table.reading && (anySubject?.adjust(table.reading) ?? table.reading),
  }));
  const byAge = tables.filter(({ reading }) => reading && hasAges(reading));
  const wanted =
    byAge.length > 0 ? byAge : [tables.reduce((a, b) => (b.frame.rowCount > a.frame.rowCount ? b : a))];
  const series = new Map<string, Series>();
  let result: Omit<SheetFigures, 'series' | 'understood'> = {
    triangles: [],
    isByAge: byAge.some(({ reading }) => hasKnownAges(reading as Reading)),
    notes,
  };

  /** Returns the roles as they turned out. */
  function read(reading: Reading): readonly Role[] {
    const { frame, roles, stated } = reading;
    if (!hasAges(reading) && (anySubject || !needsNoAges(reading))) {
      const hierarchy = anySubject
        ? undefined
        : readZoneTable(frame, roles, selectRows(frame, reading.hints.where ?? []));
      result = { ...result, hierarchy };
      if (hierarchy)
        return roles.map((role) => (role.kind === 'IGNORE' ? role : { ...role, kind: 'REGION' }));
      // The ages may be labels that are not understood, so the table's other questions are asked too.
      reading.notes.refuse(notByAge(reading));
      if (!columnsOf(roles, 'OTHER').some(({ values }) => values.length > 2) || stated.otherSubject)
        return roles;
    } else checkLayout(reading);
    if (!anySubject && holdsTriangles(frame)) {
      result = { ...result, triangles: result.triangles.concat(readTriangles(reading)) };
      return roles;
    }
    if (!anySubject && stated.unfit) throw new NothingToRead(stated.unfit);
    const { used, keys, decimalMark } = collectSeries(reading, series, anySubject?.identify ?? identify);
    result = { ...result, decimalMark: result.decimalMark ?? decimalMark };
    return roles.map(
      (role) =>
        keys.find(({ column }) => column === role.column) ??
        (role.kind === 'VALUE' && !used.has(role.column) ? { ...role, kind: 'IGNORE' } : role),
    );
  }

  const understood = tables.map((table): Understood => {
    const { frame, reading } = table;
    const isWanted =
      wanted.includes(table) || (byAge.length === 0 && !anySubject && reading && needsNoAges(reading));
    if (!isWanted) {
      const rows = [...new Set([0, frame.rowCount - 1])].map(frame.rowName).join(' to ');
      if (frame.rowCount > 0)
        noteIgnoredRows(frame, notes, 'Figures that are no part of a table by age were not read', rows);
      return { frame, roles: [] };
    }
    const roles = (reading && table.notes.attempt(() => read(reading))) ?? reading?.roles ?? [];
    notes.addAll(table.notes);
    return { frame, roles };
  });
  return { ...result, series: [...series.values()], understood };
}

/** A title that undoes the unit of the table before. */
const IN_PERSONS = new RegExp(`[(,] ?(${words('persons')}|${words('valueColumn')})(\\)|$)`);

/** Each table has notes of its own, which count only if it is read. */
function readingsOf(
  frames: readonly Frame[],
  named: Facts,
  hints: Hints,
): { frame: Frame; reading?: Reading; notes: Notes }[] {
  const meaningOf = labelMapper(hints.labels?.filter(({ column }) => !column) ?? []);
  let stated: Facts = {};
  return frames.map((frame) => {
    const titles = frame.titles.map(meaningOf);
    const region = titles.findLast(({ isRegion }) => isRegion)?.text;
    const texts = titles.flatMap(({ text, isRegion, isSkipped }) => (isRegion || isSkipped ? [] : text));
    const [own, notes] = [{ ...titleFacts(texts), region }, new Notes()];
    if (texts.some((text) => IN_PERSONS.test(fold(text)))) stated = { ...stated, unit: undefined };
    // Titles carry on to the next table, unless it is about something else.
    stated = mergeFacts(
      own.measure && own.measure !== stated.measure ? { time: stated.time } : stated,
      frame.facts,
      own,
    );
    return {
      frame,
      notes,
      reading: notes.attempt(() => readingOf(frame, mergeFacts(named, stated), hints, notes)),
    };
  });
}

/** A sheet of notes may have a small table under the heading "Age" too. */
function hasKnownAges({ roles }: Reading): boolean {
  return roles.every(
    ({ kind, column, isFixed }) => kind !== 'AGE' || isFixed || understoodShare(kind, column) > 1 / 3,
  );
}
