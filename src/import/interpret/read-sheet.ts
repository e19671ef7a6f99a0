import type { Hierarchy, TriangleCounts, ZoneMoves } from '../../engine/data/index.ts';
import type { DecimalMark, Hints } from '../common/file-input.ts';
import { Notes } from '../common/notes.ts';
import { type Facts, mergeFacts } from '../labels/facts.ts';
import { titleFacts } from '../labels/titles.ts';
import { generalMapper } from '../labels/mapping.ts';
import type { Frame } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { words } from '../words/lexicon.ts';
import { needsNoAges } from './ageless.ts';
import type { TableContents, TableReader } from './read-table.ts';
import { readingOf } from './reading.ts';
import { hasAges, noteIgnoredRows, type Reading, type Role } from './roles.ts';
import { understoodShare } from './row-labels.ts';
import type { Series } from './series.ts';

/** A table, and what each of its columns was taken for. */
export interface Understood {
  readonly frame: Frame;
  readonly roles: readonly Role[];
}

export interface SheetFigures {
  readonly series: readonly Series[];
  readonly hierarchy?: Hierarchy;
  readonly triangles: readonly TriangleCounts[];
  readonly moves: readonly ZoneMoves[];
  readonly understood: readonly Understood[];
  readonly isByAge: boolean;
  readonly decimalMark?: DecimalMark;
  readonly notes: Notes;
}

interface Table {
  readonly frame: Frame;
  /** Absent if a hint does not fit the table. */
  readonly reading?: Reading;
  readonly notes: Notes;
}

/** Understands the tables on one sheet, or in one text file. A later table may continue an earlier one. */
export function readSheet(
  frames: readonly Frame[],
  named: Facts,
  hints: Hints,
  read: TableReader,
): SheetFigures {
  const [notes, series] = [new Notes(), new Map<string, Series>()];
  const tables = tablesOf(frames, named, hints);
  const wanted = new Set(worthReading(tables));
  const contents = tables.map((table): Understood & TableContents => {
    const { frame, reading } = table;
    if (!wanted.has(table)) {
      const rows = [...new Set([0, frame.rowCount - 1])].map(frame.rowName).join(' to ');
      if (frame.rowCount > 0)
        noteIgnoredRows(frame, notes, 'Figures that are no part of a table by age were not read', rows);
      return { frame, roles: [] };
    }
    const found = reading && table.notes.attempt(() => read(reading, series));
    notes.addAll(table.notes);
    return { frame, roles: reading?.roles ?? [], ...found };
  });
  return {
    series: [...series.values()],
    hierarchy: contents.find(({ hierarchy }) => hierarchy)?.hierarchy,
    triangles: contents.flatMap(({ triangles }) => triangles ?? []),
    moves: contents.flatMap(({ moves }) => moves ?? []),
    understood: contents,
    isByAge: tables.some(({ reading }) => reading && hasAges(reading) && hasKnownAges(reading)),
    decimalMark: contents.find(({ decimalMark }) => decimalMark)?.decimalMark,
    notes,
  };
}

/** Those by age. Without any, those that need none and the longest, which says why the sheet cannot be read. */
function worthReading(tables: readonly Table[]): Table[] {
  const byAge = tables.filter(({ reading }) => reading && hasAges(reading));
  if (byAge.length > 0) return byAge;
  const longest = tables.reduce((a, b) => (b.frame.rowCount > a.frame.rowCount ? b : a));
  return [longest, ...tables.filter(({ reading }) => reading && needsNoAges(reading))];
}

/** A title that undoes the unit of the table before. */
const IN_PERSONS = new RegExp(`[(,] ?(${words('persons')}|${words('valueColumn')})(\\)|$)`);

/** Each table has notes of its own, which count only if it is read. */
function tablesOf(frames: readonly Frame[], named: Facts, hints: Hints): Table[] {
  const meaningOf = generalMapper(hints);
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
