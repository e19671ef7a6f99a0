import { type AgeVector, ageVector } from '../ages.ts';
import { mergeYears } from '../data/cells.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { hasMigrationBothWays, migrationYears, observedMigration } from '../data/observed-migration.ts';
import { type BySex, bySex } from '../sex.ts';
import { invalidInput, within } from '../user-error.ts';
import type { WithWarnings } from '../warning.ts';
import { describeYears, type FitWindow, lastKnownYear, yearsInWindow } from '../years.ts';
import type { MigrationSpec } from './migration-spec.ts';
import { type Migration, netMigration } from './migration.ts';
import { spreadByStandardProfile, STANDARD_PROFILE_USED } from './standard-profile.ts';

const STANDARD_SHARES = bySex(() => spreadByStandardProfile(1 / 2));

/** The flows whose structure by age and sex spreads the assumed totals. */
export function migrationProfile(
  { shares, profile, net, baseFlow }: MigrationSpec,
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
  // One year's residual is mostly noise in a small place, so it shapes a total only when asked to.
  if (!profile && (net || baseFlow !== undefined) && !hasMigrationBothWays(data)) {
    const value = { immigration: STANDARD_SHARES, emigration: STANDARD_SHARES, isGross: false };
    return { value, warnings: [STANDARD_PROFILE_USED] };
  }
  const years = profile
    ? within(['profile'], () => profileYears(data, profile))
    : [lastKnownYear(requireMigrationYears(data), baseYear)];
  return meanMigration(data, years);
}

export function profileYears(data: ObservedData, window: FitWindow): number[] {
  const known = migrationYears(data);
  const years = yearsInWindow(known, window);
  if (years.length > 0) return years;
  throw invalidInput(
    [],
    `The dataset has no migration in this window. Its years are: ${describeYears(known)}.`,
  );
}

export function requireMigrationYears(data: ObservedData): readonly number[] {
  const years = migrationYears(data);
  if (years.length > 0) return years;
  const message =
    'The dataset has no migration, nor two stocks with mortality to derive it from. Import some, or give net.';
  throw invalidInput([], message);
}

export function meanMigration(data: ObservedData, years: readonly number[]): WithWarnings<Migration> {
  const observed = years.map((year) => observedMigration(data, year));
  const mean = (flow: 'immigration' | 'emigration'): BySex<AgeVector> =>
    bySex((sex) =>
      ageVector(
        (age) => observed.reduce((sum, { value }) => sum + value[flow][sex][age], 0) / observed.length,
      ),
    );
  const [immigration, emigration] = [mean('immigration'), mean('emigration')];
  // One year's gain at an age cancels another's loss; they are not arrivals and departures.
  const value = observed.every((year) => year.value.isGross)
    ? { immigration, emigration, isGross: true }
    : netMigration(bySex((sex) => ageVector((age) => immigration[sex][age] - emigration[sex][age])));
  return { value, warnings: mergeYears(observed.flatMap(({ warnings }) => warnings)) };
}
