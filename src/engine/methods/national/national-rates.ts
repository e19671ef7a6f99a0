import {
  type AgeVector,
  among,
  type BySex,
  bySex,
  clamp,
  type Fertility,
  type Flows,
  flowsOf,
  invalidInput,
  memoize,
  type Migration,
  type Mortality,
  NO_MIGRATION,
  scaleFlow,
  type Schedule,
  totalOf,
  weightedSum,
  within,
  type YearRates,
} from '../../core/index.ts';
import {
  extraMigrants,
  fertilitySchedule,
  migrationSchedule,
  type MigrationShock,
  mortalitySchedule,
  type Shocks,
} from '../../models/index.ts';
import type { Projection } from '../../population/index.ts';
import { adjusted, type Adjustment, type AdjustmentTarget, type MethodInputs } from '../common/index.ts';

/** The three components' rates, with the adjustments applied. */
export function resolveRates(assumptions: MethodInputs): Schedule<YearRates> {
  const { baseYear, adjustments, migration: flows } = assumptions;
  const mortality = within(['mortality'], () => mortalitySchedule(assumptions.mortality, baseYear));
  const fertility = within(['fertility'], () => fertilitySchedule(assumptions.fertility, baseYear));
  const migration = flows && within(['migration'], () => migrationSchedule(flows, baseYear));
  const assumed = (year: number): YearRates => ({
    mortality: mortality.at(year),
    fertility: fertility.at(year),
    migration: migration?.at(year) ?? NO_MIGRATION,
  });
  return {
    at: memoize((year) => adjustRates(assumed(year), adjustments, year)),
    firstKnownAges: mortality.firstKnownAges,
    warnings: [...mortality.warnings, ...fertility.warnings, ...(migration?.warnings ?? [])],
  };
}

function adjustRates(rates: YearRates, adjustments: readonly Adjustment[], year: number): YearRates {
  if (adjustments.length === 0) return rates;
  const { mortality, fertility, migration } = rates;
  const adjust = (vectors: BySex<AgeVector>, target: AdjustmentTarget): BySex<AgeVector> =>
    bySex((sex) => adjusted(vectors[sex], adjustments, target, year, sex));
  const adjustFlows = (flows: Flows): Flows => ({
    immigration: adjust(flows.immigration, 'IMMIGRATION'),
    emigration: adjust(flows.emigration, 'EMIGRATION'),
  });
  return {
    mortality: adjust(mortality, 'MORTALITY'),
    fertility: { ...fertility, rates: adjusted(fertility.rates, adjustments, 'FERTILITY', year, 'FEMALE') },
    migration: {
      ...migration,
      ...adjustFlows(migration),
      ...(migration.perResident && { perResident: adjustFlows(migration.perResident) }),
    },
  };
}

/** A year's rates for a population. `residents` counts it at the start of the year, and is called only if needed. */
export type RatesAmong = (year: number, residents: () => number) => YearRates;

export function centralRates(assumed: (year: number) => YearRates): RatesAmong {
  return (year, residents) => {
    const rates = assumed(year);
    return rates.migration.perResident ? { ...rates, migration: among(rates.migration, residents()) } : rates;
  };
}

/** The rates that a projection met. Past its end the population counts as unchanged. */
export function ratesMet(
  rates: RatesAmong,
  { baseYear, endYear, population }: Pick<Projection, 'baseYear' | 'endYear' | 'population'>,
): (year: number) => YearRates {
  return memoize((year) => rates(year, () => totalOf(population(clamp(year - 1, baseYear, endYear)))));
}

/** One path's rates, from the central ones with their adjustments. Each component is computed when first read. */
export function shockedRates(
  central: (year: number) => YearRates,
  shocks: Shocks,
  { baseYear, adjustments }: Pick<MethodInputs, 'baseYear' | 'adjustments'>,
): RatesAmong {
  const mortality = memoize((year: number): Mortality => {
    const [own, shock] = [central(year).mortality, year >= baseYear && shocks.mortality?.(year)];
    return shock ? bySex((sex) => shock(own[sex], sex)) : own;
  });
  const fertility = memoize((year: number): Fertility => {
    const [own, shock] = [central(year).fertility, year >= baseYear && shocks.fertility?.(year)];
    return shock ? { ...own, rates: adjusted(shock.rates, adjustments, 'FERTILITY', year, 'FEMALE') } : own;
  });
  const migration = (year: number, residents: number): Migration => {
    const [own, shock] = [
      among(central(year).migration, residents),
      year > baseYear && shocks.migration?.(year),
    ];
    return shock ? shiftedMigration(migrationLine(own, shock), extraMigrants(shock, residents)) : own;
  };
  const components = { mortality, fertility, migration };
  return (year, residents) => new LazyRates(components, year, residents);
}

