import { FACTORS, shrunkRatio } from '../regions/index.ts';
import {
  type Cells,
  cellTotals,
  per,
  withNeighbours,
  type ZoneCells,
  zoneCells,
  zoneTotals,
} from './zone-cells.ts';
import type { Events } from './zone-history.ts';

/** A zone's rate is the territory's, times the zone's level, times its shape at that sex and age. */
export interface RelativeRates {
  readonly years: readonly number[];
  /** The territory's, in those years. */
  readonly rates: Cells;
  readonly people: ZoneCells;
  readonly shapes: ZoneCells;
  /** These three have a value for each zone. */
  readonly levels: Float64Array;
  readonly observed: Float64Array;
  readonly expected: Float64Array;
}

/** Our choices: a shape reads five ages at once, and leans on the level as on this many events. */
const SHAPE = { reach: 2, priorEvents: 50 };

/** Without any events, every zone has the territory's rates. */
export function relativeRates(events: Events | undefined, zoneCount: number): RelativeRates {
  const nobody = zoneCells(zoneCount, () => 0);
  const { years, observed: counts, people } = events ?? { years: [], observed: nobody, people: nobody };
  const exposed = cellTotals(people);
  const rates = cellTotals(counts).map((count, cell) => Math.max(0, per(count, exposed[cell])));
  const implied = zoneCells(zoneCount, (index, cell) => people[index] * rates[cell]);
  // A cohort's losses can be negative.
  const [observed, expected] = [zoneTotals(counts).map((count) => Math.max(0, count)), zoneTotals(implied)];
  const levels = observed.map((count, zone) => Math.min(FACTORS.max, shrunkRatio(count, expected[zone])));
  const [near, impliedNear] = [counts, implied].map((cells) =>
    events ? withNeighbours(cells, SHAPE.reach) : cells,
  );
  const shapes = zoneCells(zoneCount, (index, _, zone) =>
    shrunkRatio(Math.max(0, near[index]), levels[zone] * impliedNear[index], SHAPE.priorEvents),
  );
  return { years, rates, people, shapes, levels, observed, expected };
}

/** What the territory's rate is multiplied by in each cell and zone. */
export function multipliers({ shapes, levels: estimated }: RelativeRates, levels = estimated): ZoneCells {
  return zoneCells(levels.length, (index, _, zone) => levels[zone] * shapes[index]);
}

/** The zones' weights in the arrivals of each cell. They are all zero without a history. */
export function arrivalKeys(arrivals: RelativeRates): ZoneCells {
  const factors = multipliers(arrivals);
  return zoneCells(arrivals.levels.length, (index) => factors[index] * arrivals.people[index]);
}
