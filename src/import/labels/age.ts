import { fold, isTotal, isUnknown } from './fold.ts';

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

/** Offices list a few ages past the engine's last; anything higher is a code or a mistake. */
export const HIGHEST_AGE = 130;

const FILLER =
  /-? ?j.{1,3}hrigen?\b|(?<![a-z])(years?|yrs?|y|old|of age|aged?|jahren?|jahr|j|im alter|^alter|von|from|ans?|ar|anos?|anni|x)(?![a-z])\.?/g;
const AND_OVER =
  /^(?:(\d+) ?(?:\+|plus|-w|(?:and|or|und|oder|u\.|&|et|ou|och|og|eller) ?(?:over|older|above|more|up|mehr|m\.|.{1,3}lter|dar.{1,3}ber|plus|derover))|(?:ge|>=|≥|ab) ?(\d+))$/;

export function parseAge(label: string | number): Age | undefined {
  const folded = fold(label);
  if (/^\d{1,3}([.,]0+)?$/.test(folded)) return range(parseInt(folded), parseInt(folded), true);
  // The intervals of R's cut and of pandas.
  const [, from, end] = /^\[(\d+)(?:\.0)?[,;] ?(\d+|inf)(?:\.0)?[)[]$/.exec(folded) ?? [];
  if (from) return range(+from, end === 'inf' ? Infinity : +end - 1);
  if (isTotal(folded)) return 'TOTAL';
  if (isUnknown(folded)) return 'UNKNOWN';
  const text = folded.replace(FILLER, ' ').replace(/ +/g, ' ').trim();
  // "Over 85" starts at 85 in some tables and at 86 in others.
  if (/^(open|open-ended.*|(>|gt|over|.{1,3}ber) ?\d+)$/.test(text)) return 'REST';

  let match: RegExpExecArray | null;
  if (/^\d+$/.test(text)) return range(+text, +text);
  if (/^\d+ ?-$/.test(text) && parseInt(text) <= HIGHEST_AGE)
    return { from: 0, to: parseInt(text), isDangling: true };
  if ((match = AND_OVER.exec(text))) return range(+(match[1] ?? match[2]), Infinity);
  if ((match = /^(?:under|unter|bis unter|less than|below|lt|<|moins de) ?(\d+)$/.exec(text))) {
    return range(0, +match[1] - 1);
  }
  if (
    (match =
      /^(?:(?:le|<=|≤|bis|up to|- ) ?(\d+)|(\d+) ?(?:and|or|und) (?:under|younger|less|j.{1,3}nger))$/.exec(
        text,
      ))
  ) {
    return range(0, +(match[1] ?? match[2]));
  }
  if ((match = /^(\d+) ?(?:-|to|bis|t|a|\.\.) ?(under|unter|less than|<)? ?(\d+)$/.exec(text))) {
    return range(+match[1], +match[3] - (match[2] ? 1 : 0));
  }
  return undefined;
}

function range(from: number, to: number, isBare = false): AgeRange | undefined {
  const isValid = from <= to && from <= HIGHEST_AGE && (to <= HIGHEST_AGE || to === Infinity);
  return isValid ? { from, to, isBare } : undefined;
}

/** An age that could not be a plain count, such as "15 years" or "0-4". */
export function isWordedAge(age: Age | undefined): boolean {
  return typeof age === 'object' && !age.isBare;
}

export function describeAge({ from, to }: AgeRange): string {
  return to === Infinity ? `${from}+` : from === to ? `${from}` : `${from}-${to}`;
}
