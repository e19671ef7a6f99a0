import { sum } from '../../engine/core/index.ts';
import type { Hierarchy } from '../../engine/data/index.ts';
import type { Notes } from '../common/notes.ts';
import { listOf, quote, type Unreadable, unreadable } from '../common/unreadable.ts';
import { keyOf } from '../interpret/series.ts';
import type { Arranged } from './arrange-ages.ts';

// Offices list a country and its provinces among their districts. Each shows in being, at every age, the sum of others.

/** Published totals differ from their parts by rounding or by noise added for privacy. */
const TOLERANCE = 0.002;
const MIN_FIGURES = 4;

interface Place {
  readonly name: string;
  readonly figures: readonly number[];
  readonly size: number;
  readonly parts?: readonly Place[];
}

export interface Zones {
  /** Those of the smallest regions, and of the whole territory. */
  readonly series: readonly Arranged[];
  /** The larger regions, where there are any. */
  readonly levels?: Hierarchy;
}

export function settleLevels(all: readonly Arranged[], notes: Notes): Zones {
  const listed = placesOf(all);
  const isSumOfSeveral = ({ parts = [] }: Place): boolean => parts.length > 1 || parts.some(isSumOfSeveral);
  const tops =
    [listed, listed.toReversed()].map(nested).find((places) => places.some(isSumOfSeveral)) ?? listed;
  const [largest, ...others] = tops.filter(({ size }) => size > 0).sort((a, b) => b.size - a.size);
  const whole = largest && (others.length === 0 ? largest.parts && largest : asWhole(largest, others, notes));
  const below = tops.flatMap((place) => (place !== whole ? place : (place.parts ?? [])));

  const paths = below.flatMap(pathsDown);
  checkMarks(paths.map((path) => path[path.length - 1]));
  const larger = new Set(paths.flatMap((path) => path.slice(0, -1)));
  if (whole)
    notes.add(
      'REGION_IS_TOTAL',
      `${quote(whole.name)} is the sum of the other regions, and was read as the whole territory`,
      { region: whole.name },
    );
  if (larger.size > 0)
    notes.add(
      'REGIONS_NESTED',
      `Each of ${listOf(larger)} is the sum of regions listed with it. The smallest regions were read as zones, and the others as their levels`,
      { regionCount: larger.size },
    );
  const series = all.flatMap((one) => {
    const { region = '' } = one.identity;
    return larger.has(region)
      ? []
      : region === whole?.name
        ? { ...one, identity: { ...one.identity, region: undefined } }
        : one;
  });
  return { series, levels: larger.size > 0 ? hierarchyOf(paths) : undefined };
}

/** The regions of the first table of counts, in the file's order. */
function placesOf(all: readonly Arranged[]): Place[] {
  const counts = all.filter(
    ({ identity }) => identity.region && !identity.isRate && !identity.measure.endsWith('NET_MIGRATION'),
  );
  const placeless = ({ identity }: Arranged): string => keyOf({ ...identity, region: undefined });
  const first = counts[0] && placeless(counts[0]);
  return counts
    .filter((one) => placeless(one) === first)
    .map(({ identity, groups }) => {
      const figures = groups.map(({ value }) => value || 0);
      return { name: identity.region as string, figures, size: sum(figures) };
    });
}

/** From the bottom up, each place takes in those after it that add up to it. */
function nested(places: readonly Place[]): Place[] {
  const stack: Place[] = [];
  for (const place of places.toReversed()) {
    let [start, taken] = [stack.length, 0];
    while (start > 0 && taken + stack[start - 1].size / 2 < place.size) taken += stack[--start].size;
    const parts = Math.abs(taken - place.size) <= TOLERANCE * place.size ? stack.slice(start).reverse() : [];
    const isSum = addUpTo(parts, place) && (parts.length === 1 || !areAlike(parts, place));
    if (isSum) stack.length = start;
    stack.push(isSum ? { ...place, parts } : place);
  }
  return stack.reverse();
}

/** The largest place, if it is the sum of the others wherever it stands among them. */
function asWhole(largest: Place, others: readonly Place[], notes: Notes): Place | undefined {
  const times = Math.round(sum(others.map(({ size }) => size)) / largest.size);
  const isMultiple = others.length > 1 && addUpTo(others, largest, times);
  if (isMultiple && areAlike(others, largest)) {
    const text = `${quote(largest.name)} is as large as all other regions together, and was read as one of them. If it is their total, say so in \`labels\``;
    if (times === 1) notes.add('REGION_MAY_BE_TOTAL', text, { region: largest.name });
    return undefined;
  }
  // A country that is followed by its provinces, and only then by their districts.
  if (isMultiple && (times > 1 || largest.parts))
    throw severalLevels(
      `Its regions add up to several times ${quote(largest.name)}, so they are of several levels`,
    );
  return isMultiple ? largest : undefined;
}

function addUpTo(parts: readonly Place[], { figures, size }: Place, times = 1): boolean {
  if (parts.length === 0 || times < 1 || figures.length < MIN_FIGURES) return false;
  const gaps = figures.map((value, age) =>
    Math.abs(sum(parts.map((part) => part.figures[age] ?? 0)) - times * value),
  );
  return sum(gaps) <= TOLERANCE * size;
}

/** Regions that all have one age structure add up by chance. */
function areAlike(parts: readonly Place[], whole: Place): boolean {
  return parts.every(({ figures, size }) =>
    whole.figures.every((value, age) => Math.abs(figures[age] - (value * size) / whole.size) <= 1),
  );
}

/** The names from this place down to each of its smallest parts. */
function pathsDown({ name, parts }: Place): string[][] {
  return parts ? parts.flatMap(pathsDown).map((path) => [name, ...path]) : [[name]];
}

/** Where a level is left out, as in a state without provinces, the region above serves for it. */
function hierarchyOf(paths: readonly (readonly string[])[]): Hierarchy {
  const depth = paths.reduce((most, { length }) => Math.max(most, length - 1), 0);
  const levels = Array.from({ length: depth }, (_, index) => `level ${index + 1}`);
  const zones = paths.map((path) => ({
    name: path[path.length - 1],
    regions: levels.map((_, index) => path[Math.max(0, Math.min(index, path.length - 2))]),
  }));
  return { levels, zones };
}

/** PC-Axis tables mark a region's level by what stands before its name. */
function checkMarks(names: readonly string[]): void {
  const examples = new Map(names.map((name) => [/^(- |>>|\.{2,})/.exec(name)?.[0], name]));
  examples.delete(undefined);
  if (examples.size > 1)
    throw severalLevels(`Its regions are of several levels, such as ${listOf(examples.values())},`);
}

function severalLevels(found: string): Unreadable {
  const mend = 'Pick regions with `where`, or skip those of the other levels in `labels`.';
  return unreadable(`${found} and people would be counted twice. ${mend}`, 'where', {
    hints: ['where', 'labels'],
  });
}
