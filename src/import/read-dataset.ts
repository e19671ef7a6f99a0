import {
  describeYears,
  mostSevereFirst,
  SEXES,
  UserError,
  type Warning,
  within,
} from '../engine/core/index.ts';
import { checkUnits, type ObservedData, tablesInYear, yearsOf } from '../engine/data/index.ts';
import { unbalancedMoves } from '../engine/methods/index.ts';
import { checkFiles } from './check-files.ts';
import type { FileInput } from './common/file-input.ts';
import { checkCount, MAX_TABLES } from './common/file-limits.ts';
import { Notes } from './common/notes.ts';
import { quote } from './common/unreadable.ts';
import { OF_MOTHERS } from './interpret/identify.ts';
import { overlay } from './overlay.ts';
import { type FileContents, readFile } from './read-file.ts';
import type { FileReport } from './report.ts';
import { settleRegions } from './settle-regions.ts';

export interface ImportResult {
  readonly data: ObservedData;
  readonly files: readonly FileReport[];
  readonly warnings: readonly Warning[];
}

/** Reads files into a dataset, each laid over those before it and all over `base`. One fault refuses them all. */
export async function readDataset(files: readonly FileInput[], base?: ObservedData): Promise<ImportResult> {
  checkFiles(
    files,
    files.reduce((sum, { bytes }) => sum + bytes.length, 0),
  );
  const contents: FileContents[] = [];
  let tableCount = 0;
  for (const [index, file] of files.entries()) {
    contents.push(await within(['files', index], () => readNamed(file)));
    tableCount += contents[index].tables.length;
    within(['files'], () => checkCount('tables by age', tableCount, MAX_TABLES));
  }

  const knownZones = [
    ...files.flatMap(({ region }) => region ?? []),
    ...(base?.tables ?? []).flatMap(({ region }) => region ?? []),
    ...[base, ...contents].flatMap((data) => data?.hierarchy?.zones.map(({ name }) => name) ?? []),
  ];
  const notes = new Notes();
  const { tables, territory = base?.territory } = settleRegions(
    contents.map((file) => file.tables.map(({ table }) => table)),
    knownZones,
    notes,
  );
  const own = contents.reduce<ObservedData>(
    (lower, { hierarchy, triangles }, index) =>
      overlay(lower, { tables: tables[index], hierarchy, triangles }, false, notes),
    { tables: [] },
  );
  const data = { ...(base ? overlay(base, own, true, notes) : own), ...(territory && { territory }) };
  within(['files'], () => {
    checkCount('tables by age', data.tables.length, MAX_TABLES);
    checkUnits(data);
  });

  noteSingleSexes(own, data, notes);

  const warnings = contents.flatMap((file, index) =>
    file.warnings.map((one) => ({
      ...one,
      message: named(files[index], one.message),
      params: { ...one.params, file: files[index].name },
    })),
  );
  return {
    data,
    files: contents.map(({ report }) => report),
    warnings: mostSevereFirst([...warnings, ...notes.toWarnings(), ...unbalancedMoves(own)]),
  };
}

/** A column that was left empty would otherwise show only when a projection fails. */
function noteSingleSexes(own: ObservedData, data: ObservedData, notes: Notes): void {
  const measures = new Set(own.tables.map(({ measure }) => measure));
  for (const measure of [...measures].filter((one) => !OF_MOTHERS.includes(one))) {
    for (const sex of SEXES) {
      const years = yearsOf(own, measure).filter((year) =>
        tablesInYear(data, measure, year).every((table) => table.sex === sex),
      );
      if (years.length > 0)
        notes.addCase('ONE_SEX_ONLY', 'The dataset has one sex only of', {
          text: `${measure} in ${describeYears(years)} (${sex})`,
          measure,
          years,
          sex,
        });
    }
  }
}

async function readNamed(file: FileInput): Promise<FileContents> {
  try {
    return await readFile(file);
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(error.code, error.field, named(file, error.message))
      : error;
  }
}

function named({ name }: FileInput, message: string): string {
  return `File ${quote(name, Infinity)}: ${message}`;
}
