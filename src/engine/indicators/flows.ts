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