/** A class, because an object literal with getters is slow to create. */
class LazyRates implements YearRates {
  private migrants?: Migration;

  constructor(
    private readonly components: {
      readonly mortality: (year: number) => Mortality;
      readonly fertility: (year: number) => Fertility;
      readonly migration: (year: number, residents: number) => Migration;
    },
    private readonly year: number,
    private readonly residents: () => number,
  ) {}

  get mortality(): Mortality {
    return this.components.mortality(this.year);
  }

  get fertility(): Fertility {
    return this.components.fertility(this.year);
  }

  get migration(): Migration {
    return (this.migrants ??= this.components.migration(this.year, this.residents()));
  }
}

/** A year's central flows, each as a total and its shares by age and sex. */
export interface MigrationLine {
  readonly arrivals: number;
  readonly departures: number;
  readonly arrivalShares: BySex<AgeVector>;
  readonly departureShares: BySex<AgeVector>;
  readonly isGross: boolean;
  readonly leaveLikeArrivals?: boolean;
}

/** A flow that is empty in this year takes its shares from the component's profile. */
export function migrationLine(
  assumed: Migration,
  { pattern: profile, leaveLikeArrivals, prefersPattern }: MigrationShock,
): MigrationLine {
  const central = prefersPattern && !assumed.isGross ? withTurnover(assumed, profile()) : assumed;
  const shares = (flow: 'immigration' | 'emigration'): BySex<AgeVector> => {
    const candidates = [
      () => central[flow],
      () => profile()[flow],
      () => profile().immigration,
      () => profile().emigration,
    ];
    const structure = candidates.find((candidate) => totalOf(candidate()) > 0)?.();
    if (structure) return scaleFlow(structure, 1 / totalOf(structure));
    throw invalidInput(['profile'], 'The profile has nobody to spread uncertain migration by.');
  };
  return {
    arrivals: totalOf(central.immigration),
    departures: totalOf(central.emigration),
    arrivalShares: shares('immigration'),
    departureShares: shares('emigration'),
    isGross: central.isGross,
    leaveLikeArrivals,
  };
}

/** Our choice, as a multiple of the net gains and losses together. */
const TURNOVER = 2;

/** The same net figures, with people of the pattern's ages both arriving and leaving. A few cells then do not take a whole shock. */
function withTurnover(net: Migration, { immigration: ages }: Migration): Migration {
  const scale = (TURNOVER * (totalOf(net.immigration) + totalOf(net.emigration))) / totalOf(ages);
  return {
    ...flowsOf((flow, sex) => weightedSum(net[flow][sex], 1, ages[sex], scale)),
    isGross: false,
  };
}

/** A deviation changes the arrivals, which are first multiplied by `size`. Negative arrivals are people of their ages who leave. */
export function shiftedArrivals(line: MigrationLine, deviation: number, size = 1): number {
  const arrivals = size * line.arrivals + deviation;
  return line.leaveLikeArrivals ? arrivals : Math.max(0, arrivals);
}

/** What the arrivals do not take of a loss adds to the departures. */
export function shiftedDepartures(line: MigrationLine, deviation: number, size = 1): number {
  return (
    size * line.departures - (line.leaveLikeArrivals ? 0 : Math.min(0, size * line.arrivals + deviation))
  );
}

function shiftedMigration(line: MigrationLine, deviation: number): Migration {
  const { arrivalShares, departureShares, isGross } = line;
  const arrivals = shiftedArrivals(line, deviation);
  const departures = scaleFlow(departureShares, shiftedDepartures(line, deviation));
  return {
    immigration: scaleFlow(arrivalShares, Math.max(0, arrivals)),
    emigration:
      arrivals >= 0
        ? departures
        : bySex((sex) => departures[sex].map((count, age) => count - arrivals * arrivalShares[sex][age])),
    isGross,
  };
}
