import type { Sex } from '../../engine/core/index.ts';
import type { Nationality } from '../../engine/data/index.ts';
import { fold } from '../words/fold.ts';
import { means, mentions, without } from '../words/lexicon.ts';
import { isTotal, isUnknown } from './total.ts';

export type SexLabel = Sex | 'TOTAL' | 'UNKNOWN';
export type NationalityLabel = Nationality | 'TOTAL';

/** The one sex that a heading or title names in words. */
export function sexIn(folded: string): SexLabel | undefined {
  const [male, female] = [mentions(folded, 'male'), mentions(folded, 'female')];
  if (male !== female) return male ? 'MALE' : 'FEMALE';
  return mentions(folded, 'bothSexes') ? 'TOTAL' : undefined;
}

export function withoutSex(folded: string): string {
  return without(folded, 'male', 'female', 'bothSexes');
}

/** A label that is little more than a sex. */
export function isSexLabel(label: string | number): boolean {
  const folded = fold(label);
  return Boolean(sexIn(folded)) && !/\d| /.test(withoutSex(folded));
}

/** A letter that stands alone at either end of a heading, as in "1949/51 M" or "pop_f". */
export function sexLetterIn(folded: string): Sex | undefined {
  const letter = /(?:^|[ .(])([mfw])\)?$|^([mfw])(?: (?!\(?x)|\d)/.exec(folded);
  // "90 u. m." is an age.
  if (!letter || /\d u\.? m$/.test(folded)) return undefined;
  return (letter[1] ?? letter[2]) === 'm' ? 'MALE' : 'FEMALE';
}

/** A cell in a column of sexes. 1 and 2 are the codes of ISO 5218. Beside H for hombre, M is mujer. */
export function parseSex(
  label: string | number,
  others: readonly (string | number)[] = [],
): SexLabel | undefined {
  const folded = fold(label);
  if (folded === 'm' && others.some((other) => fold(other) === 'h')) return 'FEMALE';
  if (/^[mh1]$/.test(folded)) return 'MALE';
  if (/^[fwk2]$/.test(folded)) return 'FEMALE';
  if (isUnknown(folded) || means(folded, 'otherSex')) return 'UNKNOWN';
  const isBoth = isTotal(folded) || means(without(folded, 'total'), 'persons') || mentions(folded, 'male');
  return sexIn(folded) ?? (isBoth ? 'TOTAL' : undefined);
}

export function nationalityIn(folded: string): Nationality | undefined {
  if (means(folded, 'foreignAlone') || mentions(without(folded, 'category'), 'foreign')) return 'FOREIGN';
  return means(folded, 'nationalAlone') || mentions(folded, 'national') ? 'NATIONAL' : undefined;
}

export function parseNationality(label: string | number): NationalityLabel | undefined {
  const folded = fold(label);
  return nationalityIn(folded) ?? (isTotal(folded) ? 'TOTAL' : undefined);
}
