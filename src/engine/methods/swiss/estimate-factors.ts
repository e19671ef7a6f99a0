import { sumOf } from '../../core/index.ts';
import { FERTILE_AGES, fertilityYears, type Measure, NATIONALITIES } from '../../data/index.ts';
import { MOVE_MEASURES } from './canton-moves.ts';
import { cantonMeasure } from './canton-tables.ts';
import {
  type CantonFactor,
  CELL_COUNT,
  cellOf,
  type Cells,
  NO_CELLS,
  type ZoneCells,
} from './cell-layout.ts';
import { FACTORS, shrunkRatio } from '../regions/index.ts';
import { ownFertility } from './swiss-fertility.ts';
import { sumOverYears, type ZoneHistory, zoneTotals } from './zone-history.ts';

/** Each array has a value for each zone. */
export interface FactorEstimate {
  readonly years: readonly number[];
  readonly observed: Float64Array;
  /** What the canton's rates imply, scaled so that all zones together have the observed number. */
  readonly expected: Float64Array;
  readonly values: Float64Array;
}

export const FACTOR_EVENTS: Readonly<Record<CantonFactor, Measure>> = {
  FERTILITY: 'BIRTHS',
  EMIGRATION: 'EMIGRATION',
  INTERCANTONAL_EMIGRATION: 'INTERCANTONAL_EMIGRATION',
  INTERNAL_EMIGRATION: 'INTERNAL_EMIGRATION',
};

export const CANTON_FACTORS = Object.keys(FACTOR_EVENTS) as CantonFactor[];

/**
 * A factor keeps a zone's share of the canton's events and leaves their level to the scenario. Were the
 * expected events not scaled, a high variant's rates would be undone by lower factors.
 */
export function estimateFactors(history: ZoneHistory, kind: CantonFactor): FactorEstimate {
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
  kind: CantonFactor,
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
  const pooled = ratesOverZones(events, sumOverYears(years, history.zones.length, history.opening));
  return () => pooled;
}

/** Over all zones. The cap keeps one mover from a cell of next to nobody from giving a rate above 1. */
function ratesOverZones(events: ZoneCells, cohorts: ZoneCells): Cells {
  const zoneCount = events.length / CELL_COUNT;
  return NO_CELLS.map((_, cell) => {
    const exposed = sumOf(cohorts, cell * zoneCount, zoneCount);
    return exposed > 0 ? Math.min(1, sumOf(events, cell * zoneCount, zoneCount) / exposed) : 0;
  });
}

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
  const pooled = ratesOverZones(events, cohorts);
  return events.map((observed, index) => {
    const rate = pooled[Math.floor(index / zoneCount)];
    return rate * shrunkRatio(observed, rate * factors[index % zoneCount] * cohorts[index]);
  });
}
