import { type Measure, type ObservedData, tablesOf } from './observed-data.ts';

const NEEDS: Partial<Record<Measure, string>> = {
  DEATHS: 'Its DEATHS need an EXPOSURE or a POPULATION of the same years, by age.',
  BIRTHS:
    "Its BIRTHS need the mother's age, and an EXPOSURE or a POPULATION of the same years and zones, by age.",
};

/** Sentences for an error: why the tables that a dataset has of these measures give no rates for the whole. */
export function unusableTables(data: ObservedData, measures: readonly Measure[]): string[] {
  return measures.flatMap((measure) => {
    const tables = tablesOf(data, measure);
    if (tables.length === 0) return [];
    const whole = tables.filter(({ region }) => !region);
    if (NEEDS[measure]) return NEEDS[measure];
    if (whole.length === 0) {
      return `Its ${measure} is given only by zone, but the whole territory's is needed. If its file holds several territories, import one of them with where.`;
    }
    return whole.every(({ nationality }) => nationality)
      ? `Its ${measure} is given only by nationality, which needs both nationalities at the same ages.`
      : [];
  });
}
