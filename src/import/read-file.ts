import type { Hierarchy, TriangleCounts } from '../engine/data/index.ts';
import type { FileInput, Hints } from './common/file-input.ts';
import { checkCount, MAX_TABLES } from './common/file-limits.ts';
import { Notes } from './common/notes.ts';
import { NothingToRead, quote, Unreadable } from './common/unreadable.ts';
import { readSheet, type SheetFigures } from './interpret/read-sheet.ts';
import { readDatasetTable } from './interpret/read-table.ts';
import { keyOf } from './interpret/series.ts';
import { type FileFormat, type Frame, headingOf } from './layout/frame.ts';
import { readFrames } from './readers/read-frames.ts';
import { type NamedSheet, pickSheets, subjectOf } from './sheets.ts';
import { type ReadTable, type SheetTables, toTables } from './tables/to-tables.ts';

export interface SheetContents extends SheetFigures, SheetTables {
  readonly name?: string;
}

export interface FileContents {
  readonly name: string;
  /** Absent if not even that could be told. */
  readonly format?: FileFormat;
  readonly credit?: string;
  /** Those that were read, or of a refused file those at fault too. */
  readonly sheets: readonly SheetContents[];
  readonly tables: readonly ReadTable[];
  readonly hierarchy?: Hierarchy;
  readonly triangles: readonly TriangleCounts[];
  readonly notes: Notes;
}

export async function readFile(file: FileInput): Promise<FileContents> {
  const notes = new Notes();
  const frames = await framesOf(file, notes);
  const picked = frames.length > 0 ? notes.attempt(() => pickSheets(frames, file)) : undefined;
  const all = picked?.sheets.map((sheet) => contentsOf(sheet, picked.hints)) ?? [];
  const sheets =
    frames[0]?.sheet === undefined ? all : withoutIdleSheets(all, picked?.arePicked ?? false, notes);
  for (const sheet of sheets) notes.addAll(sheet.notes, sheet.name);
  const tables = sheets.flatMap((sheet) => sheet.tables);
  const hierarchy = sheets.find((sheet) => sheet.hierarchy)?.hierarchy;
  if (frames[0]?.isEncodingGuessed) {
    const names = [
      ...tables.map(({ table }) => table.region),
      ...(hierarchy?.zones ?? []).flatMap(({ name, regions }) => [name, ...regions]),
      ...(notes.isRefused ? frames[0].columns.map(headingOf) : []),
    ];
    const text = 'It is not in UTF-8, and was read as Windows-1252. If these names look wrong, give encoding';
    for (const name of new Set(names))
      if (name && /[^ -~]/.test(name)) notes.addCase('ENCODING_ASSUMED', text, { text: quote(name), name });
  }
  const triangles = sheets.flatMap((sheet) => sheet.triangles);
  const { format, credit } = frames.at(-1) ?? {};
  return { name: file.name, format, credit, sheets, tables, hierarchy, triangles, notes };
}

/** None if the file cannot be opened, which is then noted. */
export async function framesOf(file: FileInput, notes: Notes): Promise<Frame[]> {
  try {
    return await readFrames(file);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    notes.refuse(error);
    return [];
  }
}

function contentsOf({ frames, facts }: NamedSheet, hints: Hints): SheetContents {
  const figures = readSheet(frames, facts, hints, readDatasetTable);
  const { series, notes } = figures;
  const tables = series.length > 0 ? notes.attempt(() => toTables(series, hints, notes)) : undefined;
  return { ...figures, tables: [], totalsChecked: 0, ...tables, name: frames[0].sheet };
}

/** Keeps every sheet that has something new. One that repeats an earlier one's tables is about other people. */
function withoutIdleSheets(all: readonly SheetContents[], arePicked: boolean, notes: Notes): SheetContents[] {
  const [keys, rivals] = [new Set<string>(), new Set<string>()];
  // A summary of migrants must not take the place of their table by age.
  const sorted = all.toSorted((a, b) => Number(b.isByAge) - Number(a.isByAge));
  const kept = sorted.filter(({ name = '', isByAge, tables, notes: own }) => {
    const reason = own.faults.find((fault) => fault instanceof NothingToRead)?.message;
    const place = { text: quote(name), sheet: name };
    if (own.isRefused) {
      if (arePicked || (isByAge && !reason)) return true;
      const text = isByAge
        ? `A sheet was not read. ${reason?.replace(/\.$/, '')}. The sheet`
        : 'Without a table by age, and so not read';
      notes.addCase('SHEET_IGNORED', text, place, isByAge ? { reason: reason ?? null } : {});
      return false;
    }
    const ownKeys = tables.map(({ identity }) => keyOf(identity));
    if (rivals.has(subjectOf(name)) || ownKeys.some((key) => keys.has(key))) {
      rivals.add(subjectOf(name));
      const text =
        'These sheets give the same tables as earlier ones, and were not read. To read one, give where: [{ column: "sheet", value: its name }]';
      notes.addCase('SHEET_REPEATS', text, place);
      return false;
    }
    for (const key of ownKeys) keys.add(key);
    checkCount('tables by age', keys.size, MAX_TABLES);
    return true;
  });
  const size = ({ isByAge, understood }: SheetContents): number =>
    isByAge ? Infinity : understood[0].frame.rowCount;
  return kept.length > 0 ? kept : sorted.toSorted((a, b) => size(b) - size(a) || 0).slice(0, 1);
}
