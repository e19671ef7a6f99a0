import { SEXES } from '../../src/engine/core/sexes.ts';
import { pyramid } from '../../src/engine/indicators/common/pyramid.ts';
import { range, sum } from './data/toy-data.ts';

export const total = (projection, year, sexes = SEXES) =>
  sum(sexes.map((sex) => sum(projection.population(year)[sex])));

export const flow = (projection, name, year, sexes = SEXES) =>
  sum(sexes.map((sex) => projection.flow(name, year, sex)));

/** Every way in which a projection breaks the rules that hold for all methods. */
export function faultsOf(projection, grouping = {}) {
  const faults = [];
  for (const year of range(projection.baseYear + 1, projection.endYear)) {
    for (const sex of SEXES) {
      const [births, deaths, arrivals, departures, naturalised] = [
        'births',
        'deaths',
        'immigration',
        'emigration',
        'naturalisations',
      ].map((name) => projection.flow(name, year, sex));
      const [opening, closing] = [total(projection, year - 1, [sex]), total(projection, year, [sex])];
      const gap = opening + births - deaths + arrivals - departures + naturalised - closing;
      const size = 1 + opening + births + arrivals + closing;
      if (!(Math.abs(gap) < 1e-11 * size)) faults.push(`${sex} ${year} is out of balance by ${gap}`);
      const counts = [...projection.population(year)[sex], births, deaths, arrivals, departures];
      if (!counts.every((count) => count >= 0)) faults.push(`${sex} ${year} is negative or NaN`);
    }
    const bars = pyramid(projection, year, grouping);
    const people = total(projection, year);
    for (const value of [sum(bars.male) + sum(bars.female), bars.total]) {
      if (!(Math.abs(value - people) <= 1e-11 * people)) faults.push(`The pyramid of ${year} holds ${value}`);
    }
  }
  return faults;
}
