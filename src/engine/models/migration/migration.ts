import { type AgeVector, mixVectors } from '../../core/ages.ts';
import { checkNumber } from '../../core/checks.ts';
import { invalidInput, within } from '../../core/errors.ts';
import { overridden, type Overrides } from '../../core/json.ts';
import { memoize } from '../../core/memoize.ts';
import { checkedPath, type Path, pathValue } from '../../core/paths.ts';
import { MAX_FLOW, type Migration, scaleFlow, type Schedule, totalOf } from '../../core/rates.ts';
import { type BySex, bySex } from '../../core/sexes.ts';
import type { Warning } from '../../core/warnings.ts';
import { checkWindow, type FitWindow } from '../../core/years.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { observedMigration } from '../../data/observed-migration.ts';
import { componentResolver, type GroupOverrides, mergedUncertainty } from '../common/component.ts';
import { yearByYear } from '../common/year-by-year.ts';
import { migrationNoise } from './migration-noise.ts';
import { migrationProfile, requireMigrationYears } from './migration-profile.ts';

/** Ready-made shares of all arrivals and of all departures, by age from 0. */
export interface MigrationShares {
  readonly source: string;
  readonly immigration: BySex<readonly number[]>;
  readonly emigration: BySex<readonly number[]>;
}

/** Stored as JSON. With neither `net` nor `baseFlow`, the profile's own mean flows continue. */
export interface MigrationSpec {
  readonly profile?: FitWindow;
  readonly shares?: MigrationShares;
  readonly baseFlow?: number;
  readonly net?: Path;
  readonly observed?: boolean;
  readonly uncertainty?: MigrationUncertainty;
}

/** Net migration's gap to its path is an AR(1), in persons. What is absent comes from a fit over `window`. */
export interface MigrationUncertainty {
  readonly window?: FitWindow;
  readonly phi?: number;
  readonly sigma?: number;
}

export type MigrationOverrides = GroupOverrides<MigrationSpec, 'uncertainty'>;

export function overrideMigration(base: MigrationSpec, overrides: MigrationOverrides): MigrationSpec {
  const { profile, baseFlow, net, observed, uncertainty } = overrides;
  if (profile) within(['profile'], () => checkWindow(profile));
  checkNumber(['baseFlow'], baseFlow, { min: 0, max: MAX_FLOW });
  within(['uncertainty', 'window'], () => uncertainty?.window && checkWindow(uncertainty.window));
  checkNumber(['uncertainty', 'phi'], uncertainty?.phi, { min: -1, max: 1 });
  checkNumber(['uncertainty', 'sigma'], uncertainty?.sigma, { min: 0, max: MAX_FLOW });
  const setsPath = profile != null || baseFlow != null || net != null;
  if (observed && setsPath) {
    throw invalidInput(
      ['observed'],
      'observed takes the flows from the dataset, so it excludes profile, baseFlow and net.',
    );
  }
  const displaced: Overrides<MigrationSpec> = {
    ...(observed && { profile: null, shares: null, baseFlow: null, net: null }),
    ...(setsPath && { observed: null }),
    ...(profile && { shares: null }),
  };
  return overridden(overridden(base, displaced), {
    ...overrides,
    uncertainty: mergedUncertainty(base.uncertainty, uncertainty),
    net: net && checkedPath('net', net, { min: -MAX_FLOW, max: MAX_FLOW }),
  });
}

/** Whether the changes name years of a dataset. */
export function migrationReadsDataset(overrides: MigrationOverrides): boolean {
  return (overrides.profile ?? overrides.uncertainty?.window) != null || overrides.observed === true;
}

export const migrationSchedule = componentResolver<MigrationSpec, Migration>(
  (spec, data, baseYear) => {
    // An incomplete uncertainty is refused when it is saved, not first when it is simulated.
    migrationNoise({ spec, data });
    return spec.observed
      ? yearByYear('migration', requireMigrationYears(data), baseYear, (year) =>
          observedMigration(data, year),
        )
      : pathSchedule(spec, data, baseYear);
  },
  (own, other, weight) => ({
    immigration: bySex((sex) => mixVectors(own.immigration[sex], other.immigration[sex], weight)),
    emigration: bySex((sex) => mixVectors(own.emigration[sex], other.emigration[sex], weight)),
    isGross: own.isGross && other.isGross,
  }),
);

/** Departures are the base flow, and arrivals the base flow plus the net figure. */
function pathSchedule(spec: MigrationSpec, data: ObservedData, baseYear: number): Schedule<Migration> {
  const { value: profile, warnings } = migrationProfile(spec, data, baseYear);
  const { net, baseFlow = 0 } = spec;
  const isGross = spec.baseFlow !== undefined;
  if (!net && !isGross) {
    if (spec.shares)
      throw invalidInput(['net'], 'Shares alone give no number of migrants. Give net or baseFlow.');
    return { at: () => profile, warnings };
  }
  const [arrivals, departures] = [
    spreadBy(profile.immigration, profile.emigration),
    spreadBy(profile.emigration, profile.immigration),
  ];
  const at = (year: number): Migration => {
    const netFigure = net ? pathValue(net, year) : 0;
    const leaving = Math.max(baseFlow, -netFigure);
    return { immigration: arrivals(leaving + netFigure), emigration: departures(leaving), isGross };
  };
  const raised: Warning = {
    code: 'BASE_FLOW_RAISED',
    message: `Where the net loss exceeds the base flow of ${baseFlow}, nobody arrives and the departures equal the loss.`,
  };
  return {
    at,
    warnings: isGross && net?.some(({ value }) => value < -baseFlow) ? [...warnings, raised] : warnings,
  };
}

/** A net profile may hold only gains or only losses. Those then give the ages of the opposite flow too. */
function spreadBy(own: BySex<AgeVector>, opposite: BySex<AgeVector>): (total: number) => BySex<AgeVector> {
  const structure = totalOf(own) > 0 ? own : opposite;
  const size = totalOf(structure);
  return memoize((total) => {
    if (total === 0) return scaleFlow(structure, 0);
    if (size === 0)
      throw invalidInput(
        ['migration', 'profile'],
        'The profile has nobody to spread these migrants by. Give profile a window of years with migrants.',
      );
    return scaleFlow(structure, total / size);
  });
}
