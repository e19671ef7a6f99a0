import { type State, sumOf } from '../../core/index.ts';
import type { CantonRates } from './canton-rates.ts';
import {
  ARRIVALS,
  DEPARTURES,
  ENTRIES,
  GROUP_LENGTH,
  groupOf,
  ledgerRow,
  ROW_COUNT,
  totalRow,
  type YearLedger,
  type ZoneCells,
} from './cell-layout.ts';
import { type Exchange, EXTERNAL_KINDS } from './exchange.ts';
import { DEPARTURE_FACTOR, type MoveKind } from '../regions/index.ts';
import type { Regionalisation } from './regionalisation.ts';

/**
 * The part of the year's risk of dying that movers bear, for babies and for everyone else. Statistik
 * Aargau (2020), "Technischer Begleitbericht zu den Aargauer Bevölkerungsprojektionen", formula 1.
 */
const MOVERS_RISK = { baby: 2 / 3, other: 1 / 2 };

/** One kind of move. Looking these up by kind in every cell would slow a small canton's step. */
interface Route {
  readonly arrivalEntry: number;
  readonly departureEntry: number;
  readonly keys: ZoneCells;
  readonly factors: Float64Array;
}

interface ExternalRoute {
  readonly route: Route;
  readonly exchange: Exchange;
  /** The zones' own gains and losses, if the canton too has only a net figure. */
  readonly ownNet: ZoneCells | undefined;
  /** What `arriveByNet` leaves to `leaveCanton`. */
  readonly losses: Float64Array;
}

/** Carries cohorts through one year, a cell at a time in all zones at once, and books their flows. */
export class CohortMover {
  readonly state: State;
  private readonly zones: number;
  /** Those who could still leave without the cell closing below zero. */
  private readonly room: Float64Array;
  private readonly netGain: Float64Array;
  private readonly movers: Float64Array;
  private readonly capped: Float64Array;
  /** From the last foreign cell, for the nationals of its sex and age. */
  private readonly naturalised: Float64Array;
  private readonly internal: Route;
  private readonly external: readonly ExternalRoute[];

  constructor(
    private readonly rates: CantonRates,
    private readonly regions: Regionalisation,
    private readonly ledger?: YearLedger,
  ) {
    const zones = (this.zones = regions.zoneCount);
    this.state = new Float64Array(ROW_COUNT * zones);
    this.room = new Float64Array(zones);
    this.netGain = new Float64Array(zones);
    this.movers = new Float64Array(zones);
    this.capped = new Float64Array(zones);
    this.naturalised = new Float64Array(zones);
    const routeOf = (kind: MoveKind): Route => ({
      arrivalEntry: ARRIVALS[kind],
      departureEntry: DEPARTURES[kind],
      keys: regions.keys[kind],
      factors: regions.factors[DEPARTURE_FACTOR[kind]],
    });
    this.internal = routeOf('INTERNAL');
    this.external = EXTERNAL_KINDS.map((kind) => ({
      route: routeOf(kind),
      exchange: rates.migration[kind],
      ownNet: rates.migration.netOnly.includes(kind) ? regions.netMoves[kind] : undefined,
      losses: new Float64Array(zones),
    }));
  }

  /** A foreign cell must come just before the national one of its sex and age. */
  advance(cell: number, isForeign: boolean, cohort: Float64Array): void {
    const { zones, room, netGain, movers, state } = this;
    const q = this.rates.mortality.byAgeReached[cell];
    const moversDying = q * (cell % GROUP_LENGTH === 0 ? MOVERS_RISK.baby : MOVERS_RISK.other);
    const leavable = (1 - q) / (1 - moversDying);
    for (let zone = 0; zone < zones; zone++) {
      room[zone] = cohort[zone] * leavable;
      netGain[zone] = 0;
    }

    for (const external of this.external) {
      if (external.ownNet) this.arriveByNet(cell, external, cohort, external.ownNet);
      else this.arrive(cell, external.route, external.exchange.arrivals[cell]);
    }
    if (isForeign) this.naturalise(cell, cohort);
    else this.gain(ENTRIES.naturalisations, cell, this.naturalised);
    this.leaveCanton(cell, cohort);
    this.moveWithin(cell, cohort);

    for (let zone = 0; zone < zones; zone++) {
      state[cell * zones + zone] = room[zone] * (1 - moversDying);
      movers[zone] = Math.max(0, q * cohort[zone] + moversDying * netGain[zone]);
    }
    this.book(ENTRIES.deaths, cell, movers);
  }

  book(entry: number, cell: number, persons: Float64Array, sign = 1): void {
    const { zones, state, ledger } = this;
    const total = totalRow(entry, groupOf(cell)) * zones;
    for (let zone = 0; zone < zones; zone++) state[total + zone] += sign * persons[zone];
    if (!ledger) return;
    const own = ledgerRow(entry, cell) * zones;
    for (let zone = 0; zone < zones; zone++) ledger[own + zone] += sign * persons[zone];
  }

  private arrive(cell: number, route: Route, count: number): void {
    if (count === 0) return;
    this.splitByKeys(cell, route, count);
    this.gain(route.arrivalEntry, cell, this.movers);
  }

