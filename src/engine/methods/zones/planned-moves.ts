import {
  invalidInput,
  type Path,
  pathValue,
  sortedByYear,
  sum,
  sumOf,
  sumOverSexes,
  UserError,
  within,
} from '../../core/index.ts';
import { type Territory, zonesOfRegion } from '../../population/index.ts';
import { inFilter, type RegionalSettings, type ZoneMove, type ZonePlan } from '../regions/index.ts';
import { type Entry, sumOfZones, type ZoneBooks } from './zone-books.ts';
import { CELL_COUNT, type Cells, MOBILITY, peopleOf, per, rowOf, zoneTotals } from './zone-cells.ts';

/** The mean size of a private household in Germany (Statistisches Bundesamt, Mikrozensus 2023). */
const PERSONS_PER_DWELLING = 2;

type Zones = readonly number[];

/** A planner's moves. They take place at the end of the year. */
export interface Plans {
  readonly apply: (books: ZoneBooks, year: number) => void;
  /** Every number that a year's moves read, for the step's key. */
  readonly inputs: (year: number) => Float64Array[];
}

interface Move {
  readonly origin: Zones;
  readonly destination: Zones;
  readonly mobility: Cells;
  readonly persons: Path;
}

interface Plan {
  readonly zones: Zones;
  readonly net?: Path;
  readonly settlers: (year: number) => number;
}

export function plannedMoves(
  { zoneMoves = [], zonePlans = [] }: RegionalSettings,
  territory: Territory,
): Plans {
  const moves = zoneMoves.map((move, index) => within(['zoneMoves', index], () => moveOf(move, territory)));
  const free = new Set(territory.zones.keys());
  const plans = zonePlans.map((plan, index) =>
    within(['zonePlans', index], () => planOf(plan, territory, free)),
  );
  if (free.size === 0)
    throw invalidInput(
      ['zonePlans'],
      'Every zone has a plan, so there is none that people could come from or go to. Leave one out.',
    );
  const others = [...free];
  return {
    apply(books, year) {
      if (moves.length + plans.length === 0) return;
      const sizes = zoneTotals(books.people);
      for (const { origin, destination, mobility, persons } of moves)
        settle(books, draw(books, origin, pathValue(persons, year), mobility), destination, sizes);
      const wanted = plans.map(
        ({ zones, net, settlers }) =>
          settlers(year) + (net ? pathValue(net, year) - netMigration(books, zones) : 0),
      );
      // Those who leave come first, so that one plan's losses can be another's gains.
      for (const [at, { zones }] of plans.entries())
        if (wanted[at] < 0) settle(books, draw(books, zones, -wanted[at], MOBILITY), others, sizes);
      const gains = sum(wanted.filter((persons) => persons > 0));
      if (gains === 0) return;
      const movers = draw(books, others, gains, MOBILITY);
      for (const [at, { zones }] of plans.entries()) {
        if (wanted[at] <= 0) continue;
        const own = movers.map((count) => (count * wanted[at]) / gains);
        settle(books, own, zones, sizes);
      }
    },
    inputs: (year) => [
      ...moves.flatMap(({ origin, destination, mobility, persons }) => [
        Float64Array.of(pathValue(persons, year), origin.length, ...origin, ...destination),
        mobility,
      ]),
      ...plans.map(({ zones, net, settlers }) =>
        Float64Array.of(net ? pathValue(net, year) : Infinity, settlers(year), ...zones),
      ),
    ],
  };
}

function moveOf(move: ZoneMove, territory: Territory): Move {
  const [origin, destination] = (['origin', 'destination'] as const).map((end) => {
    try {
      return zonesOfRegion(territory, { region: move[end], level: move.level });
    } catch (error) {
      throw error instanceof UserError && error.field[0] === 'region'
        ? new UserError(error.code, [end], error.message)
        : error;
    }
  });
  const shared = origin.find((zone) => destination.includes(zone));
  if (shared !== undefined)
    throw invalidInput(
      ['destination'],
      `${territory.zones[shared]} is part of both the origin and the destination.`,
    );
  return {
    origin,
    destination,
    mobility: MOBILITY.map((rate, cell) => (inFilter(move, peopleOf(cell)) ? rate : 0)),
    persons: sortedByYear('persons', move.persons),
  };
}

/** Takes the plan's zones out of `free`. */
function planOf(plan: ZonePlan, territory: Territory, free: Set<number>): Plan {
  const zones = zonesOfRegion(territory, plan);
  for (const zone of zones)
    if (!free.delete(zone))
      throw invalidInput(
        ['region'],
        `${territory.zones[zone]} is part of an earlier plan too. A zone can have one plan.`,
      );
  const dwellings = sortedByYear('newDwellings', plan.newDwellings ?? []);
  const isBuilding = (year: number): boolean =>
    dwellings.some((point) => point.year <= year) && dwellings.some((point) => point.year >= year);
  return {
    zones,
    net: plan.netMigration ? sortedByYear('netMigration', plan.netMigration) : undefined,
    settlers: (year) =>
      isBuilding(year) ? pathValue(dwellings, year) * (plan.personsPerDwelling ?? PERSONS_PER_DWELLING) : 0,
  };
}

function netMigration(books: ZoneBooks, zones: Zones): number {
  const total = (entry: Entry): number =>
    sumOverSexes(null, (sex) => sumOfZones(books.totals(entry, sex), zones));
  return total('immigration') + total('arrivals') - total('emigration') - total('departures');
}

/** Takes people from these zones in proportion to their mobility, as far as there are any, and returns them by cell. */
function draw(books: ZoneBooks, zones: Zones, persons: number, mobility: Cells): Cells {
  const present = mobility.map((_, cell) => sumOfZones(rowOf(books.people, cell), zones));
  const scale = per(persons, sumOf(present.map((count, cell) => count * mobility[cell])));
  const counts = new Float64Array(zones.length);
  const movers = mobility.map((rate, cell) => {
    const [share, people] = [Math.min(1, scale * rate), rowOf(books.people, cell)];
    zones.forEach((zone, at) => (counts[at] = share * people[zone]));
    books.add('departures', cell, counts, zones);
    return share * present[cell];
  });
  books.unmet += Math.max(0, persons - sumOf(movers));
  return movers;
}

/** The zones take them in proportion to their sizes. */
function settle(books: ZoneBooks, movers: Cells, zones: Zones, sizes: Float64Array): void {
  const [size, counts] = [sumOfZones(sizes, zones), new Float64Array(zones.length)];
  for (let cell = 0; cell < CELL_COUNT; cell++) {
    zones.forEach(
      (zone, at) => (counts[at] = movers[cell] * (size > 0 ? sizes[zone] / size : 1 / zones.length)),
    );
    books.add('arrivals', cell, counts, zones);
  }
}
