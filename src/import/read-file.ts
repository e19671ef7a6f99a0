import { UserError, type Warning } from '../engine/core/index.ts';
import type { Hierarchy, TriangleCounts } from '../engine/data/index.ts';
import type { FileInput, Hints } from './common/file-input.ts';
import { checkCount, MAX_TABLES } from './common/file-limits.ts';
import { groupBy } from './common/group-by.ts';
import { Notes } from './common/notes.ts';
import { listOf, NothingToRead, quote, unreadable } from './common/unreadable.ts';
import { readSheet, type SheetContents } from './interpret/read-sheet.ts';
import { keyOf } from './interpret/series.ts';
import type { ReadTable } from './interpret/to-tables.ts';
import { fold } from './labels/fold.ts';
import { sexIn } from './labels/people.ts';
import type { Frame } from './layout/frame.ts';
import { readFrames } from './readers/read-frames.ts';
import { type FileReport, reportOn } from './report.ts';

export interface FileContents {
  readonly tables: readonly ReadTable[];
  readonly hierarchy?: Hierarchy;
  readonly triangles: readonly TriangleCounts[];
  readonly report: FileReport;
  readonly warnings: readonly Warning[];
}

export async function readFile(file: FileInput): Promise<FileContents> {
  const frames = await readFrames(file);
  if (frames.length === 0) throw unreadable('It has no sheets.');
  const notes = new Notes();
  const sheets =
    frames[0].sheet === undefined
      ? new Map([['', readSheet(frames, file)]])
      : readWorkbook(frames, file, notes);
  const contents = [...sheets.values()];
  for (const sheet of contents) notes.addAll(sheet.notes);
  const tables = contents.flatMap((sheet) => sheet.tables);
  const hierarchy = contents.find((sheet) => sheet.hierarchy)?.hierarchy;
  if (frames[0].isEncodingGuessed) {
    const names = [
      ...tables.map(({ table }) => table.region),
      ...(hierarchy?.zones ?? []).flatMap(({ name, regions }) => [name, ...regions]),
    ];
    const text = 'It is not in UTF-8, and was read as Windows-1252. If these names look wrong, give encoding';
    for (const name of new Set(names))
      if (name && /[^ -~]/.test(name)) notes.addCase('ENCODING_ASSUMED', text, { text: quote(name), name });
  }
  return {
    tables,
    hierarchy,
    triangles: contents.flatMap(({ triangles }) => triangles),
    report: reportOn(file.name, frames[0].format, sheets),
    warnings: notes.toWarnings(),
  };
}

/** Reads every sheet that has something new. One that repeats an earlier one's tables is about other people. */
function readWorkbook(frames: readonly Frame[], hints: Hints, notes: Notes): Map<string, SheetContents> {
  const isForSheets = ({ column }: { column: string }): boolean => fold(column) === 'sheet';
  const wanted = hints.where?.filter(isForSheets).map(({ value }) => value) ?? [];
  const own = { ...hints, where: hints.where?.filter((filter) => !isForSheets(filter)) };
  const read = new Map<string, SheetContents>();
  const [keys, rivals, faults] = [new Set<string>(), new Set<string>(), [] as UserError[]];

  const sheets = pickSheets(
    groupBy(frames, (frame) => frame.sheet),
    wanted,
  );
  // A summary of migrants must not take the place of their table by age.
  for (const sheet of sheets.toSorted((a, b) => Number(isByAge(b)) - Number(isByAge(a)))) {
    const hasAges = isByAge(sheet);
    const name = sheet[0].sheet as string;
    try {
      const contents = readSheet(sheet, own);
      const ownKeys = contents.tables.map(({ identity }) => keyOf(identity));
      if (rivals.has(subjectOf(name)) || ownKeys.some((key) => keys.has(key))) {
        rivals.add(subjectOf(name));
        const text =
          'These sheets give the same tables as earlier ones, and were not read. To read one, give where: [{ column: "sheet", value: its name }]';
        notes.addCase('SHEET_REPEATS', text, { text: quote(name), sheet: name });
        continue;
      }
      for (const key of ownKeys) keys.add(key);
      checkCount('tables by age', keys.size, MAX_TABLES);
      read.set(name, contents);
    } catch (error) {
      const isSummary = error instanceof UserError && error.code === 'UNREADABLE_FILE' && !hasAges;
      if (!(error instanceof NothingToRead || isSummary)) throw error;
      const fault = new UserError(error.code, error.field, `Sheet ${quote(name)}: ${error.message}`);
      if (wanted.length > 0) throw fault;
      faults[hasAges ? 'unshift' : 'push'](fault);
      if (hasAges)
        notes.addCase(
          'SHEET_IGNORED',
          `A sheet was not read. ${error.message.replace(/\.$/, '')}. The sheet`,
          { text: quote(name), sheet: name },
          { reason: error.message },
        );
      else
        notes.addCase('SHEET_IGNORED', 'Without a table by age, and so not read', {
          text: `sheet ${quote(name)}`,
          sheet: name,
        });
    }
  }
  if (read.size === 0) throw faults[0];
  return read;
}

function isByAge(sheet: readonly Frame[]): boolean {
  return sheet.some(({ columns }) => columns.some(({ role, facts }) => role === 'AGE' || facts?.age));
}

/** By name, or else by all of the name but the sex. */
function pickSheets(sheets: Frame[][], wanted: readonly string[]): Frame[][] {
  if (wanted.length === 0) return sheets;
  const nameOf = (sheet: readonly Frame[]): string => sheet[0].sheet as string;
  const picked = wanted.flatMap((value) => {
    const named = sheets.filter((sheet) => fold(nameOf(sheet)) === fold(value));
    const found =
      named.length > 0 ? named : sheets.filter((sheet) => subjectOf(nameOf(sheet)) === fold(value));
    if (found.length > 0) return found;
    throw unreadable(
      `It has no sheet ${quote(value)}. Its sheets are ${listOf(sheets.map(nameOf))}.`,
      'where',
    );
  });
  return [...new Set(picked)];
}

function subjectOf(sheetName: string): string {
  return fold(sheetName)
    .split(' ')
    .filter((word) => !sexIn(word))
    .join(' ');
}
