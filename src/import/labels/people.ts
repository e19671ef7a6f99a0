import type { Sex } from '../../engine/core/index.ts';
import type { Nationality } from '../../engine/data/index.ts';
import { fold, isTotal, isUnknown, lookUp, type Vocabulary } from './fold.ts';

export type SexLabel = Sex | 'TOTAL' | 'UNKNOWN';
export type NationalityLabel = Nationality | 'TOTAL';

const MALE =
  /\b(males?|men|man|boys|m.{1,3}nnl(ich(e[rn]?)?)?|m.{1,3}nner|mann|menn|m.{1,2}nd|hommes?|masculin|hombres|uomini|maschi)\b/;
const FEMALE =
  /\b(females?|wom[ae]n|girls|weibl(ich(e[rn]?)?)?|frau(en)?|kvinnor|kvinder|kvinner|femmes?|feminin|mujeres|donne|femmine)\b/;
const BOTH = /\bboth\b|beide geschlechter|bada konen|begge k/;

const NATIONALITIES: Vocabulary<Nationality> = [
  [
    'FOREIGN',
    /^(int|for|ausland)$|\b(foreign(ers?)?(?!.born)|non-nationals?|ausl.{1,3}nd(er(in(nen)?)?|isch(e)?)|nichtdeutsche?|etrangers?)\b/,
  ],
  [
    'NATIONAL',
    /^(ch|nat|national|deutsch|german|schweiz|suisse)$|\b(nationals|deutsche|germans|swiss|schweizer(in(nen)?)?|inl.{1,3}nder)\b/,
  ],
];

/** The one sex that a heading or title names in words. */
export function sexIn(folded: string): SexLabel | undefined {
  const [male, female] = [MALE.test(folded), FEMALE.test(folded)];
  if (male !== female) return male ? 'MALE' : 'FEMALE';
  return BOTH.test(folded) ? 'TOTAL' : undefined;
}

/** A letter that stands alone at either end of a heading, as in "1949/51 M" or "pop_f". */
export function sexLetterIn(folded: string): Sex | undefined {
  const letter = /(?:^|[ .(])([mfw])\)?$|^([mfw])(?: (?!\(?x)|\d)/.exec(folded);
  return letter ? ((letter[1] ?? letter[2]) === 'm' ? 'MALE' : 'FEMALE') : undefined;
}

/** A cell in a column of sexes. 1 and 2 are the codes of ISO 5218. */
export function parseSex(label: string | number): SexLabel | undefined {
  const folded = fold(label);
  if (/^[m1]$/.test(folded)) return 'MALE';
  if (/^[fwk2]$/.test(folded)) return 'FEMALE';
  if (isUnknown(folded) || /^(divers|diverse|other)$/.test(folded)) return 'UNKNOWN';
  const isBoth = isTotal(folded) || /^persons?$/.test(folded) || (MALE.test(folded) && FEMALE.test(folded));
  return sexIn(folded) ?? (isBoth ? 'TOTAL' : undefined);
}

export function nationalityIn(folded: string): Nationality | undefined {
  return lookUp(NATIONALITIES, folded);
}

export function parseNationality(label: string | number): NationalityLabel | undefined {
  const folded = fold(label);
  return nationalityIn(folded) ?? (isTotal(folded) ? 'TOTAL' : undefined);
}
