import { memoizeFor } from '../memoize.ts';
import { type Sex, SEXES } from '../sex.ts';
import type { Warning } from '../warning.ts';
import { type DeathCounts, ratesFromCounts, withExposure } from './exposure.ts';
import { type AgeTable, findTable, type ObservedData, type Period, yearsOf } from './observed-data.ts';
import { periodOf } from './periods.ts';

/** All that a dataset says about one year's mortality of one sex. */
export interface Sources {
  /** Probabilities if there are any, else rates, else deaths over exposures. */
  readonly table: AgeTable;
  readonly rates?: AgeTable;
  readonly deaths?: AgeTable;
  readonly counts?: DeathCounts;
  readonly warnings: readonly Warning[];
}

export function sourcesOf(data: ObservedData, year: number, sex: Sex): Sources | undefined {
  const find = (measure: AgeTable['measure']): AgeTable | undefined => {
    const table = findTable(data, measure, year, sex);
    return table?.values.some((value) => !Number.isNaN(value)) ? table : undefined;
  };
  const [probabilities, rates, deaths] = [find('DEATH_PROBABILITY'), find('DEATH_RATE'), find('DEATHS')];
  const counts = deaths && withExposure(data, deaths);
  const table = probabilities ?? rates ?? (counts && ratesFromCounts(counts.value));
  const warnings = (!probabilities && !rates && counts?.warnings) || [];
  return table && { table, rates, deaths, counts: counts?.value, warnings };
}

/** The period behind each published year, in order. */
export const mortalityPeriods = memoizeFor<ObservedData, void, ReadonlyMap<number, Period>>((data) => {
  const measures = ['DEATH_PROBABILITY', 'DEATH_RATE', 'DEATHS'] as const;
  const years = [...new Set(measures.flatMap((measure) => yearsOf(data, measure)))].sort((a, b) => a - b);
  const found = years.map((year) => SEXES.flatMap((sex) => sourcesOf(data, year, sex)?.table ?? []));
  // If no year has both sexes, those with one still count, so that the error can name the missing sex.
  const needed = found.some((tables) => tables.length === SEXES.length) ? SEXES.length : 1;
  return new Map(
    found.filter(({ length }) => length >= needed).map(([table]) => [table.year, periodOf(table)]),
  );
});
