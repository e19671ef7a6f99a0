import { groupBy } from '../common/group-by.ts';
import type { Notes } from '../common/notes.ts';
import { type Age, type AgeRange, describeAge } from '../labels/age.ts';
import type { Identity, Series } from '../interpret/series.ts';

/** What an age label means, given the others that a sheet has for the same measure. */
export type RangeOf = (age: AgeRange, identity: Identity) => AgeRange;

const GROUP_WIDTHS = [5, 10];

export function rangeReader(series: readonly Series[], notes: Notes): RangeOf {
  const all = new Set<Age>();
  for (const { entries } of series) for (const { label } of entries) all.add(label);
  const given = groupBy(
    [...all].filter((label) => typeof label === 'object'),
    describeAge,
  ).map(([first]) => first);
  const isLast = (age: AgeRange): boolean => given.some((other) => other.to < age.to);
  const settled = (age: AgeRange): AgeRange =>
    age.isDangling && isLast(age) ? { from: age.to, to: Infinity } : age;
  const labels = given.map(settled).sort((a, b) => a.from - b.from || a.to - b.to);
  const rangeOf = inContext(labels, ['FERTILITY_RATE', 'BIRTHS'].includes(series[0].identity.measure), notes);
  return (age, identity) => rangeOf(settled(age), identity);
}

function inContext(labels: readonly AgeRange[], isOfMothers: boolean, notes: Notes): RangeOf {
  if (endsAreShared(labels)) {
    const example = labels.find(({ from, to }) => to > from) as AgeRange;
    notes.add(
      'AGES_INTERPRETED',
      `Its age groups share their ends, so ${describeAge(example)} was read as "to under ${example.to}", and the others alike`,
      { ageGroup: describeAge(example), under: example.to },
    );
    return (age) => (age.to > age.from ? { from: age.from, to: age.to - 1 } : age);
  }
  const width = widthOfStarts(labels);
  if (width) {
    notes.add(
      'AGES_INTERPRETED',
      `Its ages rise in steps of ${width}, and were read as the starts of age groups`,
      { width },
    );
    return ({ from, to }, { lastAgeIsOpen }) => {
      const next = labels.find((label) => label.from > from);
      const isOpen = to === Infinity || (lastAgeIsOpen ?? !isOfMothers);
      return { from, to: next ? next.from - 1 : isOpen ? Infinity : from + width - 1 };
    };
  }
  const [youngest, next] = labels;
  if (isOfMothers && next && youngest.from === 0 && youngest.to > 9 && next.from === youngest.to + 1) {
    // The rate of mothers aged "12 and under" is not one for each of 13 ages.
    const from = Math.max(0, youngest.to - (next.to - next.from));
    return (age) => (age.from === 0 && age.to === youngest.to ? { from, to: age.to } : age);
  }
  return (age) => age;
}

/** 0-5, 5-10, 10-15. */
function endsAreShared(labels: readonly AgeRange[]): boolean {
  const pairs = labels
    .slice(1)
    .map((next, index) => [labels[index], next])
    .filter(([age]) => age.to > age.from);
  return pairs.length > 0 && pairs.every(([age, next]) => age.to === next.from && next.to > next.from);
}

/** 0, 1, 5, 10 or 15, 20, 25: abridged tables name only where each group starts. */
function widthOfStarts(labels: readonly AgeRange[]): number | undefined {
  if (!labels.every(({ isBare, to }) => isBare || to === Infinity)) return undefined;
  const starts = labels.map(({ from }) => from).filter((from) => from !== 1 || labels[0].from !== 0);
  return GROUP_WIDTHS.find(
    (width) => starts.length > 2 && starts.every((from, index) => from === starts[0] + index * width),
  );
}
