// The models of migration.

export { automaticMigration } from './automatic-migration.ts';
export type { MigrationSharesInput } from './base-flow.ts';
export { fitMigration, type MigrationSampler } from './migration-noise.ts';
export { fitProfile, type ProfileFit } from './migration-profile.ts';
export {
  describeMigration,
  MIGRATION,
  type MigrationOverrides,
  migrationSchedule,
  type MigrationSpec,
  mixesPersonsAndRates,
} from './migration.ts';
export { netBySexSummingTo, netIn } from './net-total.ts';
