import { ageVector } from '../../ages.ts';
import { memoize } from '../../memoize.ts';
import type { Flow, Projection } from '../../projection/projection.ts';
import { cappedEmigration, smallPopulation } from '../../projection/projection-warnings.ts';
import { bySex, type Sex, sumOverSexes } from '../../sex.ts';
import { distinctWarnings, type Warning } from '../../warning.ts';
import { yearsFromTo } from '../../years.ts';
import { cellOf, groupOf, sumOf } from '../cells.ts';
import { ARRIVALS, DEPARTURES, ENTRIES, totalRow } from '../step/swiss-state.ts';
import { moveKindsOf, sumByAge } from './accounts.ts';
import { type CantonResults, nationalitiesOf, type Selection, sumRow } from './canton-results.ts';
import { pooledRates } from './pooled-rates.ts';
import { smallZones } from './swiss-warnings.ts';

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

/** One entry of a year's accounts, over all ages. */
export function entryTotal(
  results: CantonResults,
  selection: Selection,
  entry: number,
  year: number,
  sex: Sex,
): number {
  const state = results.states[year - results.assumptions.baseYear];
  return nationalitiesOf(selection).reduce(
    (sum, nationality) =>
      sum + sumRow(results, selection, state, totalRow(entry, groupOf(cellOf(nationality, sex, 0)))),
    0,
  );
}

function keepLast<Value>(compute: (year: number) => Value): (year: number) => Value {
  let last: { readonly year: number; readonly value: Value } | undefined;
  return (year) => (last?.year === year ? last : (last = { year, value: compute(year) })).value;
}
