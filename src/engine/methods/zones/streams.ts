import { type BySex, bySex, SEXES, sumOf } from '../../core/index.ts';
import { movesAmong, periodOf, STANDARD_MOVE_RATES } from '../../data/index.ts';
import { arrivalKeys, multipliers, type RelativeRates, relativeRates } from './relative-rates.ts';
import {
  CELL_COUNT,
  cellsOf,
  cellTotals,
  peopleOf,
  per,
  rowOf,
  rowsOf,
  withNeighbours,
  type ZoneCells,
  zoneCells,
} from './zone-cells.ts';
import { type Tables, totalTable, type ZoneHistory } from './zone-history.ts';

/** People who leave each zone at its rates, and all arrive in the territory's zones. */
export interface Stream {
  readonly rates: ZoneCells;
  /** The zones' weights in each cell's arrivals, whatever their origin. */
  readonly keys?: ZoneCells;
  /** In place of keys, a row for each origin with its destinations' shares. */
  readonly destinations?: BySex<Float64Array>;
}

/** Who moves, where nothing else is known. */
export const MOBILITY = cellsOf((_, age) => STANDARD_MOVE_RATES[age]);

/** Adds one cell's movers to `leaving` and `arriving`. Where no key is known, they arrive like the `people`. */
export function flow(
  { rates, keys, destinations }: Stream,
  cell: number,
  people: Float64Array,
  leaving: Float64Array,
  arriving: Float64Array,
): void {
  const [own, shares, zoneCount] = [rowsOf(rates)[cell], destinations?.[peopleOf(cell).sex], people.length];
  let movers = 0;
  for (let origin = 0; origin < zoneCount; origin++) {
    const count = Math.min(people[origin] * own[origin], Math.max(0, people[origin] - leaving[origin]));
    leaving[origin] += count;
    movers += count;
    if (shares && count > 0)
      for (let zone = 0; zone < zoneCount; zone++)
        arriving[zone] += count * shares[origin * zoneCount + zone];
  }
  if (shares || movers === 0) return;
  const known = keys && rowsOf(keys)[cell];
  const weights = known && sumOf(known) > 0 ? known : people;
  const scale = movers / sumOf(weights);
  for (let zone = 0; zone < zoneCount; zone++) arriving[zone] += scale * weights[zone];
}

/** What a stream adds for each of these people in a year. */
export function netRatesOf(stream: Stream, people: ZoneCells): ZoneCells {
  const [leaving, arriving] = [new Float64Array(people.length), new Float64Array(people.length)];
  for (let cell = 0; cell < CELL_COUNT; cell++)
    flow(stream, cell, rowOf(people, cell), rowOf(leaving, cell), rowOf(arriving, cell));
  return people.map((count, index) => per(arriving[index] - leaving[index], count));
}

export interface ObservedStream extends Stream {
  readonly departures: RelativeRates;
  readonly arrivalYears: readonly number[];
}

/** The dataset's moves between the zones: by origin and destination, or else each zone's departures and arrivals. */
export function observedStream(history: ZoneHistory): ObservedStream | undefined {
  const [ages, zoneCount] = [{ shape: MOBILITY }, history.zones.length];
  const pairs = byOriginAndDestination(history);
  const events =
    history.read(['INTERNAL_EMIGRATION'], ages) ?? (pairs && history.events(pairs.departures, ages));
  if (!events) return undefined;
  const departures = relativeRates(events, zoneCount);
  const factors = multipliers(departures);
  const rates = zoneCells(zoneCount, (index, cell) => departures.rates[cell] * factors[index]);
  if (pairs) return { departures, rates, destinations: pairs.destinations, arrivalYears: pairs.years };
  const arrivals = relativeRates(history.read(['INTERNAL_IMMIGRATION'], ages), zoneCount);
  return { departures, rates, keys: arrivalKeys(arrivals), arrivalYears: arrivals.years };
}

interface Pairs {
  readonly years: readonly number[];
  readonly departures: readonly Tables[];
  readonly destinations: BySex<Float64Array>;
}

function byOriginAndDestination(history: ZoneHistory): Pairs | undefined {
  const { data, zones } = history;
  const all = history
    .usable((data.moves ?? []).map((moves) => ({ moves, period: periodOf(moves) })))
    .map(({ moves, period }) => ({ year: moves.year, period, ...movesAmong(moves, zones) }));
  const partial = all.filter(({ absent }) => absent.length > 0);
  history.noteUnused(
    'table of moves',
    partial.map(({ year }) => year),
    [...new Set(partial.flatMap(({ absent }) => absent))],
  );
  const complete = all.filter(({ absent }) => absent.length === 0);
  if (complete.length === 0) return undefined;
  const destinations = bySex(() => new Float64Array(zones.length ** 2));
  for (const sex of SEXES) {
    for (const { persons } of complete)
      persons[sex].forEach((count, pair) => (destinations[sex][pair] += count));
    zones.forEach((_, origin) => {
      const row = destinations[sex].subarray(origin * zones.length, (origin + 1) * zones.length);
      const total = sumOf(row);
      // A zone that nobody left still has the small rate that shrinking gives it. Those people stay.
      row.set(row.map((count, zone) => (total > 0 ? count / total : Number(zone === origin))));
    });
  }
  return {
    years: complete.map(({ year }) => year),
    destinations,
    departures: complete.map(({ period, persons }) => ({
      period,
      tableOf: (zone, sex) =>
        totalTable(
          'INTERNAL_EMIGRATION',
          sex,
          period,
          sumOf(persons[sex], zone * zones.length, zones.length),
        ),
    })),
  };
}

/**
 * Our choices. A net rate leans on that of the ages within `reach`, and that on zero, each as on this many
 * person-years. It is the weight that suits true rates of about 1%, where 10% of the people come or go.
 */
const NET_PRIOR = { reach: 5, personYears: 1000 };

/**
 * Net gains and losses as a stream. A zone loses at its rates and gains a share of what the others lose, so
 * a growing zone does not attract ever more. `people` are the person-years behind the rates.
 */
export function netStream(netRates: ZoneCells, people: ZoneCells): Stream {
  const [{ reach, personYears: prior }, zoneCount] = [NET_PRIOR, people.length / CELL_COUNT];
  const gains = zoneCells(zoneCount, (index) => netRates[index] * people[index]);
  const [gainsNear, peopleNear] = [withNeighbours(gains, reach), withNeighbours(people, reach)];
  const shrunk = zoneCells(zoneCount, (index) => {
    const rateNear = gainsNear[index] / (peopleNear[index] + prior);
    return (people[index] * (gains[index] + prior * rateNear)) / (people[index] + prior);
  });
  // Shrinking upsets the balance. The zones restore it in proportion to how much of them was left to the prior.
  const doubt = zoneCells(zoneCount, (index) => people[index] / (people[index] + prior));
  const [excess, allDoubt] = [cellTotals(shrunk), cellTotals(doubt)];
  const net = zoneCells(
    zoneCount,
    (index, cell) => shrunk[index] - excess[cell] * per(doubt[index], allDoubt[cell]),
  );
  return {
    rates: zoneCells(zoneCount, (index) => per(Math.max(0, -net[index]), people[index])),
    keys: zoneCells(zoneCount, (index) => Math.max(0, net[index])),
  };
}
