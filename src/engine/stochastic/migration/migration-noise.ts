import type { Component } from '../../component.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { migrationYears, observedMigration } from '../../data/observed-migration.ts';
import type { MigrationSpec } from '../../migration/migration-spec.ts';
import { totalOf } from '../../migration/migration.ts';
import { within } from '../../user-error.ts';
import { type FitWindow, yearsInWindow } from '../../years.ts';
import { type ArmaFit, fitAutoregression } from '../fit/arma.ts';
import { mean } from '../fit/moments.ts';
import { missingUncertainty } from '../uncertainty.ts';

export interface MigrationNoise {
  readonly phi: number;
  readonly sigma: number;
}

/** Null if the spec has nothing random in it. */
export function migrationNoise({ spec, data }: Component<MigrationSpec>): MigrationNoise | null {
  if (!spec.uncertainty) return null;
  const { window, phi, sigma } = spec.uncertainty;
  const fit = window && within(['uncertainty', 'window'], () => fitMigration(data, window));
  return {
    phi: phi ?? fit?.phi ?? missingUncertainty('phi'),
    sigma: sigma ?? fit?.sigma ?? missingUncertainty('sigma'),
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
