import { type Fertility, mixVectors } from '../../core/index.ts';
import { type Component, type GroupOverrides, type Kind, scheduleOf, type SpecOf } from '../common/index.ts';
import { AGE_PATTERN } from './age-pattern.ts';
import { AUTOMATIC_FERTILITY, pooledFertility } from './automatic-fertility.ts';
import { OWN_FERTILITY } from './fertility-model.ts';
import { armaFertilitySampler, type FertilitySampler } from './fertility-noise.ts';
import { type FertilityProcess, fertilityProcess } from './fertility-process.ts';
import type { FertilityFit } from './fit-fertility.ts';
import {
  fertilityModel,
  type FertilityParameters,
  FITTED_FERTILITY,
  type FittedFertilitySpec,
  GIVEN_FERTILITY,
  type GivenFertilitySpec,
} from './lee-carter-fertility.ts';
import { PUBLISHED_FERTILITY } from './published-fertility.ts';

const MODELS = [
  OWN_FERTILITY,
  AGE_PATTERN,
  FITTED_FERTILITY,
  GIVEN_FERTILITY,
  AUTOMATIC_FERTILITY,
  PUBLISHED_FERTILITY,
] as const;

/** Stored as JSON. With no field set, fertility is the dataset's own, year by year. */
export type FertilitySpec = SpecOf<typeof MODELS>;

export type FertilityOverrides = GroupOverrides<FertilitySpec, 'uncertainty'>;

export const FERTILITY: Kind<FertilitySpec, Fertility, FertilitySampler> = {
  models: MODELS,
  mix: (own, other, weight) => ({
    rates: mixVectors(own.rates, other.rates, weight),
    maleShare: own.maleShare + (other.maleShare - own.maleShare) * weight,
  }),
  sampler: armaFertilitySampler,
  pooledSampler: pooledFertility,
};

export const fertilitySchedule = scheduleOf(FERTILITY);

export interface FertilityDescription {
  readonly parameters: FertilityParameters | null;
  readonly uncertainty: FertilityProcess | null;
  readonly fit: FertilityFit | null;
}

/** A component's own parameters, given or estimated. Null if it has none. */
export function describeFertility({ spec, data }: Component<FertilitySpec>): FertilityDescription | null {
  const isLeeCarter = (spec.leeCarter ?? spec.leeCarterParameters) !== undefined;
  const model = isLeeCarter ? fertilityModel(spec as FittedFertilitySpec | GivenFertilitySpec, data) : null;
  const process = fertilityProcess(spec, data);
  if (!model && !process) return null;
  return {
    parameters: model?.parameters ?? null,
    uncertainty: process && { ...spec.uncertainty, ...process },
    fit: model?.fit ?? null,
  };
}
