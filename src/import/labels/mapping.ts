import { invalidInput } from '../../engine/core/index.ts';
import type { Hints, LabelMapping } from '../common/file-input.ts';
import { fold } from '../words/fold.ts';

// The user's own words for labels. They are turned into words that the vocabulary has, and read like any other.

export interface Meaning {
  readonly text: string;
  readonly isRegion?: boolean;
  readonly isSkipped?: boolean;
}

export type Mapper = (label: string) => Meaning;

/** A label is found as it is written, else without regard to case and accents, else by a `*` that stands for any text. */
export function labelMapper(mappings: readonly LabelMapping[]): Mapper {
  const given = mappings.filter(({ means, region, skip }) => means != null || region != null || skip);
  if (given.length === 0) return (text) => ({ text });
  const exact = new Map(given.map((mapping) => [mapping.label, mapping]));
  const folded = new Map(
    given.filter(({ label }) => !label.includes('*')).map((one) => [fold(one.label), one]),
  );
  const wild = given.flatMap((mapping) => {
    const [start, end] = mapping.label.toLowerCase().split('*');
    return end === undefined ? [] : { mapping, start, end };
  });
  const meaningOf = ({ means, region, skip }: LabelMapping, label: string, star = '*'): Meaning => ({
    text: (region ?? means)?.replace('*', () => star) ?? label,
    isRegion: region != null,
    isSkipped: Boolean(skip),
  });
  return (text) => {
    const mapping = exact.get(text) ?? folded.get(fold(text));
    if (mapping) return meaningOf(mapping, text);
    const lower = text.toLowerCase();
    const found = wild.find(
      ({ start, end }) =>
        text !== '' &&
        text.length >= start.length + end.length &&
        lower.startsWith(start) &&
        lower.endsWith(end),
    );
    return found
      ? meaningOf(found.mapping, text, text.slice(found.start.length, text.length - found.end.length))
      : { text };
  };
}

/** For text that stands in no column, such as a title. */
export function generalMapper({ labels }: Hints): Mapper {
  return labelMapper(labels?.filter(({ column }) => !column) ?? []);
}

export const PARTS = {
  age: 'AGE',
  sex: 'SEX',
  year: 'YEAR',
  region: 'REGION',
  nationality: 'NATIONALITY',
  measure: 'MEASURE',
} as const;
export type Part = keyof typeof PARTS;
export type Parts = Partial<Record<Part, string>>;
export type Splitter = (label: string) => Parts | undefined;

/**
 * Takes labels apart by a pattern such as "POP_{sex}{age}". Each part ends at the first place where the text
 * after it begins, or, directly before another part, where letters and digits meet. Undefined for a label that does not fit.
 */
export function labelSplitter(pattern: string): Splitter {
  const [start, ...pieces] = pattern.split(/\{(\w*)\}/);
  const steps = pieces.flatMap((name, index) =>
    index % 2 === 0 ? { name, after: pieces[index + 1].toLowerCase() } : [],
  );
  if (
    steps.every(({ name }) => name === '') ||
    steps.some(({ name }) => name && !Object.hasOwn(PARTS, name))
  ) {
    const known = Object.keys(PARTS)
      .map((name) => `{${name}}`)
      .join(', ');
    throw invalidInput([], `A pattern is a text with some of ${known}, and {} for any other part.`);
  }
  return (label) => {
    if (!label.toLowerCase().startsWith(start.toLowerCase())) return undefined;
    let rest = label.slice(start.length);
    const parts: Parts = {};
    for (const [index, { name, after }] of steps.entries()) {
      const lower = rest.toLowerCase();
      const last = lower.endsWith(after) ? rest.length - after.length : -1;
      const end =
        index === steps.length - 1
          ? last
          : after
            ? lower.indexOf(after, 1)
            : lower.search(/(?<=\d)\p{L}|(?<=\p{L})\d/u);
      if (end < 1) return undefined;
      if (name) parts[name as Part] = rest.slice(0, end).trim();
      rest = rest.slice(end + after.length);
    }
    return parts;
  };
}
