import { type LifeTable, lifeTable } from '../mortality/life-table.ts';
import type { Sex } from '../sex.ts';
import type { Warning } from '../warning.ts';
import { mergeYears } from './cells.ts';
import { closeLifeTable } from './close-life-table.ts';
import { deathRates, mortalityPeriods } from './death-rates.ts';
import { firstKnownAge } from './late-start.ts';
import type { ObservedData } from './observed-data.ts';
import { mortalityYears, observedMortality } from './observed-mortality.ts';

/** A year's period table from its first known age. A year with a table of its own needs only this sex's. */
export function observedLifeTable(
  data: ObservedData,
  year: number,
  sex: Sex,
): LifeTable & { readonly warnings: readonly Warning[] } {
  const between = !mortalityPeriods(data).has(year) && mortalityYears(data).includes(year);
  const both = between ? observedMortality(data, year) : undefined;
  const { value, warnings } = both
    ? { ...both, value: both.value[sex] }
    : closeLifeTable(deathRates(data, year, sex), year, sex);
  return { ...lifeTable(value, sex, firstKnownAge(warnings, sex)), warnings: mergeYears(warnings) };
}
