import {
  AGE_COUNT,
  describeYears,
  invalidInput,
  latestFor,
  listNames,
  type Warning,
  warning,
  type YearRates,
} from '../../core/index.ts';
import type { Measure, ObservedData } from '../../data/index.ts';
import { type RegionalInputs, unusualFactors } from '../regions/index.ts';
import { cohortLosses, FIRST_AGE_WITHOUT_MOVES, impliedBirths, impliedDeaths } from './implied-events.ts';
import { multipliers, type RelativeRates, relativeRates } from './relative-rates.ts';
import {
  MOBILITY,
  netRatesOf,
  netStream,
  type ObservedStream,
  observedStream,
  type Stream,
} from './streams.ts';
import { type Cells, cellsOf, cellTotals, per, type ZoneCells, zoneCells, zoneTotals } from './zone-cells.ts';
import { type Events, ZoneHistory } from './zone-history.ts';

export type ZoneFactorKind = 'FERTILITY' | 'MORTALITY' | 'EMIGRATION' | 'INTERNAL_EMIGRATION';

/** How a dataset's zones have differed from their territory. */
export interface Estimates {
  readonly factors: Readonly<Record<ZoneFactorKind, RelativeRates>>;
  readonly immigration: RelativeRates;
  /** Moves between the zones, counted both ways. */
  readonly observed?: ObservedStream;
  /** The gains and losses that are known only as net figures. */
  readonly net?: Stream & { readonly years: readonly number[] };
  readonly warnings: readonly Warning[];
}

const DEATHS: readonly Measure[] = ['DEATHS', 'DEATH_RATE', 'DEATH_PROBABILITY'];
const BIRTHS: readonly Measure[] = ['FERTILITY_RATE', 'BIRTHS'];
const DEPARTURES: readonly Measure[] = ['EMIGRATION', 'EMIGRATION_RATE'];

const latest = latestFor<ObservedData, Estimates>();

/** The base year's `rates` only say at which ages of a group its births and deaths fall. */
export function estimateZones(inputs: RegionalInputs, zones: readonly string[], rates: YearRates): Estimates {
  const mortality = cellsOf((sex, age) => rates.mortality[sex][age]);
  const fertility = cellsOf((sex, age) => (sex === 'FEMALE' ? rates.fertility.rates[age] : 0));
  const key = JSON.stringify([inputs.baseYear, inputs.regionalHistory, [...mortality], [...fertility]]);
  return latest(inputs.data, key, () => estimate(inputs, zones, mortality, fertility));
}

function estimate(
  { data, baseYear, regionalHistory }: RegionalInputs,
  zones: readonly string[],
  mortality: Cells,
  fertility: Cells,
): Estimates {
  const history = new ZoneHistory(data, zones, baseYear, regionalHistory);
  const relative = (events: Events | undefined): RelativeRates => relativeRates(events, zones.length);

  const losses = cohortLosses(history);
  const [births, deaths] = [
    history.read(BIRTHS, { shape: fertility }),
    history.read(DEATHS, { shape: mortality }),
  ];
  const observed = observedStream(history);
  const immigration = relative(history.read(['IMMIGRATION'], { shape: MOBILITY }));
  const factors = {
    FERTILITY: relative(births ?? impliedBirths(history, fertility)),
    MORTALITY: relative(deaths ?? (losses && impliedDeaths(losses))),
    EMIGRATION: relative(history.read(DEPARTURES, { shape: MOBILITY })),
    INTERNAL_EMIGRATION: observed?.departures ?? relative(undefined),
  };
  const gross = { factors, immigration, observed };

  const knowsAbroad = immigration.years.length > 0 && factors.EMIGRATION.years.length > 0;
  const knowsAll = [['IMMIGRATION'], DEPARTURES, ['INTERNAL_EMIGRATION']].every((kind) =>
    history.hasByAge(kind as Measure[]),
  );
  const implied = losses && !knowsAll ? unexplained(losses, gross, mortality) : undefined;
  const published = knowsAbroad
    ? undefined
    : history.read(['NET_MIGRATION'], { shape: MOBILITY, known: implied });
  const source = published ?? (implied && losses);
  const netRates = published ? aboveTerritory(published) : implied;

  const origins = {
    fertility: births ? 'own' : losses && 'stocks',
    mortality: deaths ? 'own' : losses && 'stocks',
    migration:
      source && !published
        ? 'stocks'
        : (published ?? observed ?? immigration.years[0] ?? factors.EMIGRATION.years[0]) && 'own',
  };
  if (regionalHistory && Object.values(origins).every((origin) => !origin)) {
    const message =
      'The dataset has no history of all zones in this window. It needs their births, deaths or migrants of one of its years, or their population before and after one.';
    throw invalidInput(['regionalHistory'], message);
  }
  return {
    ...gross,
    net: source && netRates && { ...netStream(netRates, source.people), years: source.years },
    warnings: [
      ...history.warnings,
      ...originWarnings(origins, losses?.years ?? []),
      ...Object.entries(factors).flatMap(([kind, { levels }]) =>
        unusualFactors(kind as ZoneFactorKind, levels, zones),
      ),
      ...(source && netRates ? steepTrends(netRates, source.people, zones) : []),
    ],
  };
}

