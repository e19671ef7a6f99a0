import type { Indicator } from '../../indicators/indicator.ts';
import { type Sex, sumOverSexes } from '../../sex.ts';
import type { MoveKind } from '../regional-settings.ts';
import { ARRIVALS, DEPARTURES } from '../step/swiss-state.ts';
import { entryTotal, type Part } from './part-projection.ts';

/** The gross flows are null in a year for which only a net figure is assumed. */
export type Moves = Readonly<Record<'arrivals' | 'departures' | 'net', Indicator>>;

export function movesOf({ results, selection }: Part, kind: MoveKind, sex?: Sex | null): Moves {
  const total = (entry: number, year: number): number =>
    sumOverSexes(sex, (each) => entryTotal(results, selection, entry, year, each));
  const gross = (entry: number, year: number): number | null =>
    results.rates(year).migration.netOnly.some((netOnly) => netOnly === kind) ? null : total(entry, year);
  const flow = (valueIn: (year: number) => number | null): Indicator => ({
    unit: 'PERSONS',
    isFlow: true,
    valueAt: (_, year) => valueIn(year),
  });
  return {
    arrivals: flow((year) => gross(ARRIVALS[kind], year)),
    departures: flow((year) => gross(DEPARTURES[kind], year)),
    net: flow((year) => total(ARRIVALS[kind], year) - total(DEPARTURES[kind], year)),
  };
}
