import {
  describeAges,
  invalidInput,
  MAX_AGE,
  mostSevereFirst,
  type Warning,
  yearsFromTo,
} from '../engine/core/index.ts';
import type { AgeBand, FiguresInput } from '../engine/indicators/index.ts';
import { checkHints } from './check-files.ts';
import { type FileInput, SHEETS } from './common/file-input.ts';
import { checkSize, MAX_IMPORT_BYTES } from './common/file-limits.ts';
import { groupBy } from './common/group-by.ts';
import { Notes } from './common/notes.ts';
import { listOf, unreadable } from './common/unreadable.ts';
import type { Frame } from './layout/frame.ts';
import { anySubject } from './interpret/any-subject.ts';
import { NO_YEAR } from './interpret/identify.ts';
import { readSheet, type SheetFigures } from './interpret/read-sheet.ts';
import { describeSeries, placeOfEntry, type Series } from './interpret/series.ts';
import { describeAge } from './labels/age.ts';
import { previewOf } from './preview.ts';
import { type Inquiry, questionsOn, ImportRefusal } from './questions.ts';
import { framesOf } from './read-file.ts';
import { pickSheets } from './sheets.ts';
import { rangeReader } from './tables/age-ranges.ts';
import { type Arranged, arrangeAges } from './tables/arrange-ages.ts';
import { keepSexes } from './tables/both-sexes.ts';
import { checkTotals } from './tables/check-totals.ts';
import { completeAges } from './tables/complete-ages.ts';
import { noteUnknownAge } from './tables/to-tables.ts';
import { inBaseUnit } from './tables/units.ts';

export interface ProfileFigures extends Inquiry {
  /** In persons, or per person. They have a year unless the file names none. */
  readonly bands: AgeBand[];
  readonly warnings: Warning[];
}

const DATASET_HINTS = ['measure', 'nationality', 'region', 'ageDefinition'] as const;

/** Reads one table by age, whatever it is about. */
export async function readProfile(
  file: FileInput,
  figures: FiguresInput['figures'],
): Promise<ProfileFigures> {
  checkSize([], 'The file holds', file.bytes.length, MAX_IMPORT_BYTES);
  checkHints(file);
  const idle = DATASET_HINTS.find((hint) => file[hint] != null);
  if (idle)
    throw invalidInput([idle], `${idle} does not apply to a profile. Pick rows and columns with where.`);
  const notes = new Notes();
  const frames = await framesOf(file, notes);
  const sheet =
    frames.length > 0 ? notes.attempt(() => readOneSheet(frames, file, figures === 'RATES')) : undefined;
  if (sheet) notes.addAll(sheet.notes);
  const bands =
    sheet && !notes.isRefused ? notes.attempt(() => toBands(sheet.series, file, notes)) : undefined;
  const warnings = bands ? mostSevereFirst(notes.toWarnings()) : [];
  const inquiry = {
    previews: [previewOf(file.name, sheet?.understood ?? [])],
    questions: questionsOn(0, file.name, notes.faults, warnings),
  };
  if (!bands) throw new ImportRefusal(notes.faults, inquiry);
  return { ...inquiry, bands, warnings };
}

function readOneSheet(frames: readonly Frame[], file: FileInput, isRate: boolean): SheetFigures {
  const { sheets, hints } = pickSheets(frames, file);
  if (sheets.length === 1) return readSheet(sheets[0].frames, {}, hints, anySubject(isRate));
  const labels = sheets.map((sheet) => sheet.frames[0].sheet as string);
  const message = `Its sheets are ${listOf(labels)}. Pick one with where: [{ column: "sheet", value: its name }].`;
  throw unreadable(message, 'where', { column: SHEETS, labels });
}

function toBands(series: readonly Series[], file: FileInput, notes: Notes): AgeBand[] {
  const rangeOf = rangeReader(series, notes);
  const arranged = series.map((one) => arrangeAges(one, rangeOf)).filter(({ groups }) => groups.length > 0);
  if (arranged.length === 0) throw unreadable('It gives totals only, and a profile needs figures by age.');
  const years = groupBy(onePopulation(arranged), ({ identity }) => identity.year);
  const complete = years.map((ofYear) => completeAges(ofYear, file, notes));
  checkTotals(complete.flat(), notes);
  const kept = complete.flatMap((ofYear) => bySexIfGiven(ofYear, file, notes));
  for (const one of kept) checkCoverage(one, file, notes);
  return kept.flatMap((one) => bandsOf(years.length > 1 ? withAllAges(one) : one));
}

