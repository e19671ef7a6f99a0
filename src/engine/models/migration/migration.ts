import { bySex, type Migration, mixVectors } from '../../core/index.ts';
import { type Component, type GroupOverrides, type Kind, scheduleOf, type SpecOf } from '../common/index.ts';
import { BASE_FLOW } from './base-flow.ts';
import {
  autoregressiveSampler,
  type MigrationNoise,
  migrationNoise,
  type MigrationSampler,
} from './migration-noise.ts';
import { NET_BY_AGE } from './net-by-age.ts';
import { OBSERVED_FLOWS } from './observed-flows.ts';

const MODELS = [BASE_FLOW, OBSERVED_FLOWS, NET_BY_AGE] as const;

/** Stored as JSON. With no field set, the flows of the base year continue. */
export type MigrationSpec = SpecOf<typeof MODELS>;

export type MigrationOverrides = GroupOverrides<MigrationSpec, 'uncertainty'>;

export const MIGRATION: Kind<MigrationSpec, Migration, MigrationSampler> = {
  models: MODELS,
  mix: (own, other, weight) => ({
    immigration: bySex((sex) => mixVectors(own.immigration[sex], other.immigration[sex], weight)),
    emigration: bySex((sex) => mixVectors(own.emigration[sex], other.emigration[sex], weight)),
    isGross: own.isGross && other.isGross,
  }),
  sampler: autoregressiveSampler,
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
