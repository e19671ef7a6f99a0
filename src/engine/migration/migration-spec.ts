import { checkNumber } from '../checks.ts';
import { overridden, type Overrides } from '../component.ts';
import { checkedPath, type Path } from '../path.ts';
import type { BySex } from '../sex.ts';
import { type GroupOverrides, mergedUncertainty } from '../stochastic/uncertainty.ts';
import { invalidInput, within } from '../user-error.ts';
import { checkWindow, type FitWindow } from '../years.ts';

/** More than the world's population, and far from overflowing. */
export const MAX_FLOW = 1e10;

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
