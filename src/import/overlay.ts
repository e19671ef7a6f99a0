import { describeYears } from '../engine/core/index.ts';
import type { AgeTable, Measure, ObservedData } from '../engine/data/index.ts';
import { groupBy } from './common/group-by.ts';
import type { Case, Notes } from './common/notes.ts';

/** Where a year has several, a projection reads the first of these. */
const MORTALITY: readonly Measure[] = ['DEATH_PROBABILITY', 'DEATH_RATE', 'DEATHS'];

const slotOf = ({ measure, year, sex, region }: AgeTable): string => [measure, year, sex, region].join('|');
const keyOf = (table: AgeTable): string => `${table.nationality}|${slotOf(table)}`;

/**
 * `upper` laid over `lower`: a table replaces the one of the same measure, year, sex, region and
 * nationality. With `lowerIsStale`, figures that `upper` restates in another breakdown go too.
 */
export function overlay(
  lower: ObservedData,
  upper: ObservedData,
  lowerIsStale: boolean,
  notes: Notes,
): ObservedData {
  const keys = new Set(upper.tables.map(keyOf));
  const isRestated = (table: AgeTable): boolean => {
    const has = (nationality?: AgeTable['nationality']): boolean =>
      keys.has(keyOf({ ...table, nationality }));
    return has(table.nationality) || (lowerIsStale && (has() || (has('NATIONAL') && has('FOREIGN'))));
  };
  const [replaced, kept] = [
    lower.tables.filter(isRestated),
    lower.tables.filter((table) => !isRestated(table)),
  ];
  const text = `Tables of ${lowerIsStale ? 'the dataset that this one is based on' : 'an earlier file'} were replaced`;
  for (const item of casesByMeasure(replaced))
    notes.addCase('TABLES_REPLACED', text, item, { ofBaseDataset: lowerIsStale });

  if (lowerIsStale) {
    const keptKeys = new Set(kept.map(keyOf));
    const isOutranked = (table: AgeTable): boolean =>
      MORTALITY.slice(0, Math.max(0, MORTALITY.indexOf(table.measure))).some((measure) =>
        keptKeys.has(keyOf({ ...table, measure })),
      );
    const outranked =
      'A projection reads probabilities before rates, and rates before deaths, so the older tables are still used in place of';
    for (const item of casesByMeasure(upper.tables.filter(isOutranked)))
      notes.addCase('TABLES_OUTRANKED', outranked, item);
  }

  const counts = [...(lower.triangles ?? []), ...(upper.triangles ?? [])];
  const triangles = [
    ...new Map(counts.map((row) => [`${row.birthYear} ${row.age} ${row.sex}`, row])).values(),
  ];
  const moves = [
    ...new Map([...(lower.moves ?? []), ...(upper.moves ?? [])].map((one) => [one.year, one])).values(),
  ];
  const hierarchy = upper.hierarchy ?? lower.hierarchy;
  return {
    tables: [...kept, ...upper.tables],
    ...(hierarchy && { hierarchy }),
    ...(triangles.length > 0 && { triangles }),
    ...(moves.length > 0 && { moves: moves.sort((a, b) => a.year - b.year) }),
  };
}

function casesByMeasure(tables: readonly AgeTable[]): Case[] {
  return groupBy(tables, ({ measure }) => measure).map((group) => {
    const years = [...new Set(group.map(({ year }) => year))].sort((a, b) => a - b);
    const { measure } = group[0];
    return { text: `${measure} in ${describeYears(years)}`, measure, years };
  });
}