/** Each zone's events per person, less the territory's. */
function aboveTerritory({ observed, people }: Events): ZoneCells {
  const [counts, exposed] = [cellTotals(observed), cellTotals(people)];
  return people.map((own, index) => {
    const cell = Math.floor((index * counts.length) / people.length);
    return own > 0 ? observed[index] / own - counts[cell] / exposed[cell] : 0;
  });
}

/** What a zone's cohorts gained per person beyond the territory's, and beyond what its deaths and known moves explain. */
function unexplained(
  losses: Events,
  { factors, immigration, observed }: Pick<Estimates, 'factors' | 'immigration' | 'observed'>,
  mortality: Cells,
): ZoneCells {
  const { people } = losses;
  const excess = (relative: RelativeRates, rates = relative.rates): ZoneCells => {
    const factor = multipliers(relative);
    const events = zoneCells(
      relative.levels.length,
      (index, cell) => rates[cell] * factor[index] * people[index],
    );
    return aboveTerritory({ ...losses, observed: events });
  };
  const [lost, died, left, came] = [
    aboveTerritory(losses),
    excess(factors.MORTALITY, mortality),
    excess(factors.EMIGRATION),
    excess(immigration),
  ];
  const moved = observed && netRatesOf(observed, people);
  return zoneCells(immigration.levels.length, (index, cell) =>
    cell % AGE_COUNT >= FIRST_AGE_WITHOUT_MOVES
      ? 0
      : died[index] + left[index] - came[index] - (moved?.[index] ?? 0) - lost[index],
  );
}

function originWarnings(origins: Readonly<Record<string, unknown>>, years: readonly number[]): Warning[] {
  const from = (origin: unknown): string[] =>
    Object.keys(origins).filter((subject) => origins[subject] === origin);
  const [implied, unknown] = [from('stocks'), from(undefined)];
  const warnings: Warning[] = [];
  if (implied.length > 0) {
    const message = `The zones differ in ${implied.join(', ')} by what their stocks imply for ${describeYears(years)}. A census or a change of borders in these years counts as migration: leave its year out of regionalHistory.`;
    warnings.push(warning('ZONES_FROM_STOCKS', message, { subjects: implied, years }));
  }
  if (unknown.length > 0) {
    const outcome =
      unknown.length === Object.keys(origins).length
        ? 'they differ only in their age structure, and a town gains or loses migrants like the whole territory'
        : `they all have the territory's ${unknown.join(' and ')}`;
    const message = `The zones have a single stock in the years read, so unless overridden ${outcome}. Import an earlier population of the same zones, or their births, deaths and migrants.`;
    warnings.push(warning('NO_REGIONAL_HISTORY', message, { subjects: unknown }));
  }
  return warnings;
}

/** Our choice, as a yearly share of a zone's people. Kept up, it doubles or halves a zone within a generation. */
const STEEP_TREND = 0.025;

function steepTrends(netRates: ZoneCells, people: ZoneCells, zones: readonly string[]): Warning[] {
  const [gains, sizes] = [
    zoneTotals(netRates.map((rate, index) => rate * people[index])),
    zoneTotals(people),
  ];
  const steep = zones.filter((_, zone) => Math.abs(per(gains[zone], sizes[zone])) > STEEP_TREND);
  if (steep.length === 0) return [];
  const message = `These zones gained or lost over ${100 * STEEP_TREND}% of their people a year by moves, beyond what the territory did, and the projection carries that on: ${listNames(steep)}. If a border changed or the cause has ended, choose another regionalHistory, or give them zonePlans.`;
  return [warning('ZONE_TREND_STEEP', message, { zones: steep, limit: STEEP_TREND })];
}
