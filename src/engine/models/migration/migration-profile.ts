import {
  type AgeVector,
  ageVector,
  asNetMigration,
  type BySex,
  bySex,
  describeYears,
  fitLine,
  type FitWindow,
  invalidInput,
  MAX_AGE,
  mergeYears,
  type Migration,
  type Warning,
  type WithWarnings,
  yearsFromTo,
  yearsInWindow,
} from '../../core/index.ts';
import {
  hasPublishedMigration,
  migrationYears,
  type ObservedData,
  observedMigration,
} from '../../data/index.ts';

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
    : asNetMigration(bySex((sex) => ageVector((age) => immigration[sex][age] - emigration[sex][age])));
  return { value, warnings: mergeYears(observed.flatMap(({ warnings }) => warnings)) };
}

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
