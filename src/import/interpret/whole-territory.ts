import type { Notes } from '../common/notes.ts';
import { listOf, quote, unreadable } from '../common/unreadable.ts';
import type { Arranged } from './arrange-ages.ts';

/** Published totals differ from their parts by rounding or by noise added for privacy. */
const TOLERANCE = 0.002;
const MIN_FIGURES = 4;
const KEEP_ONE_LEVEL = 'Keep one level, or pick regions with `where`.';

/**
 * Offices list a country under its own name among its regions. It shows in being, at every age, the
 * sum of the others; and if they add up to a multiple of it, they are of several levels.
 */
export function markWholeTerritory(all: readonly Arranged[], notes: Notes): readonly Arranged[] {
  const counts = all.filter(
    ({ identity }) => identity.region && !identity.isRate && !identity.measure.endsWith('NET_MIGRATION'),
  );
  const { measure, year, sex, nationality } = counts[0]?.identity ?? {};
  const regions = counts.filter(
    ({ identity: other }) =>
      other.measure === measure &&
      other.year === year &&
      other.sex === sex &&
      other.nationality === nationality,
  );
  checkOneLevel(regions.map(({ identity }) => identity.region as string));
  if (regions.length < 3) return all;

  const figures = regions.map(({ groups }) => groups.map(({ value }) => value || 0));
  const sizes = figures.map(sumOf);
  const largest = sizes.reduce((best, size, index) => (size > sizes[best] ? index : best), 0);
  const [whole, name] = [figures[largest], regions[largest].identity.region as string];
  const levels = Math.round(sumOf(sizes) / sizes[largest]) - 1;
  const gaps = whole.map((value, age) =>
    Math.abs(sumOf(figures.map((own) => own[age] ?? 0)) - (levels + 1) * value),
  );
  if (!(levels >= 1) || whole.length < MIN_FIGURES || sumOf(gaps) > TOLERANCE * sizes[largest]) return all;

  // Regions that all have one age structure add up like this by chance.
  const isAlike = (own: readonly number[], index: number): boolean =>
    whole.every((value, age) => Math.abs(own[age] - (value * sizes[index]) / sizes[largest]) <= 1);
  if (figures.every(isAlike)) {
    if (levels === 1)
      notes.add(
        'REGION_MAY_BE_TOTAL',
        `${quote(name)} is as large as all other regions together, and was read as one of them. If it is their total, call it "Total"`,
        { region: name },
      );
    return all;
  }
  if (levels > 1) {
    const found = `Its regions add up to ${levels} times ${quote(name)}, so they are of several levels and people would be counted twice.`;
    throw unreadable(`${found} ${KEEP_ONE_LEVEL}`, 'where');
  }
  notes.add(
    'REGION_IS_TOTAL',
    `${quote(name)} is the sum of the other regions, and was read as the whole territory`,
    { region: name },
  );
  return all.map((series) =>
    series.identity.region === name
      ? { ...series, identity: { ...series.identity, region: undefined } }
      : series,
  );
}

/** PC-Axis tables mark a region's level by what stands before its name. */
function checkOneLevel(names: readonly string[]): void {
  const examples = new Map(names.map((name) => [/^(- |>>|\.{2,})/.exec(name)?.[0], name]));
  examples.delete(undefined);
  if (examples.size < 2) return;
  const found = `Its regions are of several levels, such as ${listOf(examples.values())}, and people would be counted twice.`;
  throw unreadable(`${found} ${KEEP_ONE_LEVEL}`, 'where');
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}
