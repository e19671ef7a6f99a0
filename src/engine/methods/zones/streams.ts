import { type BySex, bySex, listNames, SEXES, sumOf, warning } from '../../core/index.ts';
import { movesAmong, periodOf } from '../../data/index.ts';
import { arrivalKeys, multipliers, type RelativeRates, relativeRates } from './relative-rates.ts';
import {
  CELL_COUNT,
  MOBILITY,
  peopleOf,
  per,
  rowOf,
  rowsOf,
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
  const events = pairs ? history.events(pairs.departures, ages) : history.read(['INTERNAL_EMIGRATION'], ages);
  if (!events) return undefined;
  const departures = relativeRates(events, zoneCount);
  const factors = multipliers(departures);
  const rates = zoneCells(zoneCount, (index, cell) => departures.rates[cell] * factors[index]);
  if (pairs) {
    const { destinations, years } = pairs;
    // Shrinking gives a rate even to a zone that nobody left, but its people would have nowhere to go.
    const hasWay = bySex((sex) =>
      history.zones.map((_, zone) => sumOf(destinations[sex], zone * zoneCount, zoneCount) > 0),
    );
    const possible = zoneCells(zoneCount, (index, cell, zone) =>
      hasWay[peopleOf(cell).sex][zone] ? rates[index] : 0,
    );
    return { departures, rates: possible, destinations, arrivalYears: years };
  }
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
  const complete = history.complete('table of moves', all);
  if (complete.length === 0) return undefined;
  const others = [...new Set(complete.flatMap(({ others }) => others))];
  if (others.length > 0) {
    const message = `The moves from and to ${listNames(others)} are left out, because they are no zones. If one is misspelt, a zone lacks its movers.`;
    history.warnings.push(
      warning('HISTORY_INCOMPLETE', message, { measure: 'table of moves', places: others }),
    );
  }
  const destinations = bySex(() => new Float64Array(zones.length ** 2));
  for (const sex of SEXES) {
    for (const { persons } of complete)
      persons[sex].forEach((count, pair) => (destinations[sex][pair] += count));
    zones.forEach((_, origin) => {
      const row = destinations[sex].subarray(origin * zones.length, (origin + 1) * zones.length);
      const total = sumOf(row);
      row.set(row.map((count) => per(count, total)));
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
