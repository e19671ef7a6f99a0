import { type ColumnFilter, type Hints, SHEETS } from './common/file-input.ts';
import { groupBy } from './common/group-by.ts';
import { listOf, quote, unreadable } from './common/unreadable.ts';
import type { Facts } from './labels/facts.ts';
import { titleFacts } from './labels/titles.ts';
import { labelMapper } from './labels/mapping.ts';
import { nationalityIn, withoutSex } from './labels/people.ts';
import type { Frame } from './layout/frame.ts';
import { fold } from './words/fold.ts';

export interface NamedSheet {
  readonly frames: readonly Frame[];
  /** What its name says. */
  readonly facts: Facts;
}

export interface Picked {
  readonly sheets: readonly NamedSheet[];
  readonly arePicked: boolean;
  /** Without those for sheets. */
  readonly hints: Hints;
}

/** The sheets that `where` picks by name, or by all of the name but the sex. A text file is one sheet. */
export function pickSheets(frames: readonly Frame[], hints: Hints): Picked {
  if (frames[0].sheet === undefined) return { sheets: [{ frames, facts: {} }], arePicked: false, hints };
  const isForSheets = ({ column }: Partial<Record<keyof ColumnFilter, string | null>>): boolean =>
    fold(column ?? '') === SHEETS;
  const meaningOf = labelMapper(
    hints.labels?.filter((mapping) => !mapping.column || isForSheets(mapping)) ?? [],
  );
  const all = groupBy(frames, ({ sheet }) => sheet).map((own) => ({
    frames: own,
    name: own[0].sheet as string,
    ...meaningOf(own[0].sheet as string),
  }));
  const wanted = hints.where?.filter(isForSheets) ?? [];
  const picked = wanted.flatMap(({ value }) => {
    const named = all.filter(({ name }) => fold(name) === fold(value));
    const found = named.length > 0 ? named : all.filter(({ name }) => subjectOf(name) === fold(value));
    if (found.length > 0) return found;
    const labels = all.map(({ name }) => name);
    throw unreadable(`It has no sheet ${quote(value)}. Its sheets are ${listOf(labels)}.`, 'where', {
      column: SHEETS,
      labels,
    });
  });
  const kept = wanted.length > 0 ? [...new Set(picked)] : all.filter(({ isSkipped }) => !isSkipped);
  if (kept.length === 0) throw unreadable('All of its sheets are to be skipped.', 'labels');
  // "German" may be a language, unless another sheet is that of the foreigners.
  const nationalities = kept.map(({ text }) => nationalityIn(subjectOf(text)));
  const isByNationality = nationalities.includes('NATIONAL') && nationalities.includes('FOREIGN');
  const sheets = kept.map(({ frames, text, isRegion }, index) => {
    const { sex, time, measure, unit, stockDate } = titleFacts([text]);
    const nationality = isByNationality ? nationalities[index] : undefined;
    return {
      frames,
      facts: isRegion ? { region: text } : { sex, time, measure, unit, stockDate, nationality },
    };
  });
  const where = hints.where?.filter((filter) => !isForSheets(filter));
  return {
    sheets,
    arePicked: wanted.length > 0,
    hints: { ...hints, where, labels: hints.labels?.filter((one) => !isForSheets(one)) },
  };
}

export function subjectOf(sheetName: string): string {
  return withoutSex(fold(sheetName));
}
