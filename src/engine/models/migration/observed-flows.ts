import { observedMigration } from '../../data/index.ts';
import { DATASET_FLAG_FIELD, yearByYear } from '../common/index.ts';
import { MIGRATION_UNCERTAINTY, type UncertainMigration } from './migration-noise.ts';
import { requireMigrationYears } from './migration-profile.ts';
import type { MigrationRateModel } from './net-total.ts';

export interface ObservedFlowsSpec extends UncertainMigration {
  readonly observed?: boolean;
}

/** The dataset's own flows year by year, the last ones held. */
export const OBSERVED_FLOWS: MigrationRateModel<ObservedFlowsSpec> = {
  name: "the dataset's own migration",
  fields: {
    observed: DATASET_FLAG_FIELD,
    uncertainty: MIGRATION_UNCERTAINTY,
  },
  fit(_, data, baseYear) {
    const own = yearByYear('migration', requireMigrationYears(data), baseYear, (year) =>
      observedMigration(data, year),
    );
    return { ...own, pattern: () => own.at(baseYear) };
  },
};
