import type { ZoneCells } from '../cells.ts';
import { type FactorEstimate, pooledRates } from './estimate-factors.ts';
import { shrunkRatio } from './shrinkage.ts';
import { sumOverYears, type ZoneHistory } from './zone-history.ts';

/**
 * Each zone's probabilities of moving to another, before its factor. Who leaves differs much between town
 * and country, so a zone keeps its own ages as far as its numbers carry them.
 */
export function estimateInternalRates(
  history: ZoneHistory,
  { years, values: factors }: FactorEstimate,
): ZoneCells {
  const zoneCount = history.zones.length;
  const events = sumOverYears(years, zoneCount, (year) => history.read('INTERNAL_EMIGRATION', year));
  const cohorts = sumOverYears(years, zoneCount, history.opening);
  const pooled = pooledRates(events, cohorts);
  return events.map((observed, index) => {
    const rate = pooled[Math.floor(index / zoneCount)];
    return rate * shrunkRatio(observed, rate * factors[index % zoneCount] * cohorts[index]);
  });
}
