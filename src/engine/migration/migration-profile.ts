import { type AgeVector, ageVector } from '../ages.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { migrationYears, observedMigration } from '../data/observed-migration.ts';
import { requireYears } from '../data/year-by-year.ts';
import { type BySex, bySex } from '../sex.ts';
import { invalidInput } from '../user-error.ts';
import type { WithWarnings } from '../warning.ts';
import { describeYears, lastKnownYear, yearsInWindow } from '../years.ts';
import type { MigrationSpec } from './migration-spec.ts';
import type { Migration } from './migration.ts';

/** The flows whose structure by age and sex spreads the assumed totals. */
export function migrationProfile(
  { shares, profile }: MigrationSpec,
  data: ObservedData,
  baseYear: number,
): WithWarnings<Migration> {
  if (shares) {
    const padded = (flow: BySex<readonly number[]>): BySex<AgeVector> =>
      bySex((sex) => ageVector((age) => flow[sex][age] ?? 0));
    return {
      value: {
        immigration: padded(shares.immigration),
        emigration: padded(shares.emigration),
        isGross: true,
      },
      warnings: [],
    };
  }
  const known = requireYears(migrationYears(data), 'migration');
  const years = profile ? yearsInWindow(known, profile) : [lastKnownYear(known, baseYear)];
  if (years.length === 0) {
    throw invalidInput(
      ['profile'],
      `The dataset has no migration in this window. Its years are: ${describeYears(known)}.`,
    );
  }
  const observed = years.map((year) => observedMigration(data, year));
  const mean = (flow: 'immigration' | 'emigration'): BySex<AgeVector> =>
    bySex((sex) =>
      ageVector((age) => observed.reduce((sum, { value }) => sum + value[flow][sex][age], 0) / years.length),
    );
  return {
    value: {
      immigration: mean('immigration'),
      emigration: mean('emigration'),
      isGross: observed.every(({ value }) => value.isGross),
    },
    warnings: observed.flatMap(({ warnings }) => warnings),
  };
}
