import {
  ageVector,
  bySex,
  type KnownAges,
  memoize,
  sumOf,
  sumOverSexes,
  totalOf,
  type Warning,
  warning,
  yearsFromTo,
} from '../../core/index.ts';
import { nationalityYears, OPEN_AGE } from '../../data/index.ts';
import type { DividedResults } from '../../population/index.ts';
import { type AdjustmentTarget, cappedEmigration, idleAdjustments } from '../common/index.ts';
import { type RegionalResults, smallPopulation, smallZones } from '../regions/index.ts';
import { cantonAccounts, entriesOf } from './canton-accounts.ts';
import { MOVE_MEASURES } from './canton-moves.ts';
import { type CantonResults, entryTotal, moveKindsOf, sumByAge } from './canton-results.ts';
import { CELL_COUNT, ENTRIES } from './cell-layout.ts';
import { EXTERNAL_KINDS } from './exchange.ts';
import { pooledRates } from './pooled-rates.ts';
import { zoneTotals } from './zone-history.ts';

export function dividedResults(
  results: CantonResults,
  setUp: KnownAges & { readonly warnings: readonly Warning[] },
): RegionalResults {
  const { assumptions, regions, states, territory } = results;
  const { baseYear, endYear } = assumptions;
  const shared = memoize<void, Warning[]>(() => [
    ...setUp.warnings,
    ...unusedLosses(results),
    ...unusedAdjustments(results),
  ]);
  const sizes = memoize<void, Float64Array>(() =>
    zoneTotals(states[0].subarray(0, CELL_COUNT * regions.zoneCount)),
  );
  const populationOf: DividedResults['populationOf'] = (selection, year) =>
    bySex((sex) => sumByAge(results, selection, [sex], states[year - baseYear], undefined, ageVector()));
  return {
    ...cantonAccounts(results),
    territory,
    baseYear,
    endYear,
    zoneCount: regions.zoneCount,
    hasNationalities: nationalityYears(assumptions.data).length > 0,
    lastAge: OPEN_AGE,
    firstKnownAges: setUp.firstKnownAges,
    populationOf,
    flowOf: (selection, flow, year, sex) =>
      entriesOf(flow, moveKindsOf(results, selection)).reduce(
        (total, entry) => total + entryTotal(results, selection, entry, year, sex),
        0,
      ),
    ratesOf: (selection, year) => pooledRates(results, selection, year),
    warningsOf(selection) {
      const capped = yearsFromTo(baseYear, endYear).map((year) =>
        sumOverSexes(null, (sex) => entryTotal(results, selection, ENTRIES.cappedEmigration, year, sex)),
      );
      return [
        ...shared(),
        ...cappedEmigration(capped, baseYear),
        ...smallPopulation(totalOf(populationOf(selection, baseYear))),
        ...smallZones(sizes(), territory, selection),
      ];
    },
  };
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
    return [
      warning('ZONE_LOSSES_NOT_USED', message, {
        measure: MOVE_MEASURES[kind].net,
        keysOverridden: !regions.netMoves[kind],
      }),
    ];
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
    warnings.push(warning('ADJUSTMENT_WITHOUT_EFFECT', message, { openAge: OPEN_AGE }));
  }
  return warnings;
}