/** The total over regions and nationalities, or the only one of each that is left. */
function onePopulation(all: readonly Arranged[]): readonly Arranged[] {
  return (['region', 'nationality'] as const).reduce((left, part) => {
    const names = new Set(left.flatMap(({ identity }) => identity[part] ?? []));
    const totals = left.filter(({ identity }) => !identity[part]);
    if (totals.length > 0 || names.size === 1) return totals.length > 0 ? totals : left;
    throw unreadable(`It holds ${listOf(names)} and no total. Pick one ${part} with \`where\`.`, 'where');
  }, all);
}

function bySexIfGiven(ofYear: readonly Arranged[], { sex }: FileInput, notes: Notes): readonly Arranged[] {
  if (ofYear.every(({ identity }) => identity.sex === 'TOTAL')) return ofYear;
  const kept = keepSexes(ofYear, notes);
  if (kept.length === 2 || sex) return kept;
  const found =
    kept.length === 0 ? 'no figures for men or women' : `figures for ${kept[0].identity.sex} only`;
  throw unreadable(`It has ${found}. If the other sex is to count zero, give sex.`, 'sex');
}

/** No age or person may be left out, or given a value, without a word. */
function checkCoverage(series: Arranged, { absentIsZero, lastAgeIsOpen }: FileInput, notes: Notes): void {
  const { identity, groups } = series;
  noteUnknownAge(series, notes);
  const top = groups[groups.length - 1];
  if (top.to === Infinity && lastAgeIsOpen == null && typeof top.label === 'object' && top.label.isBare) {
    const found = `${placeOfEntry(top)}: the last group names only its first age, ${top.label.from}.`;
    throw unreadable(
      `${found} Say with lastAgeIsOpen whether it stands for all older ages too.`,
      'lastAgeIsOpen',
    );
  }
  const missing = groups.find(({ value }) => Number.isNaN(value));
  if (missing && !absentIsZero) {
    const found = `${describeSeries(identity)} is missing at age ${describeAge(missing)}`;
    const place = missing.source ? `${placeOfEntry(missing)}: ` : '';
    throw unreadable(`${place}${found}. If missing figures mean none, give absentIsZero.`, 'absentIsZero');
  }
  const [first, last] = [groups[0].from, groups[groups.length - 1].to];
  const leftOut = yearsFromTo(0, MAX_AGE).filter((age) => age < first || age > last);
  if (leftOut.length > 0) {
    const mend = last < MAX_AGE ? '. If its last age stands for all older ones too, give lastAgeIsOpen' : '';
    const text = `It has no figures at ${describeAges(leftOut)}, which count zero${mend}`;
    notes.add('PROFILE_AGES_LEFT_OUT', text, { fromAge: first, toAge: Math.min(last, MAX_AGE) });
  }
}

/** Beside other years, an age without a band would take their value, and not zero. */
function withAllAges(series: Arranged): Arranged {
  const { groups } = series;
  const below = { from: 0, to: groups[0].from - 1, value: 0 };
  const above = { from: groups[groups.length - 1].to + 1, to: MAX_AGE, value: 0 };
  return { ...series, groups: [below, ...groups, above].filter(({ from, to }) => from <= to) };
}

function bandsOf({ identity, groups }: Arranged): AgeBand[] {
  const { sex, year, unit = 'ONE' } = identity;
  return groups
    .filter(({ from }) => from <= MAX_AGE)
    .map(({ from, to, value }) => ({
      ...((sex === 'MALE' || sex === 'FEMALE') && { sex }),
      fromAge: from,
      toAge: Math.min(to, MAX_AGE),
      ...(year !== NO_YEAR.fromYear && { year }),
      value: inBaseUnit(value || 0, unit),
    }));
}
