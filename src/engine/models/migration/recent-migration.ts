import {
  ageVector,
  among,
  asNetMigration,
  bySex,
  flowsOf,
  mean,
  median,
  memoize,
  type Migration,
  NO_MIGRATION,
  pathValue,
  smoothedByAge,
  sum,
  totalOf,
  warning,
  yearsFromTo,
} from '../../core/index.ts';
import {
  hasPublishedMigration,
  observedMigration,
  residentsIn,
  standardFlowsOf,
  withUsableMigration,
} from '../../data/index.ts';
import { type Findings, onlyValue, type Past } from '../automatic/index.ts';

/** A rate of net migration is given for so many residents. */
export const RESIDENTS_IN_RATE = 1000;

/** Who migrates, by age and sex. */
export interface MigrationPattern {
  /** The place's own yearly flows for each resident, as far as they can be told from chance. */
  readonly recent: Migration;
  /** One arrival and one departure of the standard ages. */
  readonly standard: Migration;
}

/** Our choice: a small place's yearly arrivals and departures together, as a share of its people. */
const USUAL_MOVES = 0.05;
const RECENT_YEARS = 10;

/** The history of net migrants per 1,000 residents at the start of the year, and their recent ages. */
export function readMigration({ data: all, periods }: Past, lastYear: number): Findings<MigrationPattern> {
  const data = withUsableMigration(all);
  const spans = periods
    .map((period) => ({ period, years: yearsFromTo(period.fromYear, period.toYear) }))
    .filter(({ years }) => years.every((year) => residentsIn(data, year) > 0));
  const standard = standardFlowsOf(data, lastYear);
  if (spans.length === 0) {
    const message = `The dataset has no migration with a population up to ${lastYear}, nor two stocks with mortality to derive it from. The forecast of net migration is therefore zero, and uncertain. Import some, or give net.`;
    return {
      histories: [onlyValue(0, lastYear)],
      pattern: { recent: { ...NO_MIGRATION, isGross: false }, standard },
      warnings: [warning('MIGRATION_UNKNOWN', message, { lastYear })],
    };
  }
  const perResident = memoize((year: number): Migration => {
    const { value } = observedMigration(data, year);
    return among(
      { ...NO_MIGRATION, isGross: value.isGross, perResident: value },
      1 / residentsIn(data, year),
    );
  });
  const history = spans.map(({ period: { fromYear, toYear }, years }) => {
    const flows = years.map(perResident);
    const [gains, losses] = (['immigration', 'emigration'] as const).map((flow) =>
      mean(flows.map((one) => totalOf(one[flow]))),
    );
    const moves = flows[0].isGross ? gains + losses : USUAL_MOVES;
    return {
      fromYear,
      toYear,
      value: RESIDENTS_IN_RATE * (gains - losses),
      chanceVariance: (RESIDENTS_IN_RATE ** 2 * moves) / sum(years.map((year) => residentsIn(data, year))),
    };
  });
  const recentYears = spans.flatMap(({ years }) => years).slice(-RECENT_YEARS);
  const flows = recentYears.map(perResident);
  return {
    histories: [history],
    pattern: {
      recent: flows.every(({ isGross }) => isGross)
        ? meanFlows(flows)
        : lastingNetFlows(flows, !hasPublishedMigration(data)),
      standard,
    },
    warnings: recentYears.flatMap((year) => observedMigration(data, year).warnings),
  };
}

function meanFlows(years: readonly Migration[]): Migration {
  return {
    ...flowsOf((flow, sex) => ageVector((age) => mean(years.map((one) => one[flow][sex][age])))),
    isGross: true,
  };
}

/** Our choices. A residual holds every error of counting, above all among the old. */
const NET_FLOWS = {
  /** A pattern from so many years counts by half. */
  halfWeightYears: 2,
  residualBandwidth: 1.5,
  residualWeights: [
    { year: 65, value: 1 },
    { year: 85, value: 0 },
  ],
};

/** The median of the years, which passes over a census correction or a single wave. */
function lastingNetFlows(years: readonly Migration[], isResidual: boolean): Migration {
  const weight = years.length / (years.length + NET_FLOWS.halfWeightYears);
  return asNetMigration(
    bySex((sex) => {
      const net = ageVector(
        (age) =>
          weight *
          median(years.map(({ immigration, emigration }) => immigration[sex][age] - emigration[sex][age])),
      );
      if (!isResidual) return net;
      return smoothedByAge(net, NET_FLOWS.residualBandwidth).map(
        (rate, age) => rate * pathValue(NET_FLOWS.residualWeights, age),
      );
    }),
  );
}
