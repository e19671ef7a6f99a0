import {
  ageVector,
  asNetMigration,
  bySex,
  flowsOf,
  mean,
  median,
  type Migration,
  NO_MIGRATION,
  pathValue,
  smoothedByAge,
  sum,
  totalOf,
  warning,
  type WithWarnings,
  yearsFromTo,
} from '../../core/index.ts';
import {
  coveredYears,
  dataOfMigrantAges,
  dataOfMigrantTotals,
  hasPublishedMigration,
  migrationPeriods,
  type ObservedData,
  observedMigration,
  type Period,
  residentsIn,
  STANDARD_PROFILE_USED,
  standardFlowsOf,
} from '../../data/index.ts';
import { type Findings, onlyValue, type Past } from '../automatic/index.ts';
import type { Observation } from '../pooled/index.ts';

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
export function readMigration(past: Past, lastYear: number): Findings<MigrationPattern> {
  const [data, standard] = [dataOfMigrantTotals(past.data), standardFlowsOf(past.data, lastYear)];
  const periods = past.periods.filter((period) =>
    coveredYears([period]).every((year) => residentsIn(data, year) > 0),
  );
  if (periods.length === 0) {
    const message = `The dataset has no migration with a population up to ${lastYear}, nor two stocks with mortality to derive it from. The forecast of net migration is therefore zero, and uncertain. Import some, or give net.`;
    return {
      histories: [onlyValue(0, lastYear)],
      pattern: { recent: NO_PATTERN, standard },
      warnings: [warning('MIGRATION_UNKNOWN', message, { lastYear })],
    };
  }
  const years = coveredYears(periods);
  const { value: recent, warnings } = recentFlows(dataOfMigrantAges(past.data), years);
  const ofTotals = years.flatMap((year) => observedMigration(data, year).warnings);
  return {
    histories: [periods.map((period) => netRate(data, period))],
    pattern: { recent, standard },
    warnings: [...ofTotals.filter(({ code }) => OF_TOTALS.includes(code)), ...warnings],
  };
}

/** The other warnings about a year's migration concern its ages. */
const OF_TOTALS = ['RESIDUAL_MIGRATION', 'RESIDUAL_WITHOUT_BIRTHS', 'RESIDUAL_LARGE'];
const NO_PATTERN: Migration = { ...NO_MIGRATION, isGross: false };

function perResident(data: ObservedData, year: number): Migration {
  const { value } = observedMigration(data, year);
  const residents = residentsIn(data, year);
  return {
    ...flowsOf((flow, sex) => value[flow][sex].map((count) => count / residents)),
    isGross: value.isGross,
  };
}

function netRate(data: ObservedData, { fromYear, toYear }: Period): Observation {
  const years = yearsFromTo(fromYear, toYear);
  const flows = years.map((year) => perResident(data, year));
  const gains = mean(flows.map(({ immigration }) => totalOf(immigration)));
  const losses = mean(flows.map(({ emigration }) => totalOf(emigration)));
  const moves = flows[0].isGross ? gains + losses : USUAL_MOVES;
  return {
    fromYear,
    toYear,
    value: RESIDENTS_IN_RATE * (gains - losses),
    chanceVariance: (RESIDENTS_IN_RATE ** 2 * moves) / sum(years.map((year) => residentsIn(data, year))),
    residents: residentsIn(data, toYear),
  };
}

function recentFlows(data: ObservedData, wanted: readonly number[]): WithWarnings<Migration> {
  const years = coveredYears(migrationPeriods(data).values())
    .filter((year) => wanted.includes(year))
    .slice(-RECENT_YEARS);
  if (years.length === 0) return { value: NO_PATTERN, warnings: [STANDARD_PROFILE_USED] };
  const flows = years.map((year) => perResident(data, year));
  const warnings = years.flatMap((year) => observedMigration(data, year).warnings);
  return {
    value: flows.every(({ isGross }) => isGross)
      ? meanFlows(flows)
      : lastingNetFlows(flows, !hasPublishedMigration(data)),
    warnings: warnings.filter(({ code }) => !OF_TOTALS.includes(code)),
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
