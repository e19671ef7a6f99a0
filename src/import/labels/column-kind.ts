import type { ColumnRole } from '../common/file-input.ts';
import type { Concept } from '../words/languages/concepts.ts';
import { foldHeading } from '../words/fold.ts';
import { means, mentions, without, words } from '../words/lexicon.ts';
import { remember } from '../words/remember.ts';
import { measureIn } from './measure.ts';
import { sexIn } from './people.ts';

/**
 * QUALIFIER holds a unit or an age definition, and MULTIPLIER a power of ten. CHOICE tells apart populations of
 * which a dataset can hold only one, such as countries or variants. OTHER is a breakdown that we do not know.
 */
export type ColumnKind = ColumnRole | 'QUALIFIER' | 'MULTIPLIER' | 'CHOICE' | 'SECOND_AGE' | 'OTHER';

const KINDS: readonly (readonly [ColumnKind, Concept])[] = [
  ['IGNORE', 'noteColumn'],
  ['QUALIFIER', 'unitColumn'],
  ['MULTIPLIER', 'multiplierColumn'],
  ['AGE', 'ageColumn'],
  ['BIRTH_YEAR', 'birthYearColumn'],
  ['SUM', 'sumColumn'],
  ['SEX', 'sexColumn'],
  ['YEAR', 'yearColumn'],
  ['NATIONALITY', 'nationalityColumn'],
  ['REGION', 'regionColumn'],
  ['MEASURE', 'measureColumn'],
  ['CHOICE', 'choiceColumn'],
  ['VALUE', 'valueColumn'],
];

/** "Age of mother" and "Age x", but not "age-specific rate" or "age 5". */
const OPENS_WITH_AGE = new RegExp(`^(?!x.)${words('ageColumn')}(?!.specific| ?\\d)`);

/** What a heading calls its column. A remark in brackets, a footnote's number and "name" or "code" are no part of it. */
export const kindNamed = remember((heading): ColumnKind | undefined => {
  const name = foldHeading(heading).replace(/ ?[([].*|[:*]$|(?<=[a-z] [a-z]+)( \d\d?)+$/, '');
  // GENESIS ends the name of a column of flags in "_q".
  if (mentions(name, 'flag') || (name.endsWith(' q') && !sexIn(name))) return 'IGNORE';
  const bare = without(name, 'name', 'code', 'by');
  const kindOf = (text: string): ColumnKind | undefined =>
    KINDS.find(([, concept]) => means(text, concept))?.[0];
  return kindOf(name) ?? kindOf(bare) ?? (OPENS_WITH_AGE.test(bare) ? 'AGE' : undefined);
});

/** Whether a heading speaks of ages, which counts only where the cells below it are such. */
export function mentionsAge(heading: string | number): boolean {
  const text = foldHeading(heading);
  return mentions(text, 'ageColumn') && !measureIn(text).measure;
}

export function namesCode(heading: string): boolean {
  return mentions(foldHeading(heading), 'code');
}

export function mentionsPlaces(text: string): boolean {
  return mentions(foldHeading(text), 'regionColumn', 'place');
}
