import {
  describeYears,
  invalidInput,
  latestFor,
  type Warning,
  warning,
  type YearRates,
} from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import { type RegionalInputs, unusualFactors } from '../regions/index.ts';
import { cohortLosses, impliedBirths, impliedDeaths } from './implied-events.ts';
import { type NetMoves, netMoves } from './net-moves.ts';
import { type RelativeRates, relativeRates } from './relative-rates.ts';
import { type ObservedStream, observedStream } from './streams.ts';
import { type Cells, cellsOf, MOBILITY } from './zone-cells.ts';
import { type Events, ZoneHistory } from './zone-history.ts';

export type ZoneFactorKind = 'FERTILITY' | 'MORTALITY' | 'EMIGRATION' | 'INTERNAL_EMIGRATION';

/** How a dataset's zones have differed from their territory. */
export interface Estimates {
  readonly factors: Readonly<Record<ZoneFactorKind, RelativeRates>>;
  readonly immigration: RelativeRates;
  /** Moves between the zones, counted both ways. */
  readonly observed?: ObservedStream;
  readonly net?: NetMoves;
  readonly warnings: readonly Warning[];
}

const latest = latestFor<ObservedData, Estimates>();

/** The base year's `rates` only say at which ages of a group its births and deaths fall. */
export function estimateZones(inputs: RegionalInputs, zones: readonly string[], rates: YearRates): Estimates {
  const { data, baseYear, regionalHistory, internalMoves } = inputs;
  const mortality = cellsOf((sex, age) => rates.mortality[sex][age]);
  const fertility = cellsOf((sex, age) => (sex === 'FEMALE' ? rates.fertility.rates[age] : 0));
  const key = JSON.stringify([baseYear, regionalHistory, internalMoves, [...mortality], [...fertility]]);
  return latest(data, key, () => estimate(inputs, zones, mortality, fertility));
}

function estimate(
  { data, baseYear, regionalHistory, internalMoves = true }: RegionalInputs,
  zones: readonly string[],
  mortality: Cells,
  fertility: Cells,
): Estimates {
  const history = new ZoneHistory(data, zones, baseYear, regionalHistory);
  const relative = (events: Events | undefined): RelativeRates => relativeRates(events, zones.length);
  const losses = cohortLosses(history);
  const births = history.read(['FERTILITY_RATE', 'BIRTHS'], { shape: fertility });
  const deaths = history.read(['DEATHS', 'DEATH_RATE', 'DEATH_PROBABILITY'], { shape: mortality });
  const arrivals = history.read(['IMMIGRATION'], { shape: MOBILITY });
  const departures = history.read(['EMIGRATION', 'EMIGRATION_RATE'], { shape: MOBILITY });
  const observed = internalMoves ? observedStream(history) : undefined;
  const immigration = relative(arrivals);
  const factors = {
    FERTILITY: relative(births ?? impliedBirths(history, fertility)),
    MORTALITY: relative(deaths ?? (losses && impliedDeaths(losses))),
    EMIGRATION: relative(departures),
    INTERNAL_EMIGRATION: observed?.departures ?? relative(undefined),
  };
  const known = {
    immigration,
    emigration: factors.EMIGRATION,
    deaths: factors.MORTALITY,
    mortality,
    moves: observed,
  };
  const net = internalMoves ? netMoves(history, losses, known) : undefined;

  const ofVital = (own: Events | undefined): Origin => (own ? 'tables' : losses ? 'stocks' : 'nothing');
  const hasMigrants = net ?? observed ?? arrivals ?? departures;
  const origins: Record<string, Origin> = {
    fertility: ofVital(births),
    mortality: ofVital(deaths),
    ...(internalMoves && { migration: net?.isFromStocks ? 'stocks' : hasMigrants ? 'tables' : 'nothing' }),
  };
  if (regionalHistory && !hasMigrants && !(births ?? deaths ?? losses)) {
    const message =
      'The dataset has no history of all zones in this window. It needs their births, deaths or migrants of one of its years, or their population before and after one.';
    throw invalidInput(['regionalHistory'], message);
  }
  const unusual = Object.entries(factors).flatMap(([kind, { levels }]) =>
    unusualFactors(kind as ZoneFactorKind, levels, zones),
  );
  const warnings = [...history.warnings, ...originWarnings(origins, losses?.years ?? []), ...unusual];
  return { factors, immigration, observed, net, warnings };
}

/** What the zones' differences in fertility, mortality or migration were read from. */
type Origin = 'tables' | 'stocks' | 'nothing';

function originWarnings(origins: Readonly<Record<string, Origin>>, years: readonly number[]): Warning[] {
  const from = (origin: Origin): string[] =>
    Object.keys(origins).filter((subject) => origins[subject] === origin);
  const [implied, unknown] = [from('stocks'), from('nothing')];
  const warnings: Warning[] = [];
  if (implied.length > 0) {
    const message = `The zones differ in ${implied.join(', ')} by what their stocks imply for ${describeYears(years)}. A census or a change of borders in these years counts as a trend: leave its year out of regionalHistory.`;
    warnings.push(warning('ZONES_FROM_STOCKS', message, { subjects: implied, years }));
  }
  if (unknown.length > 0) {
    const outcome =
      from('tables').length === 0 && unknown.includes('migration')
        ? 'they differ only in their age structure, and a town gains or loses migrants like the whole territory'
        : `they all have the territory's ${unknown.join(' and ')}`;
    const message = `The zones have a single stock in the years read, so unless overridden ${outcome}. Import an earlier population of the same zones, or their births, deaths and migrants.`;
    warnings.push(warning('NO_REGIONAL_HISTORY', message, { subjects: unknown }));
  }
  return warnings;
}
