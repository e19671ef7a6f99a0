import type { State } from '../../projection/step-model.ts';
import { OPEN_AGE } from '../age-reached.ts';
import { CELL_COUNT, GROUP_LENGTH, GROUPS } from '../cells.ts';
import type { MoveKind } from '../regional-settings.ts';

/**
 * A state is a table with a column for each zone. Its rows are the cells' closing population, and then
 * each entry of the accounts for each group, summed over the ages.
 */
export const ENTRIES = { births: 0, deaths: 1, naturalisations: 2, cappedEmigration: 3 } as const;
export const ARRIVALS: Readonly<Record<MoveKind, number>> = {
  INTERNATIONAL: 4,
  INTERCANTONAL: 5,
  INTERNAL: 6,
};
export const DEPARTURES: Readonly<Record<MoveKind, number>> = {
  INTERNATIONAL: 7,
  INTERCANTONAL: 8,
  INTERNAL: 9,
};
export const ENTRY_COUNT = 10;
export const ROW_COUNT = CELL_COUNT + ENTRY_COUNT * GROUPS.length;

/** A year's entries in every cell, too large to keep for every year. Laid out like a state. */
export type Ledger = Float64Array;

export function totalRow(entry: number, group: number): number {
  return CELL_COUNT + entry * GROUPS.length + group;
}

export function ledgerRow(entry: number, cell: number): number {
  return entry * CELL_COUNT + cell;
}

/**
 * Writes each zone's cohort that reaches a cell's age in the year after `previous`. Those to be born are
 * not known yet, so last year's infants stand in for them.
 */
export function readOpening(previous: State, cell: number, cohort: Float64Array): void {
  const [age, zones] = [cell % GROUP_LENGTH, cohort.length];
  const from = (age === 0 ? cell : cell - 1) * zones;
  for (let zone = 0; zone < zones; zone++) cohort[zone] = previous[from + zone];
  if (age === OPEN_AGE)
    for (let zone = 0; zone < zones; zone++) cohort[zone] += previous[from + zones + zone];
}
