import { ageVector } from '../../core/ages.ts';
import { listNames } from '../../core/describe.ts';
import { UserError, within } from '../../core/errors.ts';
import { memoize } from '../../core/memoize.ts';
import { sumOf } from '../../core/regression.ts';
import { bySex, sumOverSexes } from '../../core/sexes.ts';
import { distinctWarnings, type Warning } from '../../core/warnings.ts';
import { yearsFromTo } from '../../core/years.ts';
import { OPEN_AGE } from '../../data/age-reached.ts';
import type { Flow, Projection } from '../../population/projection.ts';
import { territoryOf } from '../../population/territory.ts';
import type { Assumptions } from '../../projection/assumptions.ts';
import type { AdjustmentTarget } from '../common/adjustments.ts';
import {
  cappedEmigration,
  idleAdjustments,
  SMALL_POPULATION,
  smallPopulation,
} from '../common/method-warnings.ts';
import type { StepModel } from '../common/method.ts';
import { MOVE_MEASURES } from './canton-moves.ts';
import { cantonRates } from './canton-rates.ts';
import {
  cantonResults,
  type CantonResults,
  entryTotal,
  moveKindsOf,
  type Selection,
  sumByAge,
} from './canton-results.ts';
import { ARRIVALS, CELL_COUNT, DEPARTURES, ENTRIES, ROW_COUNT } from './cell-layout.ts';
import { EXTERNAL_KINDS } from './exchange.ts';
import { pooledRates } from './pooled-rates.ts';
import { regionalise } from './regionalisation.ts';
import { startingZones } from './starting-zones.ts';
import { swissMortality } from './swiss-mortality.ts';
import { cohortsAfter, swissStep } from './swiss-step.ts';
import { zoneTotals } from './zone-history.ts';

/** A zone takes 3.5 kB a year, so this is about 250 MB: every Swiss municipality over 30 years. */
const MAX_ZONE_YEARS = 70_000;

/** Zones by nationality, sex and age. */
export function swissModel(assumptions: Assumptions): StepModel {
  const { data, baseYear, holdToCanton = false } = assumptions;
  const rates = cantonRates(assumptions);
  const lifeTable = swissMortality(assumptions.mortality, baseYear).at(baseYear).lifeTables.NATIONAL;
  const base = within(['baseYear'], () => startingZones(data, baseYear, lifeTable, holdToCanton));
  checkSize(base.zones.length, assumptions);
  const territory = territoryOf(base.zones, data);
  const regions = regionalise(assumptions, territory);
  const { zoneCount, factors, keys, netMoves, internalRates, held } = regions;

  const start = new Float64Array(ROW_COUNT * zoneCount);
  start.set(base.people);
  const regionalInputs = [
    Float64Array.of(zoneCount, Number(held), Number(internalRates !== undefined)),
    ...Object.values(factors),
    ...Object.values(keys),
    ...EXTERNAL_KINDS.map((kind) => netMoves[kind] ?? new Float64Array()),
    ...(internalRates ? [internalRates] : []),
  ];
  return {
    start,
    // The zones' tables are large and never change, and each step's key includes the one before it.
    inputs: (year) => [...(year === baseYear + 1 ? regionalInputs : []), ...rates.at(year).inputs],
    step: (previous, year) =>
      swissStep(previous, rates.at(year).given(cohortsAfter(previous, regions)), regions),
    toProjection(states) {
      const results = cantonResults({ assumptions, territory, regions, states }, rates.at);
      const setUp = [base, rates, territory, regions].flatMap(({ warnings }) => warnings);
      const zones = Array.from({ length: zoneCount }, (_, zone) => zone);
      return partProjection(results, { zones }, [...setUp, ...swissWarnings(results)]);
    },
  };
}

function checkSize(zoneCount: number, { baseYear, endYear }: Assumptions): void {
  if (zoneCount * (endYear - baseYear) <= MAX_ZONE_YEARS) return;
  const message = `${zoneCount} zones can be projected for ${Math.floor(MAX_ZONE_YEARS / zoneCount)} years; the limit is ${MAX_ZONE_YEARS} zones times years.`;
  throw new UserError('LIMIT_EXCEEDED', ['endYear'], message);
}

/** Where a projection lies within a run of the method SWISS. */
export interface Part {
  readonly results: CantonResults;
  readonly selection: Selection;
  /** Another part of the same run. Nothing is projected again. */
  readonly select: (selection: Selection) => Projection;
}

/** Sums are taken when they are read, so that hundreds of parts cost no more memory than one. */
export function partProjection(
  results: CantonResults,
  selection: Selection,
  shared: readonly Warning[],
): Projection {
  const { baseYear, endYear } = results.assumptions;
  const kinds = moveKindsOf(results, selection);
  const entriesOf: Record<Flow, readonly number[]> = {
    births: [ENTRIES.births],
    deaths: [ENTRIES.deaths],
    naturalisations: [ENTRIES.naturalisations],
    immigration: kinds.map((kind) => ARRIVALS[kind]),
    emigration: kinds.map((kind) => DEPARTURES[kind]),
  };
  const population = keepLast((year) =>
    bySex((sex) =>
      sumByAge(results, selection, [sex], results.states[year - baseYear], undefined, ageVector()),
    ),
  );
  const warnings = memoize<void, Warning[]>(() => {
    const capped = yearsFromTo(baseYear, endYear).map((year) =>
      sumOverSexes(null, (sex) => entryTotal(results, selection, ENTRIES.cappedEmigration, year, sex)),
    );
    return distinctWarnings([
      ...shared,
      ...cappedEmigration(capped, baseYear),
      ...smallPopulation(sumOverSexes(null, (sex) => sumOf(population(baseYear)[sex]))),
      ...smallZones(results, selection),
    ]);
  });
  return {
    baseYear,
    endYear,
    population,
    flow: (flow, year, sex) =>
      entriesOf[flow].reduce((sum, entry) => sum + entryTotal(results, selection, entry, year, sex), 0),
    rates: keepLast((year) => pooledRates(results, selection, year)),
    get warnings() {
      return warnings();
    },
    part: { results, selection, select: (other) => partProjection(results, other, shared) },
  };
}

function keepLast<Value>(compute: (year: number) => Value): (year: number) => Value {
  let last: { readonly year: number; readonly value: Value } | undefined;
  return (year) => (last?.year === year ? last : (last = { year, value: compute(year) })).value;
}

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
