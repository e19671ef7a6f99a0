import { AGE_COUNT, listNames, type Warning, warning } from '../../core/index.ts';
import { FIRST_AGE_WITHOUT_MOVES } from './implied-events.ts';
import { multipliers, type RelativeRates } from './relative-rates.ts';
import { netRatesOf, type Stream } from './streams.ts';
import {
  CELL_COUNT,
  type Cells,
  cellTotals,
  MOBILITY,
  per,
  withNeighbours,
  type ZoneCells,
  zoneCells,
  zoneTotals,
} from './zone-cells.ts';
import type { Events, ZoneHistory } from './zone-history.ts';

/** A zone's gains and losses, beyond the territory's, that are known only as net figures. */
export interface NetMoves extends Stream {
  readonly years: readonly number[];
  readonly isFromStocks: boolean;
}

/** What explains a part of a zone's change already. */
interface Known {
  readonly immigration: RelativeRates;
  readonly emigration: RelativeRates;
  readonly deaths: RelativeRates;
  /** The territory's. */
  readonly mortality: Cells;
  readonly moves?: Stream;
}

/** The zones' published net migration, or else the gains of their cohorts, less what is known otherwise. */
export function netMoves(
  history: ZoneHistory,
  losses: Events | undefined,
  known: Known,
): NetMoves | undefined {
  const { immigration, emigration } = known;
  const knowsAll =
    !history.data.moves &&
    ([['IMMIGRATION'], ['EMIGRATION', 'EMIGRATION_RATE'], ['INTERNAL_EMIGRATION']] as const).every(
      (measures) => history.hasByAge(measures),
    );
  if (knowsAll) return undefined;
  const implied = losses && impliedNetRates(losses, known);
  const isGross = immigration.years.length > 0 && emigration.years.length > 0;
  // The stocks still say at which ages a published total falls.
  const published = isGross
    ? undefined
    : history.read(['NET_MIGRATION'], { shape: MOBILITY, known: implied });
  const [source, rates] = published ? [published, aboveTerritory(published)] : [losses, implied];
  if (!source || !rates) return undefined;
  const { people, years } = source;
  const [came, left] = [excess(immigration, people), excess(emigration, people)];
  const gains = zoneCells(history.zones.length, (index, cell) =>
    cell % AGE_COUNT < FIRST_AGE_WITHOUT_MOVES
      ? people[index] * (rates[index] - came[index] + left[index])
      : 0,
  );
  const net = shrunk(gains, people);
  history.warnings.push(...steepTrends(net, people, history.zones));
  // A zone loses at a rate but gains a share of what the others lose, so a growing one does not attract ever more.
  return {
    rates: zoneCells(history.zones.length, (index) => per(Math.max(0, -net[index]), people[index])),
    keys: zoneCells(history.zones.length, (index) => Math.max(0, net[index])),
    years,
    isFromStocks: !published,
  };
}

/** Each zone's events per person, less the territory's. */
function aboveTerritory({ observed, people }: Omit<Events, 'years'>): ZoneCells {
  const [counts, exposed] = [cellTotals(observed), cellTotals(people)];
  return zoneCells(people.length / CELL_COUNT, (index, cell) =>
    people[index] > 0 ? observed[index] / people[index] - counts[cell] / exposed[cell] : 0,
  );
}

/** The same for the events that relative rates would give these people. */
function excess(relative: RelativeRates, people: ZoneCells, rates = relative.rates): ZoneCells {
  const factors = multipliers(relative);
  const observed = zoneCells(
    relative.levels.length,
    (index, cell) => rates[cell] * factors[index] * people[index],
  );
  return aboveTerritory({ observed, people });
}

/** What a zone's cohorts gained beyond the territory's, apart from its deaths and its known moves between zones. */
function impliedNetRates(losses: Events, { deaths, mortality, moves }: Known): ZoneCells {
  const [lost, died] = [aboveTerritory(losses), excess(deaths, losses.people, mortality)];
  const moved = moves && netRatesOf(moves, losses.people);
  return zoneCells(deaths.levels.length, (index) => died[index] - lost[index] - (moved?.[index] ?? 0));
}

/** Our choices: the share of the people who come or go in a year, and how far zones' true net rates usually differ. */
const [TURNOVER, USUAL_RATE] = [0.1, 0.01];
/** So an estimate leans on its prior as on this many person-years. */
const PRIOR = TURNOVER / USUAL_RATE ** 2;
/** A zone's total varies more than its cells suggest, because about this many people move together. */
const HOUSEHOLD = 3;
/** What lies more standard errors than this from its prior is no chance, as with a university's first-year students. */
const SIGNIFICANT = 3;
const AGES_EACH_SIDE = 5;

/** Each cell leans on the ages around it and those on zero, and so does a zone's total. The result sums to zero in every cell. */
function shrunk(gains: ZoneCells, people: ZoneCells): ZoneCells {
  const zoneCount = people.length / CELL_COUNT;
  const [gainsNear, peopleNear] = [gains, people].map((cells) => withNeighbours(cells, AGES_EACH_SIDE));
  const cells = zoneCells(zoneCount, (index) => {
    if (people[index] === 0) return 0;
    const prior = gainsNear[index] / (peopleNear[index] + PRIOR);
    const gap = gains[index] / people[index] - prior;
    const noise = (TURNOVER + Math.abs(gap)) / people[index];
    const signal = USUAL_RATE ** 2 + Math.max(0, gap ** 2 - SIGNIFICANT ** 2 * noise);
    return people[index] * (prior + (gap * signal) / (signal + noise));
  });

  const mobile = zoneCells(zoneCount, (index, cell) =>
    cell % AGE_COUNT < FIRST_AGE_WITHOUT_MOVES ? people[index] * MOBILITY[cell] : 0,
  );
  const [observed, kept, sizes, allMobile] = [gains, cells, people, mobile].map(zoneTotals);
  const lacking = observed.map(
    (total, zone) => ((total - kept[zone]) * sizes[zone]) / (sizes[zone] + HOUSEHOLD * PRIOR),
  );
  const raised = zoneCells(
    zoneCount,
    (index, _, zone) => cells[index] + lacking[zone] * per(mobile[index], allMobile[zone]),
  );

  // Shrinking upsets the balance. The zones restore it in proportion to how much of them was left to the prior.
  const doubt = zoneCells(zoneCount, (index) => people[index] / (people[index] + PRIOR));
  const [surplus, allDoubt] = [cellTotals(raised), cellTotals(doubt)];
  return zoneCells(
    zoneCount,
    (index, cell) => raised[index] - surplus[cell] * per(doubt[index], allDoubt[cell]),
  );
}

/** Our choice, as a yearly share of a zone's people. Kept up, it doubles or halves a zone within a generation. */
const STEEP_TREND = 0.025;

function steepTrends(net: ZoneCells, people: ZoneCells, zones: readonly string[]): Warning[] {
  const [gains, sizes] = [zoneTotals(net), zoneTotals(people)];
  const steep = zones.filter((_, zone) => Math.abs(per(gains[zone], sizes[zone])) > STEEP_TREND);
  if (steep.length === 0) return [];
  const message = `These zones gained or lost over ${100 * STEEP_TREND}% of their people a year by moves, beyond what the territory did: ${listNames(steep)}. If a border changed or the cause has ended, choose another regionalHistory, or give them zonePlans.`;
  return [warning('ZONE_TREND_STEEP', message, { zones: steep, limit: STEEP_TREND })];
}
