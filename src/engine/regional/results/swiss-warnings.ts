import type { AdjustmentTarget } from '../../projection/adjustments.ts';
import { idleAdjustments, SMALL_POPULATION } from '../../projection/projection-warnings.ts';
import type { Warning } from '../../warning.ts';
import { yearsFromTo } from '../../years.ts';
import { OPEN_AGE } from '../age-reached.ts';
import { CELL_COUNT, sumOf } from '../cells.ts';
import { zoneTotals } from '../history/zone-history.ts';
import { EXTERNAL_KINDS } from '../rates/exchange.ts';
import { MOVE_MEASURES } from '../rates/own-migration.ts';
import { listNames } from '../tables/zone-tables.ts';
import type { CantonResults, Selection } from './canton-results.ts';

/** The inputs that the projection turned out not to use. */
export function swissWarnings(results: CantonResults): Warning[] {
  return [...unusedLosses(results), ...unusedAdjustments(results)];
}

function unusedLosses({ assumptions, regions, rates }: CantonResults): Warning[] {
  const { migration, baseYear, endYear } = assumptions;
  if (!migration) return [];
  return EXTERNAL_KINDS.flatMap((kind) => {
    if (!regions.estimates?.netMoves[kind]?.some((net) => net < 0)) return [];
    const isNet = (year: number): boolean => rates(year).migration.netOnly.includes(kind);
    if (regions.netMoves[kind] && yearsFromTo(baseYear + 1, endYear).every(isNet)) return [];
    const cause = regions.netMoves[kind]
      ? "the canton's moves are not a net figure"
      : 'regionalKeys overrides the keys';
    const message = `The losses in the zones' ${MOVE_MEASURES[kind].net} are not used, because ${cause}. Arrivals follow the keys and departures the population, so a zone that has lost people may gain.`;
    return [{ code: 'ZONE_LOSSES_NOT_USED', message }];
  });
}

/** The adjustments that find nothing to multiply. */
function unusedAdjustments({ assumptions, rates }: CantonResults): Warning[] {
  const { adjustments, baseYear, endYear } = assumptions;
  if (adjustments.length === 0) return [];
  const present = new Set<AdjustmentTarget>(['MORTALITY', 'FERTILITY']);
  for (const year of yearsFromTo(Math.min(baseYear + 1, endYear), endYear)) {
    const { naturalisation, migration } = rates(year);
    if (sumOf(naturalisation) > 0) present.add('NATURALISATION');
    for (const kind of EXTERNAL_KINDS) {
      const { arrivals, departureRates, departures } = migration[kind];
      if (sumOf(arrivals) > 0) present.add(MOVE_MEASURES[kind].arrivals);
      if (sumOf(departureRates) + sumOf(departures) > 0) present.add(MOVE_MEASURES[kind].departures);
    }
  }
  // A factor of zero empties its own target.
  for (const { target, factor } of adjustments) if (factor === 0) present.add(target);
  const warnings = idleAdjustments(adjustments, [...present]);
  if (adjustments.some(({ fromAge }) => (fromAge ?? 0) > OPEN_AGE)) {
    const message = `Age ${OPEN_AGE} stands for all who are older, so an adjustment from a higher age changes nobody.`;
    warnings.push({ code: 'ADJUSTMENT_WITHOUT_EFFECT', message });
  }
  return warnings;
}

/** For a selection of several zones. A single one warns about itself. */
export function smallZones({ states, territory, regions }: CantonResults, { zones }: Selection): Warning[] {
  if (zones.length < 2) return [];
  const sizes = zoneTotals(states[0].subarray(0, CELL_COUNT * regions.zoneCount));
  const small = zones.filter((zone) => sizes[zone] < SMALL_POPULATION).map((zone) => territory.zones[zone]);
  if (small.length === 0) return [];
  const message = `These zones start with under ${SMALL_POPULATION} people, so their own figures are unreliable: ${listNames(small)}. Sums of zones are steadier.`;
  return [{ code: 'SMALL_ZONES', message }];
}
