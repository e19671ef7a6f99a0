import {
  among,
  clamp,
  type Flows,
  flowsOf,
  memoize,
  type Migration,
  NO_MIGRATION,
  type Path,
  pathValue,
  totalOf,
  unlessRefused,
  weightedSum,
  yearsFromTo,
} from '../../core/index.ts';
import {
  dataOfMigrantTotals,
  migrationPeriods,
  residentsIn,
  STANDARD_PROFILE_USED,
  standardFlowsOf,
} from '../../data/index.ts';
import {
  aroundOwnPath,
  automaticField,
  automaticFitter,
  type AutomaticOptions,
  expectedErrors,
  leaningWarnings,
  offCentre,
  type Subject,
} from '../automatic/index.ts';
import type { SamplerSetting } from '../common/index.ts';
import { forecastMigrationRate, type PooledForecast } from '../pooled/index.ts';
import { MIGRATION_UNCERTAINTY, type MigrationSampler, type UncertainMigration } from './migration-noise.ts';
import { type MigrationRateModel, NET_TOTAL_FIELDS } from './net-total.ts';
import { type MigrationPattern, readMigration, RESIDENTS_IN_RATE } from './recent-migration.ts';

export interface AutomaticMigrationSpec extends UncertainMigration {
  readonly automatic: AutomaticOptions;
  readonly net?: Path;
}

const SUBJECT: Subject<MigrationPattern> = {
  name: 'migration',
  periods: (data) => migrationPeriods(dataOfMigrantTotals(data)),
  read: readMigration,
  forecast: ([history]) => forecastMigrationRate(history),
};

export const automaticMigration = automaticFitter(SUBJECT);

/** The net rate follows the pooled model, and applies to each path's own population. A `net` figure in persons keeps only the ages. */
export const AUTOMATIC_MIGRATION: MigrationRateModel<AutomaticMigrationSpec> = {
  name: 'an automatic forecast',
  fields: {
    automatic: automaticField(['net']),
    net: NET_TOTAL_FIELDS.net,
    uncertainty: MIGRATION_UNCERTAINTY,
  },
  isRandom: true,
  isSlowToFit: true,
  fit({ automatic, net }, data, baseYear) {
    const { pattern, valuesIn, warnings } = automaticMigration(automatic, data, baseYear);
    const atRate = (rate: number): Migration => ({
      ...NO_MIGRATION,
      perResident: flowsAtRate(pattern, rate),
      isGross: pattern.recent.isGross,
    });
    const residents = residentsIn(data, baseYear + 1) || 1;
    return {
      at: (year) =>
        net
          ? among(atRate(pathValue(net, year) / residents), residents)
          : atRate(valuesIn(year)[0] / RESIDENTS_IN_RATE),
      pattern: () => pattern.standard,
      warnings: net
        ? warnings.map((one) => (one.code === 'MIGRATION_UNKNOWN' ? STANDARD_PROFILE_USED : one))
        : warnings,
    };
  },
  defaultSampler(spec, setting) {
    const { forecast, pattern } = automaticMigration(spec.automatic, setting.data, setting.baseYear);
    return {
      ...rateSampler(forecast, pattern.standard, setting.baseYear, forecast.startYear),
      warnings: offCentre('migration', spec.automatic, setting.isBlended || spec.net !== undefined),
    };
  },
};

export function pooledMigration(setting: SamplerSetting<Migration>): MigrationSampler {
  const { data, baseYear } = setting;
  const forecast = expectedErrors(SUBJECT, setting, () => {
    // Under SWISS a component may have no flows in persons.
    const flows = unlessRefused(() => setting.central.at(baseYear + 1)) ?? NO_MIGRATION;
    const net = totalOf(flows.immigration) - totalOf(flows.emigration);
    return [net && (RESIDENTS_IN_RATE * net) / Math.max(1, residentsIn(data, baseYear + 1))];
  });
  return {
    ...rateSampler(forecast, standardFlowsOf(data, baseYear), baseYear, baseYear),
    warnings: [aroundOwnPath('migration'), ...leaningWarnings('migration', forecast)],
  };
}

/** The gap is that of the rate to the forecast's median, so it can be added to flows of any kind. */
function rateSampler(
  forecast: PooledForecast,
  standard: Migration,
  baseYear: number,
  knownUntil: number,
): MigrationSampler {
  const valuesIn = memoize((year: number) => forecast.quantile(1 / 2, Math.max(year, forecast.startYear)));
  const pattern = (): Migration => standard;
  return {
    isLinear: true,
    drawer(lastYear) {
      const draw = forecast.drawer({ valuesIn, knownUntil, baseYear }, lastYear);
      const medians = Float64Array.from(yearsFromTo(baseYear, lastYear), (year) => valuesIn(year)[0]);
      return (seed, path) => {
        const gaps = draw(seed, path);
        for (let t = 0; t < medians.length; t++) gaps[0][t] -= medians[t];
        return gaps;
      };
    },
    shock: ([gap]) => ({ persons: 0, perResident: gap / RESIDENTS_IN_RATE, pattern, prefersPattern: true }),
  };
}

/**
 * The recent flows, with the gains raised and the losses lowered in one proportion until they give `rate`. So the ages of a
 * wave end with the wave. What that cannot reach has the standard ages.
 */
function flowsAtRate({ recent, standard }: MigrationPattern, rate: number): Flows {
  const [gains, losses] = [totalOf(recent.immigration), totalOf(recent.emigration)];
  const wanted = rate - (gains - losses);
  const change = clamp(wanted / (gains + losses) || 0, -1, 1);
  const rest = wanted - change * (gains + losses);
  return flowsOf((flow, sex) => {
    const sign = flow === 'immigration' ? 1 : -1;
    const others = Math.max(0, sign * rest);
    return weightedSum(recent[flow][sex], 1 + sign * change, standard[flow][sex], others);
  });
}
