import {
  checkNumber,
  type FitWindow,
  MAX_FLOW,
  mean,
  type Migration,
  totalOf,
  within,
  yearsInWindow,
} from '../../core/index.ts';
import { migrationYears, type ObservedData, observedMigration, STANDARD_FLOWS } from '../../data/index.ts';
import {
  armaDrawer,
  type ArmaFit,
  fitAutoregression,
  type MigrationShock,
  missingUncertainty,
  type Sampler,
  type SamplerSetting,
  uncertaintyField,
} from '../common/index.ts';

/** Net migration's gap to its path is an AR(1), in persons. What is absent comes from a fit over `window`. */
export interface MigrationUncertainty {
  readonly window?: FitWindow;
  readonly phi?: number;
  readonly sigma?: number;
}

export const MIGRATION_UNCERTAINTY = uncertaintyField<MigrationUncertainty>(({ phi, sigma }) => {
  checkNumber(['phi'], phi, { min: -1, max: 1 });
  checkNumber(['sigma'], sigma, { min: 0, max: MAX_FLOW });
});

export interface UncertainMigration {
  readonly uncertainty?: MigrationUncertainty;
}

export interface MigrationSampler extends Sampler<MigrationShock> {
  /** Set if the extra migrants are in proportion to the one gap that is drawn. The kernel needs this form. */
  readonly isLinear?: boolean;
}

export interface MigrationNoise {
  readonly phi: number;
  readonly sigma: number;
}

/** Null if the spec has nothing random in it. */
export function migrationNoise(spec: UncertainMigration, data: ObservedData): MigrationNoise | null {
  if (!spec.uncertainty) return null;
  const { window, phi, sigma } = spec.uncertainty;
  const fit = window && within(['uncertainty', 'window'], () => fitMigration(data, window));
  return {
    phi: phi ?? fit?.phi ?? missingUncertainty('phi'),
    sigma: sigma ?? fit?.sigma ?? missingUncertainty('sigma'),
  };
}

export function autoregressiveSampler(
  spec: UncertainMigration,
  { data, baseYear, central }: SamplerSetting<Migration>,
  leaveLikeArrivals = false,
): MigrationSampler | null {
  const noise = migrationNoise(spec, data);
  if (!noise?.sigma) return null;
  const pattern = (): Migration => central.pattern?.() ?? STANDARD_FLOWS;
  return {
    isLinear: true,
    drawer: armaDrawer({ ...noise, theta: 0 }, 'migration', { baseYear, firstYear: baseYear + 1 }),
    shock: ([persons]) => ({ persons, pattern, leaveLikeArrivals }),
  };
}

/** An AR(1) for the yearly net figure, around its mean in the window. */
export function fitMigration(data: ObservedData, window: FitWindow): ArmaFit {
  const years = yearsInWindow(migrationYears(data), window);
  const net = years.map((year) => {
    const { immigration, emigration } = observedMigration(data, year).value;
    return totalOf(immigration) - totalOf(emigration);
  });
  const centre = mean(net);
  return fitAutoregression(
    years,
    net.map((value) => value - centre),
  );
}
