import type { AgeVector } from '../../ages.ts';
import { memoize } from '../../memoize.ts';
import { migrationProfile } from '../../migration/migration-profile.ts';
import { slopesToMaxAge } from '../../mortality/trend.ts';
import type { Assumptions, Method } from '../../projection/assumptions.ts';
import { project } from '../../projection/project.ts';
import type { Projection } from '../../projection/projection.ts';
import { type BySex, bySex } from '../../sex.ts';
import { invalidInput, within } from '../../user-error.ts';
import { distinctWarnings, type Warning } from '../../warning.ts';
import { yearsFromTo } from '../../years.ts';
import { type FertilityNoise, fertilityNoise } from '../fertility/fertility-noise.ts';
import { type MigrationLine, migrationLine } from '../migration/migration-line.ts';
import { type MigrationNoise, migrationNoise } from '../migration/migration-noise.ts';
import { SEX_KEY } from '../mortality/lee-carter-spec.ts';
import { type MortalityNoise, mortalityNoise } from '../mortality/mortality-noise.ts';
import { noiseOf } from '../uncertainty.ts';

/** A scenario's central path, and how each component strays from it. Null where one does not. */
export interface RandomModel {
  readonly central: Projection;
  readonly method: 'DESTATIS' | 'LESLIE';
  readonly mortality: (MortalityNoise & { readonly loadings: BySex<AgeVector> }) | null;
  readonly fertility: FertilityNoise | null;
  readonly migration: (MigrationNoise & { readonly lineAt: (year: number) => MigrationLine }) | null;
  readonly warnings: readonly Warning[];
}

export function canSimulate(method: Method): method is RandomModel['method'] {
  return method === 'DESTATIS' || method === 'LESLIE';
}

/** Refuses whatever would otherwise fail in the middle of a simulation. */
export function randomModel(assumptions: Assumptions): RandomModel {
  const { method, baseYear, endYear } = assumptions;
  if (!canSimulate(method)) {
    throw invalidInput([], 'Only scenarios with the method DESTATIS or LESLIE can be simulated.');
  }
  const central = project(assumptions);
  const mortality = within(['mortality'], () => randomMortality(assumptions));
  const fertility = within(['fertility'], () => randomFertility(assumptions));
  const migration = within(['migration'], () => randomMigration(assumptions, central));
  if (!mortality && !fertility && !migration) {
    throw invalidInput(
      [],
      'Nothing in this scenario is random, so every path would be its projection. Give mortality, fertility or migration an uncertainty or a leeCarter model.',
    );
  }
  for (const year of yearsFromTo(baseYear, endYear)) {
    within(['fertility'], () => fertility?.logitAt(year));
    within(['migration'], () => migration?.lineAt(year));
  }
  const warnings = distinctWarnings([...central.warnings, ...(mortality?.warnings ?? [])]);
  return { central, method, mortality, fertility, migration, warnings };
}

function randomMortality({ mortality }: Assumptions): RandomModel['mortality'] {
  const noise = noiseOf(mortality, mortalityNoise);
  if (!noise) return null;
  const { sigma, driftError, b } = noise;
  if (sigma.male + sigma.female + driftError.male + driftError.female === 0) return null;
  return { ...noise, loadings: bySex((sex) => slopesToMaxAge(b[SEX_KEY[sex]])) };
}

function randomFertility({ fertility, baseYear, adjustments }: Assumptions): RandomModel['fertility'] {
  const noise = fertilityNoise(fertility, baseYear, adjustments);
  return noise?.sigma ? noise : null;
}

function randomMigration(
  { migration, baseYear }: Assumptions,
  central: Projection,
): RandomModel['migration'] {
  const noise = migration && noiseOf(migration, migrationNoise);
  if (!migration || !noise?.sigma) return null;
  const profile = memoize((year: number) => migrationProfile(migration.spec, migration.data, year).value);
  const lineAt = memoize((year: number) =>
    migrationLine(central.rates(year).migration, () => profile(baseYear)),
  );
  return { ...noise, lineAt };
}
