import { SEXES } from '../../engine/core/index.ts';
import { groupBy } from '../common/group-by.ts';
import type { Notes } from '../common/notes.ts';
import { describeAge } from '../labels/age.ts';
import { headingOf } from '../layout/frame.ts';
import type { Arranged } from './arrange-ages.ts';
import { type Group, type Identity, keyOf, placeOfEntry } from '../interpret/series.ts';

const STEPS = [10, 5, 1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];

/** Compares each total that the file gives with the sum of its parts. Returns how many agree. */
export function checkTotals(all: readonly Arranged[], notes: Notes): number {
  const counts = all.filter(({ identity }) => !identity.isRate);
  const byKey = new Map(counts.map((series) => [keyOf(series.identity), series]));
  let agreeing = 0;

  function check(
    entry: Group | undefined,
    parts: readonly number[],
    what: () => string,
    { unit = 'ONE' }: Identity,
  ): void {
    const sum = parts.reduce((total, part) => total + part, 0);
    if (!entry?.source || Number.isNaN(sum + entry.value)) return;
    const gap = Math.abs(sum - entry.value);
    if (gap === 0 || gap <= roundingOf([entry.value, ...parts], unit !== 'ONE')) return void agreeing++;
    const found = `${placeOfEntry(entry).replace('In ', '')} says ${entry.value}, but ${what()} add up to ${Number(sum.toPrecision(12))}`;
    notes.addCase('TOTAL_MISMATCH', 'A total differs from the sum of its parts, and the parts were kept', {
      text: found,
      rowName: entry.source.frame.rowName(entry.row ?? 0),
      column: headingOf(entry.source.column),
      sheet: entry.source.frame.sheet ?? null,
      total: entry.value,
      sum,
    });
  }

  function checkAcross(
    whole: Arranged,
    changes: readonly Partial<Identity>[],
    optional: Partial<Identity>[],
    what: string,
  ): void {
    const find = (change: Partial<Identity>): Arranged | undefined =>
      byKey.get(keyOf({ ...whole.identity, ...change }));
    const parts = changes.map(find);
    if (parts.includes(undefined)) return;
    checkParts(
      whole,
      [...parts, ...optional.map(find)].filter((part) => part !== undefined),
      what,
    );
  }

  function checkParts(whole: Arranged, parts: readonly Arranged[], what: string): void {
    whole.groups.forEach((group, index) => {
      check(
        group,
        parts.map((part) => valueLike(part.groups[index], group)),
        () => what,
        whole.identity,
      );
    });
  }

  const placeless = ({ identity }: Arranged): string => keyOf({ ...identity, region: undefined });
  for (const places of groupBy(counts, placeless).filter(({ length }) => length > 2)) {
    const [whole, regions] = [
      byKey.get(placeless(places[0])),
      places.filter(({ identity }) => identity.region),
    ];
    if (whole) checkParts(whole, regions, 'the regions');
  }
  for (const series of counts) {
    const { identity, groups, subtotals, total, unknownAge } = series;
    check(total, [...groups.map(({ value }) => value || 0), unknownAge], () => 'the ages', identity);
    for (const entry of subtotals) {
      const { from, to } = entry;
      const parts = groups.filter((group) => group.from >= from && group.to <= to);
      if (parts[0]?.from !== from || parts.at(-1)?.to !== to) continue;
      check(
        entry,
        parts.map(({ value }) => value),
        () => `the ages ${describeAge({ from, to })}`,
        identity,
      );
    }
    if (identity.sex === 'TOTAL')
      checkAcross(
        series,
        SEXES.map((sex) => ({ sex })),
        [{ sex: 'UNKNOWN' }],
        'the sexes',
      );
    if (!identity.nationality)
      checkAcross(series, [{ nationality: 'NATIONAL' }, { nationality: 'FOREIGN' }], [], 'the nationalities');
  }
  return agreeing;
}

/** NaN unless the two groups cover the same ages. */
export function valueLike(group: Group | undefined, like: Group): number {
  return group?.from === like.from && group.to === like.to ? group.value : NaN;
}

/** How far rounding alone can part a sum from its total. Whole persons must add up exactly, unless all end in 0 or 5. */
function roundingOf(figures: readonly number[], isRounded: boolean): number {
  const isMultipleOf = (step: number): boolean =>
    figures.every((figure) => Math.abs(figure / step - Math.round(figure / step)) < 1e-4);
  const step = STEPS.find(isMultipleOf) ?? STEPS[STEPS.length - 1];
  if (step === 1 && !isRounded) return 0;
  // Five standard deviations of that many independent rounding errors.
  return 5 * Math.sqrt(figures.length / 12) * step + 1e-12 * Math.abs(figures[0]);
}
