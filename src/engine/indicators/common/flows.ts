import { type Sex, sumOverSexes, yearsFromTo } from '../../core/index.ts';
import type { MoveKind, RegionalPart } from '../../methods/index.ts';
import type { Flow, Projection } from '../../population/index.ts';
import type { Indicator } from './indicator.ts';

export function flow(name: Flow, options: { sex?: Sex | null } = {}): Indicator {
  return {
    unit: 'PERSONS',
    isFlow: true,
    valueAt: (projection, year) => sumOverSexes(options.sex, (sex) => projection.flow(name, year, sex)),
  };
}

/** Null in a year for which only a net figure is assumed. */
export function grossMigration(name: 'immigration' | 'emigration', options: { sex?: Sex | null }): Indicator {
  const migrants = flow(name, options);
  return {
    ...migrants,
    valueAt: (projection, year) =>
      projection.rates(year).migration.isGross ? migrants.valueAt(projection, year) : null,
  };
}

export function netMigration(options: { sex?: Sex | null } = {}): Indicator {
  return {
    unit: 'PERSONS',
    isFlow: true,
    valueAt: (projection, year) =>
      sumOverSexes(
        options.sex,
        (sex) => projection.flow('immigration', year, sex) - projection.flow('emigration', year, sex),
      ),
  };
}

/** False where only a net figure is assumed, so that arrivals and departures mean nothing apart. */
export function hasGrossFlows(projection: Projection): boolean {
  const { baseYear, endYear } = projection;
  return yearsFromTo(Math.min(baseYear + 1, endYear), endYear).every(
    (year) => projection.rates(year).migration.isGross,
  );
}

/** The gross flows are null in a year for which only a net figure is assumed. */
export type Moves = Readonly<Record<'arrivals' | 'departures' | 'net', Indicator>>;

export function movesOf({ results, selection }: RegionalPart, kind: MoveKind, sex?: Sex | null): Moves {
  const total = (way: 'arrivals' | 'departures', year: number): number =>
    sumOverSexes(sex, (each) => results.moversOf(selection, kind, year, each)[way]);
  const gross = (way: 'arrivals' | 'departures', year: number): number | null =>
    results.isGross(kind, year) ? total(way, year) : null;
  const flow = (valueIn: (year: number) => number | null): Indicator => ({
    unit: 'PERSONS',
    isFlow: true,
    valueAt: (_, year) => valueIn(year),
  });
  return {
    arrivals: flow((year) => gross('arrivals', year)),
    departures: flow((year) => gross('departures', year)),
    net: flow((year) => total('arrivals', year) - total('departures', year)),
  };
}
