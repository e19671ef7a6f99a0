import { HIGHEST_AGE } from '../common/file-limits.ts';
import { groupBy } from '../common/group-by.ts';
import { fold } from '../words/fold.ts';
import { means, mentions, NUMBERS, replaced, words } from '../words/lexicon.ts';
import { remember } from '../words/remember.ts';
import { isFigure } from './number.ts';
import { isTotal, isUnknown } from './total.ts';

/** Both ends are included; `to` is Infinity in an open group. */
export interface AgeRange {
  readonly from: number;
  readonly to: number;
  /** Written as a number alone, which may also be the start of a group. */
  readonly isBare?: boolean;
  /** Written "12-", which is "and under" at the start of a table and "and over" at its end. */
  readonly isDangling?: boolean;
}

/** REST is an open group that starts wherever the others end. */
export type Age = AgeRange | 'TOTAL' | 'UNKNOWN' | 'REST';

/** With the hyphen of "15-year-olds". */
const YEARS_OLD = new RegExp(`(?:- ?(?=[a-z]))?${words('yearsOld')}\\.?(?!\\d)|${words('yearsOld')}`, 'g');

/** What a label means once its words have become signs. */
const FORMS: readonly (readonly [RegExp, (first: number, second: number) => Age | undefined])[] = [
  [/^(\d+)$/, (age) => range(age, age)],
  [/^(\d+)[-~≤]+(\d+)$/, (from, to) => range(from, to)],
  [/^(\d+)[-~≤]*<(\d+)$/, (from, end) => range(from, end - 1)],
  [/^(\d+)[-~]?>+$/, (from) => range(from, Infinity)],
  [/^≥(\d+)$/, (from) => range(from, Infinity)],
  [/^≤?<(\d+)$/, (end) => range(0, end - 1)],
  [/^[≤-](\d+)$/, (to) => range(0, to)],
  [/^(\d+)~?<$/, (to) => range(0, to)],
  [/^(\d+)-$/, (to) => (to <= HIGHEST_AGE ? { from: 0, to, isDangling: true } : undefined)],
  // "Over 85" starts at 85 in some tables and at 86 in others.
  [/^>\d+$/, () => 'REST'],
];

export function parseAge(label: string | number): Age | undefined {
  // Most cells are figures.
  return /^\d{4}|^\d+\.\d*[1-9]\d*$/.test(String(label)) ? undefined : ageIn(label);
}

const ageIn = remember(readAge);

function readAge(label: string): Age | undefined {
  // Leading points indent a label, and a bracketed number after it is a footnote's.
  const text = fold(label).replace(/^\.+ ?|(?<=.) ?[([]\d\d?[)\]]$/g, '');
  if (/^\d{1,3}([.,]0+)?$/.test(text)) return range(parseInt(text), parseInt(text), true);
  if (isFigure(text)) return undefined;
  // The intervals of R's cut and of pandas.
  const [, from, end] = /^\[(\d+)(?:\.0)?[,;] ?(\d+|inf)(?:\.0)?[)[]$/.exec(text) ?? [];
  if (from) return range(+from, end === 'inf' ? Infinity : +end - 1);
  if (isTotal(text)) return 'TOTAL';
  if (isUnknown(text)) return 'UNKNOWN';
  if (means(text, 'infant')) return range(0, 0);
  const inDigits = text.replace(/[a-z]+/g, (word) => String(NUMBERS.get(word) ?? word));
  if (!/\d/.test(inDigits)) return means(text.replace(/^y /, ''), 'openGroup') ? 'REST' : undefined;
  // Alone, "one" may be anything.
  if (/^\d+$/.test(inDigits)) return undefined;

  const signs = inSigns(inDigits);
  for (const [form, ageOf] of FORMS) {
    const match = form.exec(signs);
    if (match) return ageOf(+match[1], +match[2]);
  }
  return undefined;
}

/** "15 bis unter 20 Jahre" is "15≤<20". Two numbers with nothing but a space between them stay apart. */
function inSigns(text: string): string {
  const SIGNS = { atMost: '≤', atLeast: '≥', less: '<', more: '>', to: '~' } as const;
  return Object.entries(SIGNS)
    .reduce((rest, [concept, sign]) => replaced(rest, concept as keyof typeof SIGNS, sign), text)
    .replace(YEARS_OLD, ' ')
    .replace(/[():]/g, ' ')
    .replace(/(?<=\d) +(?=\d)/g, '_')
    .replaceAll(' ', '');
}

function range(from: number, to: number, isBare = false): AgeRange | undefined {
  const isValid = from <= to && from <= HIGHEST_AGE && (to <= HIGHEST_AGE || to === Infinity);
  return isValid ? { from, to, isBare } : undefined;
}

export interface AgeLabels {
  readonly ageOf: (label: string | number) => Age | undefined;
  /** The words that were passed over. */
  readonly sharedWords?: string;
}

/**
 * Reads labels that belong together. Words around the ages that most of them share, such as "Residents" or
 * "years" in an unknown language, cannot be what tells them apart, and are passed over.
 */
export function ageLabels(labels: readonly (string | number)[], count = labels.length): AgeLabels {
  const surrounded = labels.flatMap((label) => {
    if (parseAge(label) ?? isFigure(label)) return [];
    const [, before, age, after] = /^(\D*)(\d(?:.*[\d+])?)(\D*)$/.exec(fold(label)) ?? [];
    return age && parseAge(age) ? { before, after } : [];
  });
  const [shared] = groupBy(surrounded, (pair) => JSON.stringify(pair)).sort((a, b) => b.length - a.length);
  const { before = '', after = '' } = shared?.[0] ?? {};
  const sharedWords = `${before} ${after}`.trim();
  // A letter or two make a code, as in A1 and A2.
  const areWords =
    /[a-z]{3}|[^ -~]/.test(sharedWords) && !mentions(sharedWords, 'partOfYear', 'less', 'more');
  // Among ages, "-14" is no negative number.
  const hasDash = labels.filter((label) => String(label).startsWith('-')).length === 1;
  const plainly = (label: string | number): Age | undefined =>
    parseAge(hasDash ? String(label).replace(/^-(?=1\d$)/, '≤') : label);
  if (!areWords || shared.length < Math.max(2, count / 2)) return { ageOf: plainly };
  const bare = (text: string): string =>
    text.slice(
      text.startsWith(before) ? before.length : 0,
      after && text.endsWith(after) ? -after.length : undefined,
    );
  return { ageOf: (label) => plainly(label) ?? parseAge(bare(fold(label))), sharedWords };
}

/** An age that could not be a plain count, such as "15 years" or "0-4". */
export function isWordedAge(age: Age | undefined): boolean {
  return typeof age === 'object' && !age.isBare;
}

export function describeAge({ from, to }: AgeRange): string {
  return to === Infinity ? `${from}+` : from === to ? `${from}` : `${from}-${to}`;
}