  /** Each zone gets its own net figure. The gap between their sum and the canton's is then shared among them. */
  private arriveByNet(cell: number, external: ExternalRoute, cohort: Float64Array, own: ZoneCells): void {
    const { zones, movers } = this;
    const { held } = this.regions;
    const { route, losses } = external;
    const { arrivals, departures } = external.exchange;
    const rest = arrivals[cell] - departures[cell] - sumOf(own, cell * zones, zones);
    const isShared = rest < 0 && shareOut(movers, cohort, route.factors, { rate: 0, count: rest, held });
    if (!isShared) this.splitByKeys(cell, route, rest);
    for (let zone = 0; zone < zones; zone++) {
      const net = own[cell * zones + zone] + movers[zone];
      movers[zone] = Math.max(0, net);
      losses[zone] = Math.max(0, -net);
    }

    // The canton must gain just its arrivals before anyone else leaves, or the caps would depend on its zones.
    const surplus = sumOf(movers) - arrivals[cell];
    for (let zone = 0; zone < zones && surplus < 0; zone++) {
      const passing = -surplus * route.keys[cell * zones + zone];
      movers[zone] += passing;
      losses[zone] += passing;
    }
    this.gain(route.arrivalEntry, cell, movers);
    if (surplus <= 0) return;
    const early = Math.min(1, surplus / sumOf(losses));
    for (let zone = 0; zone < zones; zone++) losses[zone] -= movers[zone] = losses[zone] * early;
    this.leave(cell, route, true);
  }

  private naturalise(cell: number, cohort: Float64Array): void {
    const { zones, naturalised, netGain } = this;
    const rate = Math.min(1, this.rates.naturalisation[cell]);
    for (let zone = 0; zone < zones; zone++) naturalised[zone] = rate * cohort[zone];
    takeOut(naturalised, this.room, this.capped, this.regions.held);
    for (let zone = 0; zone < zones; zone++) netGain[zone] -= naturalised[zone];
    this.book(ENTRIES.naturalisations, cell, naturalised, -1);
  }

  private leaveCanton(cell: number, cohort: Float64Array): void {
    const { held } = this.regions;
    for (const { route, exchange, ownNet, losses } of this.external) {
      if (ownNet) {
        this.movers.set(losses);
        this.leave(cell, route, true);
      }
      const rate = exchange.departureRates[cell];
      const count = ownNet ? 0 : exchange.departures[cell];
      if (rate === 0 && count === 0) continue;
      const isShared = shareOut(this.movers, cohort, route.factors, { rate, count, held });
      if (!isShared) this.splitByKeys(cell, route, count);
      // A number of persons is an assumption about the canton, so it stands while any zone can meet it.
      this.leave(cell, route, held || count > 0);
    }
  }

  /** Those who leave any zone are pooled and shared out again, so these moves sum to zero in every cell. */
  private moveWithin(cell: number, cohort: Float64Array): void {
    const { zones, movers } = this;
    const { internalRates } = this.regions;
    if (!internalRates) return;
    const { factors } = this.internal;
    for (let zone = 0; zone < zones; zone++)
      movers[zone] = cohort[zone] * factors[zone] * internalRates[cell * zones + zone];
    this.leave(cell, this.internal, false);
    this.arrive(cell, this.internal, sumOf(movers));
  }

  private splitByKeys(cell: number, route: Route, count: number): void {
    const { zones, movers } = this;
    const { keys } = route;
    for (let zone = 0; zone < zones; zone++) movers[zone] = count * keys[cell * zones + zone];
  }

  private gain(entry: number, cell: number, persons: Float64Array): void {
    const { zones, room, netGain } = this;
    for (let zone = 0; zone < zones; zone++) {
      room[zone] += persons[zone];
      netGain[zone] += persons[zone];
    }
    this.book(entry, cell, persons);
  }

  private leave(cell: number, route: Route, passOn: boolean): void {
    const { zones, movers, netGain, capped } = this;
    if (takeOut(movers, this.room, capped, passOn)) this.book(ENTRIES.cappedEmigration, cell, capped);
    for (let zone = 0; zone < zones; zone++) netGain[zone] -= movers[zone];
    this.book(route.departureEntry, cell, movers);
  }
}

/**
 * Writes each zone's part of a cell's events: `rate` of its people times its factor, and its share of
 * `count`. If `held`, the factors only share out the events that the rate alone implies. Returns false,
 * having written zeros, if the cell has nobody to take them.
 */
export function shareOut(
  events: Float64Array,
  people: Float64Array,
  factors: Float64Array,
  { rate, count, held }: { readonly rate: number; readonly count: number; readonly held: boolean },
): boolean {
  let total = 0;
  let weighted = 0;
  for (let zone = 0; zone < people.length; zone++) {
    total += people[zone];
    weighted += events[zone] = people[zone] * factors[zone];
  }
  if (total === 0) return false;
  const wanted = rate * (held ? total : weighted) + count;
  if (weighted === 0) events.set(people);
  const divisor = weighted || total;
  for (let zone = 0; zone < people.length; zone++) events[zone] = (events[zone] / divisor) * wanted;
  return true;
}

/**
 * Takes `leaving` out of `room`, lowering it where a zone has too few, and writes what it was lowered by
 * to `capped`. If `passOn`, zones with people to spare make up for the others. Returns whether any was capped.
 */
function takeOut(leaving: Float64Array, room: Float64Array, capped: Float64Array, passOn: boolean): boolean {
  let excess = 0;
  for (let zone = 0; zone < room.length; zone++) {
    const taken = Math.min(leaving[zone], room[zone]);
    excess += capped[zone] = leaving[zone] - taken;
    leaving[zone] = taken;
    room[zone] -= taken;
  }
  if (excess === 0 || !passOn) return excess > 0;
  const spare = sumOf(room);
  const passed = Math.min(excess, spare);
  for (let zone = 0; zone < room.length && passed > 0; zone++) {
    const extra = room[zone] * (passed / spare);
    leaving[zone] += extra;
    room[zone] -= extra;
    capped[zone] *= 1 - passed / excess;
  }
  return excess > passed;
}
