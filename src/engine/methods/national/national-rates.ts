import {
  type AgeVector,
  type BySex,
  bySex,
  type Fertility,
  invalidInput,
  memoize,
  type Migration,
  type Mortality,
  NO_MIGRATION,
  scaleFlow,
  type Schedule,
  totalOf,
  within,
  type YearRates,
} from '../../core/index.ts';
import {
  fertilitySchedule,
  migrationSchedule,
  type MigrationShock,
  mortalitySchedule,
  type Shocks,
} from '../../models/index.ts';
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
  return {
    mortality: adjust(mortality, 'MORTALITY'),
    fertility: { ...fertility, rates: adjusted(fertility.rates, adjustments, 'FERTILITY', year, 'FEMALE') },
    migration: {
      ...migration,
      immigration: adjust(migration.immigration, 'IMMIGRATION'),
      emigration: adjust(migration.emigration, 'EMIGRATION'),
    },
  };
}

/** One path's rates, from the central ones with their adjustments. Each component is computed when first read. */
export function shockedRates(
  central: (year: number) => YearRates,
  shocks: Shocks,
  { baseYear, adjustments }: Pick<MethodInputs, 'baseYear' | 'adjustments'>,
): (year: number) => YearRates {
  const mortality = memoize((year: number): Mortality => {
    const [own, shock] = [central(year).mortality, year >= baseYear && shocks.mortality?.(year)];
    return shock ? bySex((sex) => shock(own[sex], sex)) : own;
  });
  const fertility = memoize((year: number): Fertility => {
    const [own, shock] = [central(year).fertility, year >= baseYear && shocks.fertility?.(year)];
    return shock ? { ...own, rates: adjusted(shock.rates, adjustments, 'FERTILITY', year, 'FEMALE') } : own;
  });
  const migration = memoize((year: number): Migration => {
    const [own, shock] = [central(year).migration, year > baseYear && shocks.migration?.(year)];
    return shock ? shiftedMigration(migrationLine(own, shock), shock.persons) : own;
  });
  const components = { mortality, fertility, migration };
  return (year) => new LazyRates(components, year);
}

/** A class, because an object literal with getters is slow to create. */
class LazyRates implements YearRates {
  constructor(
    private readonly components: { readonly [Kind in keyof YearRates]: (year: number) => YearRates[Kind] },
    private readonly year: number,
  ) {}

  get mortality(): Mortality {
    return this.components.mortality(this.year);
  }

  get fertility(): Fertility {
    return this.components.fertility(this.year);
  }

  get migration(): Migration {
    return this.components.migration(this.year);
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
  central: Migration,
  { pattern: profile, leaveLikeArrivals }: MigrationShock,
): MigrationLine {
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

/** A deviation changes the arrivals. Negative arrivals are people of their ages who leave. */
export function shiftedArrivals(line: MigrationLine, deviation: number): number {
  return line.leaveLikeArrivals ? line.arrivals + deviation : Math.max(0, line.arrivals + deviation);
}

/** What the arrivals do not take of a loss adds to the departures. */
export function shiftedDepartures(line: MigrationLine, deviation: number): number {
  return line.leaveLikeArrivals ? line.departures : line.departures - Math.min(0, line.arrivals + deviation);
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
