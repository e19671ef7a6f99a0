import { bySex, invalidInput, mixVectors, type Mortality } from '../../core/index.ts';
import { type Component, type GroupOverrides, type Kind, scheduleOf, type SpecOf } from '../common/index.ts';
import { AUTOMATIC_MORTALITY, pooledMortality } from './automatic-mortality.ts';
import { ACTUARIAL_MODELS } from './actuarial.ts';
import { DEFAULT_OPTIONS, type LeeCarterOptions, type MortalityFit } from './fit-lee-carter.ts';
import {
  FITTED_LEE_CARTER,
  fittedLeeCarter,
  GIVEN_LEE_CARTER,
  givenLeeCarter,
  type LeeCarterParameters,
} from './lee-carter.ts';
import { OWN_MORTALITY } from './mortality-model.ts';
import {
  type MortalityNoise,
  mortalityNoise,
  type MortalitySampler,
  randomWalkSampler,
} from './mortality-noise.ts';
import { PUBLISHED_MORTALITY } from './published-mortality.ts';
import { TREND } from './trend.ts';

const MODELS = [
  OWN_MORTALITY,
  TREND,
  FITTED_LEE_CARTER,
  GIVEN_LEE_CARTER,
  AUTOMATIC_MORTALITY,
  ...ACTUARIAL_MODELS,
  PUBLISHED_MORTALITY,
] as const;

/** Stored as JSON. With no field set, mortality is the dataset's own, year by year. */
export type MortalitySpec = SpecOf<typeof MODELS>;

export type MortalityOverrides = GroupOverrides<MortalitySpec, 'uncertainty' | 'leeCarterOptions'>;

export const MORTALITY: Kind<MortalitySpec, Mortality, MortalitySampler> = {
  models: MODELS,
  mix: (own, other, weight) => bySex((sex) => mixVectors(own[sex], other[sex], weight)),
  sampler: randomWalkSampler,
  pooledSampler: pooledMortality,
  checkChange(spec, given) {
    if (!given.includes('leeCarterOptions') || fitOptions(spec)) return;
    throw invalidInput(
      ['leeCarterOptions'],
      'leeCarterOptions steer a fit, so they need leeCarter or uncertainty.window.',
    );
  },
};

export const mortalitySchedule = scheduleOf(MORTALITY);

/** The options in force, or null if the spec fits no Lee-Carter model. */
export function fitOptions({
  leeCarter,
  uncertainty,
  leeCarterOptions,
}: MortalitySpec): Required<LeeCarterOptions> | null {
  return (leeCarter ?? uncertainty?.window) ? { ...DEFAULT_OPTIONS, ...leeCarterOptions } : null;
}

export interface MortalityDescription {
  readonly parameters: LeeCarterParameters | null;
  readonly jumpOff: Required<LeeCarterOptions>['jumpOff'] | null;
  readonly uncertainty: MortalityNoise | null;
  readonly fit: MortalityFit | null;
}

/** A component's own parameters, given or estimated. Null if it has none. */
export function describeMortality({ spec, data }: Component<MortalitySpec>): MortalityDescription | null {
  const { leeCarter, leeCarterParameters: given } = spec;
  const model = given
    ? givenLeeCarter(given)
    : leeCarter
      ? fittedLeeCarter({ ...spec, leeCarter }, data)
      : null;
  const noise = mortalityNoise(spec, data, model);
  if (!model && !noise) return null;
  const jumpOff = (model?.fit && spec.leeCarterOptions?.jumpOff) ?? DEFAULT_OPTIONS.jumpOff;
  return {
    parameters: model?.parameters ?? null,
    jumpOff: model && jumpOff,
    uncertainty: noise && { ...spec.uncertainty, ...noise },
    fit: model?.fit ?? noise?.fit ?? null,
  };
}
