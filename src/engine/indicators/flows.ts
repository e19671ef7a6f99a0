import type { Flow, Projection } from '../projection/projection.ts';
import { type Sex, sumOverSexes } from '../sex.ts';
import { yearsFromTo } from '../years.ts';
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
