import type { AgeVector } from '../../ages.ts';
import { type Migration, scaleFlow, totalOf } from '../../migration/migration.ts';
import type { BySex } from '../../sex.ts';
import { invalidInput } from '../../user-error.ts';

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
