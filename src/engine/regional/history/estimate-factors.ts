import { FERTILE_AGES } from '../../data/fertile-ages.ts';
import type { Measure } from '../../data/observed-data.ts';
import { fertilityYears } from '../../data/observed-fertility.ts';
import { CELL_COUNT, cellOf, type Cells, NATIONALITIES, NO_CELLS, sumOf, type ZoneCells } from '../cells.ts';
import { MOVE_MEASURES } from '../rates/own-migration.ts';
import { ownFertility } from '../rates/swiss-fertility.ts';
import { type FactorKind, FACTORS } from '../regional-settings.ts';
import { cantonMeasure } from '../tables/canton-measure.ts';
import { shrunkRatio } from './shrinkage.ts';
import { sumOverYears, type ZoneHistory, zoneTotals } from './zone-history.ts';

/** Each array has a value for each zone. */
export interface FactorEstimate {
  readonly years: readonly number[];
  readonly observed: Float64Array;
  /** What the canton's rates imply, scaled so that all zones together have the observed number. */
  readonly expected: Float64Array;
  readonly values: Float64Array;
}

export const FACTOR_EVENTS: Readonly<Record<FactorKind, Measure>> = {
  FERTILITY: 'BIRTHS',
  EMIGRATION: 'EMIGRATION',
  INTERCANTONAL_EMIGRATION: 'INTERCANTONAL_EMIGRATION',
  INTERNAL_EMIGRATION: 'INTERNAL_EMIGRATION',
};

/**
 * A factor keeps a zone's share of the canton's events and leaves their level to the scenario. Were the
 * expected events not scaled, a high variant's rates would be undone by lower factors.
 */
export function estimateFactors(history: ZoneHistory, kind: FactorKind): FactorEstimate {
  const [measure, zoneCount] = [FACTOR_EVENTS[kind], history.zones.length];
  const years = history.years(measure);
  const events = sumOverYears(years, zoneCount, (year) => history.read(measure, year));
  const ratesIn = years.length > 0 ? referenceRates(history, kind, years, events) : () => NO_CELLS;
  const implied = new Float64Array(zoneCount);
  for (const year of years) {
    const [rates, cohorts] = [ratesIn(year), history.opening(year)];
    for (let cell = 0; cell < CELL_COUNT; cell++) {
      for (let zone = 0; zone < zoneCount; zone++)
        implied[zone] += rates[cell] * cohorts[cell * zoneCount + zone];
    }
  }
  const [observed, total] = [zoneTotals(events), sumOf(implied)];
  const level = sumOf(observed) / total;
  const expected = total > 0 ? implied.map((count) => count * level) : observed;
  return {
    years,
    observed,
    expected,
    values: observed.map((count, zone) => Math.min(FACTORS.max, shrunkRatio(count, expected[zone]))),
  };
}

/** The dataset's rates for the canton, or else those of the history itself. */
function referenceRates(
  history: ZoneHistory,
  kind: FactorKind,
  years: readonly number[],
  events: ZoneCells,
): (year: number) => Cells {
  const { data } = history;
  if (kind === 'FERTILITY') {
    if (fertilityYears(data).length > 0) return ownFertility(data, years[0]).at;
    const even = NO_CELLS.slice();
    for (const nationality of NATIONALITIES) {
      even.fill(
        1,
        cellOf(nationality, 'FEMALE', FERTILE_AGES.from),
        cellOf(nationality, 'FEMALE', FERTILE_AGES.to + 1),
      );
    }
    return () => even;
  }
  if (kind !== 'INTERNAL_EMIGRATION') {
    const own = cantonMeasure(
      data,
      MOVE_MEASURES[kind === 'EMIGRATION' ? 'INTERNATIONAL' : 'INTERCANTONAL'].rates,
    );
    if (own.years.length > 0) return own.at;
  }
  const pooled = pooledRates(events, sumOverYears(years, history.zones.length, history.opening));
  return () => pooled;
}

/** Over all zones. The cap keeps one mover from a cell of next to nobody from giving a rate above 1. */
export function pooledRates(events: ZoneCells, cohorts: ZoneCells): Cells {
  const zoneCount = events.length / CELL_COUNT;
  return NO_CELLS.map((_, cell) => {
    const exposed = sumOf(cohorts, cell * zoneCount, zoneCount);
    return exposed > 0 ? Math.min(1, sumOf(events, cell * zoneCount, zoneCount) / exposed) : 0;
  });
}
