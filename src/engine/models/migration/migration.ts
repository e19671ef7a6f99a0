import { type Flows, flowsOf, type Migration, mixVectors, NO_MIGRATION } from '../../core/index.ts';
import {
  type Component,
  type GroupOverrides,
  type Kind,
  scheduleOf,
  type SpecOf,
  weightedParts,
} from '../common/index.ts';
import { AUTOMATIC_MIGRATION, pooledMigration } from './automatic-migration.ts';
import { BASE_FLOW } from './base-flow.ts';
import {
  autoregressiveSampler,
  type MigrationNoise,
  migrationNoise,
  type MigrationSampler,
} from './migration-noise.ts';
import { NET_BY_AGE } from './net-by-age.ts';
import { OBSERVED_FLOWS } from './observed-flows.ts';
import { RESIDUAL_FLOWS } from './residual-flows.ts';

const MODELS = [BASE_FLOW, OBSERVED_FLOWS, NET_BY_AGE, AUTOMATIC_MIGRATION, RESIDUAL_FLOWS] as const;

/** Stored as JSON. With no field set, the flows of the base year continue. */
export type MigrationSpec = SpecOf<typeof MODELS>;

export type MigrationOverrides = GroupOverrides<MigrationSpec, 'uncertainty'>;

export const MIGRATION: Kind<MigrationSpec, Migration, MigrationSampler> = {
  models: MODELS,
  mix(own, other, weight) {
    const mixed = (a: Flows = NO_MIGRATION, b: Flows = NO_MIGRATION): Flows =>
      flowsOf((flow, sex) => mixVectors(a[flow][sex], b[flow][sex], weight));
    const hasRates =
      (weight < 1 && own.perResident !== undefined) || (weight > 0 && other.perResident !== undefined);
    return {
      ...mixed(own, other),
      ...(hasRates && { perResident: mixed(own.perResident, other.perResident) }),
      isGross: own.isGross && other.isGross,
    };
  },
  sampler: autoregressiveSampler,
  pooledSampler: pooledMigration,
};

export const migrationSchedule = scheduleOf(MIGRATION);

/** A component's own parameters, given or estimated. Null if it has none. */
export function describeMigration({
  spec,
  data,
}: Component<MigrationSpec>): { readonly uncertainty: MigrationNoise } | null {
  const noise = migrationNoise(spec, data);
  return noise && { uncertainty: { ...spec.uncertainty, ...noise } };
}

/** Whether a blend has one side in persons and one that grows with the population. */
export function mixesPersonsAndRates(component: Component<MigrationSpec>): boolean {
  return (
    new Set(weightedParts(component).map(({ spec }) => spec.automatic !== undefined && !spec.net)).size > 1
  );
}
