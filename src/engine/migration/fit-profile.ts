import { MAX_AGE } from '../ages.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { hasPublishedMigration, observedMigration } from '../data/observed-migration.ts';
import { fitLine } from '../numerics/fit-line.ts';
import { type BySex, bySex } from '../sex.ts';
import type { Warning } from '../warning.ts';
import { type FitWindow, yearsFromTo } from '../years.ts';
import { meanMigration, profileYears } from './migration-profile.ts';
import type { Migration } from './migration.ts';

/** A window's mean migration, and the line of each age's net figure on the year, which the mean ignores. */
export interface ProfileFit {
  readonly years: readonly number[];
  readonly isResidual: boolean;
  readonly mean: Migration;
  /** Null if the window has a single year. */
  readonly slopes: BySex<readonly (number | null)[]>;
  /** Also null where the net figure never changes. */
  readonly rSquared: BySex<readonly (number | null)[]>;
  readonly warnings: readonly Warning[];
}

const NO_LINE = { slope: null, rSquared: null };

export function fitProfile(data: ObservedData, window: FitWindow): ProfileFit {
  const years = profileYears(data, window);
  const observed = years.map((year) => observedMigration(data, year).value);
  const lines = bySex((sex) =>
    yearsFromTo(0, MAX_AGE).map((age) => {
      const net = observed.map(({ immigration, emigration }) => immigration[sex][age] - emigration[sex][age]);
      return years.length > 1 ? fitLine(years, net) : NO_LINE;
    }),
  );
  const { value: mean, warnings } = meanMigration(data, years);
  return {
    years,
    isResidual: !hasPublishedMigration(data),
    mean,
    slopes: bySex((sex) => lines[sex].map(({ slope }) => slope)),
    rSquared: bySex((sex) => lines[sex].map(({ rSquared }) => rSquared)),
    warnings,
  };
}
