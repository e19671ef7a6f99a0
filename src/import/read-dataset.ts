import {
  describeYears,
  listNames,
  mostSevereFirst,
  SEXES,
  UserError,
  type Warning,
  within,
} from '../engine/core/index.ts';
import {
  checkUnits,
  derivedRates,
  movesAmong,
  type ObservedData,
  tablesByZone,
  tablesInYear,
  yearsOf,
  zoneYears,
} from '../engine/data/index.ts';
import { unbalancedMoves } from '../engine/methods/index.ts';
import { checkFiles } from './check-files.ts';
import type { FileInput } from './common/file-input.ts';
import { checkCount, MAX_TABLES } from './common/file-limits.ts';
import { Notes } from './common/notes.ts';
import { OF_MOTHERS } from './interpret/identify.ts';
import { overlay } from './overlay.ts';
import { previewOf } from './preview.ts';
import { aboutFile, type Inquiry, questionsOn, ImportRefusal } from './questions.ts';
import { type FileContents, readFile } from './read-file.ts';
import { type FileReport, reportOn } from './report.ts';
import { settleRegions } from './settle-regions.ts';
import { withoutIngredients } from './tables/fertility-shares.ts';
import { checkPlausible } from './tables/plausibility.ts';

export interface ImportResult extends Inquiry {
  readonly data: ObservedData;
  /** The publishers that the files' layouts show, each with its licence. */
  readonly credits: readonly string[];
  readonly files: readonly FileReport[];
  readonly warnings: readonly Warning[];
}

/** Reads files into a dataset, each laid over those before it and all over `base`. One fault refuses them all, with an ImportRefusal that has every fault. */
export async function readDataset(files: readonly FileInput[], base?: ObservedData): Promise<ImportResult> {
  checkFiles(
    files,
    files.reduce((sum, { bytes }) => sum + bytes.length, 0),
  );
  const contents = await readAll(files);
  const ofFiles = contents.map(({ notes }) => notes.toWarnings());
  const inquiry = {
    previews: contents.map(({ name, sheets }) =>
      previewOf(
        name,
        sheets.flatMap(({ understood }) => understood),
      ),
    ),
    questions: contents.flatMap(({ name, notes }, index) =>
      questionsOn(index, name, notes.faults, ofFiles[index]),
    ),
  };
  const errors = contents.flatMap(({ name, notes }, index) =>
    notes.faults.map(
      ({ code, field, message }) => new UserError(code, ['files', index, ...field], aboutFile(name, message)),
    ),
  );
  if (errors.length > 0) throw new ImportRefusal(errors, inquiry);

  const notes = new Notes();
  const { own, data } = combine(contents, files, base, notes);
  try {
    checkCount('tables by age', data.tables.length, MAX_TABLES);
    checkUnits(data);
  } catch (error) {
    throw error instanceof UserError
      ? new ImportRefusal([new UserError(error.code, ['files'], error.message)], inquiry)
      : error;
  }
  noteSingleSexes(own, data, notes);
  noteIdleMoves(own, data, notes);
  checkPlausible(derivedRates(data, own), notes, ' that its counts and its population give');

  const warnings = ofFiles.flatMap((own, index) =>
    own.map((one) => ({
      ...one,
      message: aboutFile(files[index].name, one.message),
      params: { ...one.params, file: files[index].name },
    })),
  );
  return {
    ...inquiry,
    data,
    credits: [...new Set(contents.flatMap(({ credit }) => credit ?? []))],
    files: contents.map(reportOn),
    warnings: mostSevereFirst([...warnings, ...notes.toWarnings(), ...unbalancedMoves(own)]),
  };
}

async function readAll(files: readonly FileInput[]): Promise<FileContents[]> {
  const contents: FileContents[] = [];
  let tableCount = 0;
  for (const [index, file] of files.entries()) {
    contents.push(await within(['files', index], () => readNamed(file)));
    tableCount += contents[index].tables.length;
    within(['files'], () => checkCount('tables by age', tableCount, MAX_TABLES));
  }
  const all = contents.flatMap(({ tables }) => tables);
  const isRefused = contents.some(({ notes }) => notes.isRefused);
  return contents.map((file) => {
    // What one file lacks may be in another that was refused.
    const tables = withoutIngredients(file.tables, all, isRefused ? new Notes() : file.notes);
    checkPlausible(
      tables.map(({ table }) => table),
      file.notes,
    );
    return { ...file, tables };
  });
}

/** The files' own tables, and those laid over `base`. */
function combine(
  contents: readonly FileContents[],
  files: readonly FileInput[],
  base: ObservedData | undefined,
  notes: Notes,
): Record<'own' | 'data', ObservedData> {
  const knownZones = [
    ...files.flatMap(({ region }) => region ?? []),
    ...(base?.tables ?? []).flatMap(({ region }) => region ?? []),
    ...[base, ...contents].flatMap((data) => data?.hierarchy?.zones.map(({ name }) => name) ?? []),
  ];
  const { tables, territory = base?.territory } = settleRegions(
    contents.map((file) => file.tables.map(({ table }) => table)),
    knownZones,
    notes,
  );
  const own = contents.reduce<ObservedData>(
    (lower, { hierarchy, triangles, sheets }, index) =>
      overlay(
        lower,
        { tables: tables[index], hierarchy, triangles, moves: sheets.flatMap(({ moves }) => moves) },
        false,
        notes,
      ),
    { tables: [] },
  );
  const laid = base ? overlay(base, own, true, notes) : own;
  // A zone table's levels have names, and come before those found among the regions.
  const hierarchy =
    laid.hierarchy ?? contents.flatMap(({ sheets }) => sheets).find(({ levels }) => levels)?.levels;
  return { own, data: { ...laid, ...(hierarchy && { hierarchy }), ...(territory && { territory }) } };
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

/** Such a table may be about other places than the dataset's zones, such as countries. */
function noteIdleMoves({ moves }: ObservedData, data: ObservedData, notes: Notes): void {
  if (!moves) return;
  const zones = zoneYears(data)
    .slice(-1)
    .flatMap((year) => [...tablesByZone(data, 'POPULATION', year).keys()]);
  const { absent } = movesAmong(moves[moves.length - 1], zones);
  if (zones.length > 0 && absent.length === 0) return;
  const cause = zones.length > 0 ? `they lack ${listNames(absent)}` : 'the dataset has no population by zone';
  const text = `Moves by origin and destination are read only as moves between all of the dataset's zones, but ${cause}`;
  notes.add('MEASURE_NOT_READ', text, { measure: 'INTERNAL_EMIGRATION', zones: absent });
}

async function readNamed(file: FileInput): Promise<FileContents> {
  try {
    return await readFile(file);
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(error.code, error.field, aboutFile(file.name, error.message))
      : error;
  }
}
