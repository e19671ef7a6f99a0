import { HIGHEST_AGE } from '../common/file-limits.ts';
import { unreadable } from '../common/unreadable.ts';
import { describeAge } from '../labels/age.ts';
import type { RangeOf } from './age-ranges.ts';
import { type Entry, type Group, type Identity, placeOfEntry, type Series } from '../interpret/series.ts';

/** A series whose groups follow one another without gap or overlap. */
export interface Arranged {
  readonly identity: Identity;
  readonly groups: readonly Group[];
  /** Wider groups that the file gives beside their parts. */
  readonly subtotals: readonly Group[];
  readonly total?: Entry;
  readonly unknownAge: number;
}

const END = HIGHEST_AGE + 2;

export function arrangeAges({ identity, entries }: Series, rangeOf: RangeOf): Arranged {
  const special: Partial<Record<string, Entry>> = {};
  let given: Group[] = [];
  for (const entry of entries) {
    if (typeof entry.label === 'string') special[entry.label] = entry;
    else {
      const { from, to } = rangeOf(entry.label, identity);
      given.push(from === entry.from && to === entry.to ? entry : { ...entry, from, to });
    }
  }
  if (special.REST) given = withRest(given, special.REST);
  if (hasOverlaps(given)) given.sort((a, b) => a.from - b.from || a.to - b.to);

  // A count must keep its total, but a group's rate is only the mean of the finer ones.
  if (identity.isRate && hasOverlaps(given)) given = withoutMeans(given);
  const overlaps = hasOverlaps(given);
  const groups = overlaps ? finestCover(given) : given;
  const subtotals = overlaps
    ? given.filter((group) => !groups.includes(group) && !Number.isNaN(group.value))
    : [];
  for (const subtotal of subtotals) checkCovered(subtotal, groups);
  return { identity, groups, subtotals, total: special.TOTAL, unknownAge: special.UNKNOWN?.value || 0 };
}

function hasOverlaps(sorted: readonly Group[]): boolean {
  return sorted.some((group, index) => index > 0 && group.from <= sorted[index - 1].to);
}

function withoutMeans(given: readonly Group[]): Group[] {
  const known = given.filter(({ value }) => !Number.isNaN(value));
  return given.filter(
    (group) => !known.some((part) => part !== group && part.from >= group.from && part.to <= group.to),
  );
}

/** The open group starts after the last age with a figure, which differs from year to year. */
function withRest(given: readonly Group[], rest: Entry): Group[] {
  const closed = given.filter(({ to, value }) => to < Infinity && !Number.isNaN(value));
  if (closed.length === 0 || Number.isNaN(rest.value)) return [...given];
  const from = closed.reduce((highest, { to }) => Math.max(highest, to), 0) + 1;
  return [...given.filter((group) => group.from < from), { ...rest, from, to: Infinity }];
}

/** Of overlapping groups, those that give figures for the most ages, and then the narrowest. */
function finestCover(given: readonly Group[]): Group[] {
  const endOf = ({ to }: Group): number => Math.min(to + 1, END);
  const worth = (group: Group): number =>
    1 + (Number.isNaN(group.value) ? 0 : (endOf(group) - group.from) * END);
  const best = Array.from({ length: END + 1 }, () => ({ worth: 0, groups: [] as Group[] }));
  for (let age = END - 1, index = given.length - 1; age >= 0; age--) {
    best[age] = best[age + 1];
    for (; index >= 0 && given[index].from === age; index--) {
      const [group, after] = [given[index], best[endOf(given[index])]];
      const total = worth(group) + after.worth;
      if (total > best[age].worth) best[age] = { worth: total, groups: [group, ...after.groups] };
    }
  }
  return best[0].groups;
}

/** A group may be set aside only if others speak for all of its ages. */
function checkCovered(subtotal: Group, groups: readonly Group[]): void {
  const others = groups.filter(({ from, to }) => from <= subtotal.to && to >= subtotal.from);
  const isCovered = others.every(
    ({ from }, index) => from <= (index === 0 ? subtotal.from : others[index - 1].to + 1),
  );
  if (isCovered && (others.at(-1)?.to ?? -1) >= subtotal.to) return;
  const other = others[0] ? describeAge(others[0]) : 'others';
  throw unreadable(
    `${placeOfEntry(subtotal)}: the ages ${describeAge(subtotal)} overlap with ${other}, and neither is a part of the other.`,
  );
}
