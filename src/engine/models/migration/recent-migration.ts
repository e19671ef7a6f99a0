import {
  ageVector,
  asNetMigration,
  bySex,
  curveAt,
  describeYears,
  flowsOf,
  mean,
  median,
  medianByAge,
  type Migration,
  NO_MIGRATION,
  sum,
  totalOf,
  type Warning,
  warning,
  weightedSum,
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
    const message = `No year up to ${lastYear} that is not excluded tells net migration. That takes a population with net figures or with both arrivals and departures in persons, or else two stocks with mortality. The forecast is therefore zero, and uncertain. Import such years, or give net.`;
    return {
      histories: [onlyValue(0, past.data, lastYear)],
      pattern: { recent: NO_PATTERN, standard },
      warnings: [warning('MIGRATION_UNKNOWN', message, { lastYear })],
    };
  }
  const years = coveredYears(periods);
  const { value: recent, warnings } = recentFlows(dataOfMigrantAges(past.data), years, standard);
  const ofTotals = years.flatMap((year) => observedMigration(data, year).warnings);
  const history = periods.map((period) => netRate(data, period));
  return {
    histories: [history],
    pattern: { recent, standard },
    warnings: [
      ...ofTotals.filter(({ code }) => OF_TOTALS.includes(code)),
      ...(hasPublishedMigration(data) ? [] : suddenResidual(history)),
      ...warnings,
    ],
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

function recentFlows(
  data: ObservedData,
  wanted: readonly number[],
  standard: Migration,
): WithWarnings<Migration> {
  const years = coveredYears(migrationPeriods(data).values())
    .filter((year) => wanted.includes(year))
    .slice(-RECENT_YEARS);
  if (years.length === 0) return { value: NO_PATTERN, warnings: [STANDARD_PROFILE_USED] };
  const flows = years.map((year) => perResident(data, year));
  const yearsLived = sum(years.map((year) => residentsIn(data, year)));
  const warnings = years.flatMap((year) => observedMigration(data, year).warnings);
  return {
    value: flows.every(({ isGross }) => isGross)
      ? grossFlows(flows, yearsLived, standard)
      : netFlows(flows, yearsLived, !hasPublishedMigration(data)),
    warnings: warnings.filter(({ code }) => !OF_TOTALS.includes(code)),
  };
}

/** Our choice: the standard ages tell as much as so many of a place's own moves. Fewer would unbalance the sexes by chance. */
const STANDARD_COUNTS_AS = 2000;

/** The mean, with the standard ages in so far as the moves are few. */
function grossFlows(years: readonly Migration[], yearsLived: number, standard: Migration): Migration {
  const own = flowsOf((flow, sex) => ageVector((age) => mean(years.map((one) => one[flow][sex][age]))));
  const weight = ownWeight(yearsLived * (totalOf(own.immigration) + totalOf(own.emigration)));
  return {
    ...flowsOf((flow, sex) =>
      weightedSum(own[flow][sex], weight, standard[flow][sex], (1 - weight) * totalOf(own[flow])),
    ),
    isGross: true,
  };
}

function ownWeight(moves: number): number {
  return moves / (moves + STANDARD_COUNTS_AS);
}

/** Our choices. A residual holds every error of counting, above all among the old. */
const RESIDUAL = {
  /** Of one year's figure for an age and sex, for each resident: 2% of a usual cohort. */
  error: 0.02 / 160,
  /** Between these ages its weight falls from 1 to 0. */
  fadingAges: [65, 85],
};

/** The median of the years, which passes over a census correction or a single wave, in so far as it stands out from errors. */
function netFlows(years: readonly Migration[], yearsLived: number, isResidual: boolean): Migration {
  const weight = ownWeight(yearsLived * USUAL_MOVES);
  const trust = (rate: number, age: number): number =>
    isResidual
      ? (curveAt(RESIDUAL.fadingAges, [1, 0], age) * rate ** 2) /
        (rate ** 2 + RESIDUAL.error ** 2 / years.length)
      : 1;
  return asNetMigration(
    bySex((sex) =>
      medianByAge(
        years.map(({ immigration, emigration }) => weightedSum(immigration[sex], 1, emigration[sex], -1)),
      ).map((rate, age) => rate * weight * trust(rate, age)),
    ),
  );
}

/** Our choice, for 1,000 residents. Germany's census of 2011 took 18 away. */
const CENSUS_LIKE = 10;

function suddenResidual(history: readonly Observation[]): Warning[] {
  const { fromYear, toYear, value, chanceVariance } = history[history.length - 1];
  const usual = median(history.map((one) => one.value));
  if (!(Math.abs(value - usual) > CENSUS_LIKE + 3 * Math.sqrt(chanceVariance))) return [];
  const years = yearsFromTo(fromYear, toYear);
  const message = `The forecast of migration starts from a residual of ${value.toFixed(1)} for 1,000 residents in ${describeYears(years)}, where ${usual.toFixed(1)} is usual. If a census corrected the population then, put ${toYear} in excludeYears of the automatic migration.`;
  return [warning('RESIDUAL_LARGE', message, { years, rate: value, usual })];
}
