import {
  among,
  bySex,
  describeYears,
  type FitWindow,
  invalidInput,
  lastKnownYear,
  memoize,
  type Migration,
  pathValue,
  type Schedule,
  SEX_KEY,
  vectorsOf,
  warning,
  yearsInWindow,
} from '../../core/index.ts';
import { migrationYears, type ObservedData } from '../../data/index.ts';
import {
  type Component,
  componentResolver,
  migrationSchedule,
  type MigrationSpec,
  netIn,
} from '../../models/index.ts';
import { type Assumed, blended, fixed, FORMULA, residentsOf, setsOnly } from './assumed.ts';
import {
  hasSwissMigration,
  MOVE_MEASURES,
  ownMigration,
  ownMigrationWarnings,
  swissMigrationYears,
} from './canton-moves.ts';
import { cantonMeasure } from './canton-tables.ts';
import { cellOf, type Cells, cellsByGroup, closedAtOpenAge, NO_CELLS } from './cell-layout.ts';
import {
  CLOSED,
  mixMigration,
  NO_EXCHANGE,
  numbersOf,
  scaledMigration,
  splitBetweenSexes,
  type SwissMigration,
} from './exchange.ts';
import type { IntercantonalMoves } from '../regions/index.ts';

type MigrationSchedule = Schedule<Assumed<SwissMigration>>;

/** The dataset's own migration is what SWISS takes unasked, so having none is no fault. */
const NO_MOVES: MigrationSchedule = {
  at: () => fixed(CLOSED, []),
  warnings: [
    warning(
      'MEASURE_ABSENT',
      "The dataset has no migration, so nobody crosses the canton's border. Import some, or give migration.net.",
      { subject: 'migration' },
    ),
  ],
};

const resolverFor = memoize((form: IntercantonalMoves) =>
  componentResolver<MigrationSpec, Assumed<SwissMigration>>((spec, data, baseYear) => {
    if (
      hasSwissMigration(data) &&
      setsOnly(spec, ['observed', 'profile', 'baseFlow', 'baseFlowPlace', 'net', 'netBySex'])
    ) {
      return ownSchedule(spec, data, baseYear, form);
    }
    if (spec.observed && migrationYears(data).length === 0) return NO_MOVES;
    const { at, warnings } = migrationSchedule({ spec, data }, baseYear);
    return { at: (year) => splitByNationality(at(year)), warnings };
  }, blended(mixMigration)),
);

/** The dataset's rates and counts, scaled to the component's totals where it gives any. */
export function swissMigration(
  component: Component<MigrationSpec>,
  baseYear: number,
  form: IntercantonalMoves,
): MigrationSchedule {
  return resolverFor(form)(component, baseYear);
}

function ownSchedule(
  spec: MigrationSpec,
  data: ObservedData,
  baseYear: number,
  form: IntercantonalMoves,
): MigrationSchedule {
  const { profile, netBySex, baseFlow } = spec;
  const years = swissMigrationYears(data);
  const own = memoize((year: number) => ownMigration(data, year, form));
  if (form === 'NET') checkNetForm(data);
  const mean = profile && meanOver(profile, years, own);
  own(lastKnownYear(years, baseYear + 1));
  return {
    at(year) {
      const moves = mean ?? own(lastKnownYear(years, year));
      const net = netIn(spec, year);
      if (net === undefined && baseFlow === undefined) return fixed(moves, numbersOf(moves));
      const total = scaledMigration(moves, net ?? 0, baseFlow);
      return netBySex
        ? splitBetweenSexes(
            total,
            bySex((sex) => pathValue(netBySex[SEX_KEY[sex]], year)),
          )
        : total;
    },
    warnings: ownMigrationWarnings(data, profile?.toYear ?? baseYear + 1, form),
  };
}

function checkNetForm(data: ObservedData): void {
  const { rates, net, departures } = MOVE_MEASURES.INTERCANTONAL;
  const [hasRates, ...hasCounts] = [rates, net, departures].map(
    (measure) => cantonMeasure(data, measure).years.length > 0,
  );
  if (!hasRates || hasCounts.includes(true)) return;
  throw invalidInput([], `intercantonalMoves is NET, but the dataset has neither ${net} nor ${departures}.`);
}

function meanOver(
  window: FitWindow,
  known: readonly number[],
  own: (year: number) => SwissMigration,
): SwissMigration {
  const years = yearsInWindow(known, window);
  if (years.length > 0)
    return years.map(own).reduce((mean, next, index) => mixMigration(mean, next, 1 / (index + 1)));
  throw invalidInput(
    ['profile'],
    `The dataset has no migration in this window. Its years are: ${describeYears(known)}.`,
  );
}

/** Persons without a nationality move to and from abroad, and take the nationality of their cohort. */
function splitByNationality(migration: Migration): Assumed<SwissMigration> {
  const { isGross } = migration;
  return {
    inputs: [Float64Array.of(FORMULA.unsplitMigration, Number(isGross)), ...vectorsOf(migration)],
    given(cohorts) {
      const people = cohorts();
      const { immigration, emigration } = among(migration, residentsOf(cohorts));
      const split = (flow: Migration['immigration']): Cells =>
        cellsByGroup(({ nationality, sex }) =>
          closedAtOpenAge(flow[sex]).map((count, age) => {
            const foreign = people[cellOf('FOREIGN', sex, age)];
            const share = foreign && foreign / (foreign + people[cellOf('NATIONAL', sex, age)]);
            return count * (nationality === 'FOREIGN' ? share : 1 - share);
          }),
        );
      return {
        INTERNATIONAL: {
          arrivals: split(immigration),
          departureRates: NO_CELLS,
          departures: split(emigration),
        },
        INTERCANTONAL: NO_EXCHANGE,
        netOnly: isGross ? [] : ['INTERNATIONAL'],
      };
    },
  };
}
