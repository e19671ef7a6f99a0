import {
  type AgeVector,
  checkNumber,
  DEFAULT_MALE_SHARE,
  type Fertility,
  FRACTION,
  type Schedule,
} from '../../core/index.ts';
import { fertilityYears, observedFertility } from '../../data/index.ts';
import { type Fields, type RateModel, requireYears, yearByYear } from '../common/index.ts';
import type { FertilitySampler } from './fertility-noise.ts';
import { FERTILITY_UNCERTAINTY, type FertilityUncertainty } from './fertility-process.ts';

/** The fields that every model of fertility has. */
export interface CommonFertilitySpec {
  readonly maleShare?: number;
  readonly uncertainty?: FertilityUncertainty;
}

export type FertilityRateModel<Spec> = RateModel<Spec, Fertility, FertilitySampler>;

export const COMMON_FERTILITY_FIELDS: Fields<CommonFertilitySpec> = {
  maleShare: { check: (share, name) => checkNumber([name], share, FRACTION) },
  uncertainty: FERTILITY_UNCERTAINTY,
};

/** The dataset's own rates year by year, the last ones held. */
export const OWN_FERTILITY: FertilityRateModel<CommonFertilitySpec> = {
  name: "the dataset's own fertility",
  fields: COMMON_FERTILITY_FIELDS,
  fit(spec, data, baseYear) {
    const years = requireYears(data, fertilityYears(data), 'fertility');
    return withMaleShare(
      spec,
      yearByYear('fertility', years, baseYear, (year) => observedFertility(data, year)),
    );
  },
  frozenAfter: (_, data) => fertilityYears(data).at(-1),
};

export function withMaleShare(
  { maleShare = DEFAULT_MALE_SHARE }: CommonFertilitySpec,
  { at, warnings }: Schedule<AgeVector>,
): Schedule<Fertility> {
  return { at: (year) => ({ rates: at(year), maleShare }), warnings };
}
