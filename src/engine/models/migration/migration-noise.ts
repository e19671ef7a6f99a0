import type { AgeVector } from '../../core/ages.ts';
import { invalidInput, within } from '../../core/errors.ts';
import { type Migration, scaleFlow, totalOf } from '../../core/rates.ts';
import { mean } from '../../core/regression.ts';
import type { BySex } from '../../core/sexes.ts';
import { type FitWindow, yearsInWindow } from '../../core/years.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { migrationYears, observedMigration } from '../../data/observed-migration.ts';
import { type ArmaFit, fitAutoregression } from '../common/arma.ts';
import { type Component, missingUncertainty } from '../common/component.ts';
import type { MigrationSpec } from './migration.ts';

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

/** A year's central flows, each as a total and its shares by age and sex. */
export interface MigrationLine {
  readonly arrivals: number;
  readonly departures: number;
  readonly arrivalShares: BySex<AgeVector>;
  readonly departureShares: BySex<AgeVector>;
  readonly isGross: boolean;
}

/** A flow that is empty in this year takes its shares from the component's profile. */
export function migrationLine(central: Migration, profile: () => Migration): MigrationLine {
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
  };
}

/** A deviation changes the arrivals. */
export function shiftedArrivals(line: MigrationLine, deviation: number): number {
  return Math.max(0, line.arrivals + deviation);
}

/** Once nobody arrives, the rest of a loss adds to the departures. */
export function shiftedDepartures(line: MigrationLine, deviation: number): number {
  return line.departures - Math.min(0, line.arrivals + deviation);
}

export function shiftedMigration(line: MigrationLine, deviation: number): Migration {
  return {
    immigration: scaleFlow(line.arrivalShares, shiftedArrivals(line, deviation)),
    emigration: scaleFlow(line.departureShares, shiftedDepartures(line, deviation)),
    isGross: line.isGross,
  };
}
