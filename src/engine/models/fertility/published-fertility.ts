import { DEFAULT_MALE_SHARE, memoize, warning } from '../../core/index.ts';
import { fertilityYears, hasSexRatio, observedFertility, observedMaleShare } from '../../data/index.ts';
import { DATASET_FLAG_FIELD, requireLaterYears, yearByYear } from '../common/index.ts';
import { steered, type SteeredSpec, STEERING_FIELDS } from './age-pattern.ts';
import { COMMON_FERTILITY_FIELDS, type FertilityRateModel } from './fertility-model.ts';

export interface PublishedFertilitySpec extends SteeredSpec {
  readonly published?: boolean;
}

const NO_SEX_RATIO = warning(
  'SEX_RATIO_ASSUMED',
  `The dataset has no SEX_RATIO_AT_BIRTH, so boys are taken to be ${DEFAULT_MALE_SHARE} of births. Import it, or give maleShare.`,
  { maleShare: DEFAULT_MALE_SHARE },
);

/** The dataset's projected rates and sex ratio at birth. Paths scale and tilt each year's own age pattern. */
export const PUBLISHED_FERTILITY: FertilityRateModel<PublishedFertilitySpec> = {
  name: 'the published fertility',
  fields: {
    ...COMMON_FERTILITY_FIELDS,
    ...STEERING_FIELDS,
    published: { ...DATASET_FLAG_FIELD, displaces: ['totalFertilityRate', 'meanAge', 'maleShare'] },
  },
  fit(spec, data, baseYear) {
    const years = fertilityYears(data);
    requireLaterYears(years, baseYear, 'fertility');
    const read = memoize((year: number) => {
      const { value, warnings } = observedFertility(data, year);
      return { value: steered(spec, value, year, 'published'), warnings };
    });
    const { at, warnings } = yearByYear('fertility', years, baseYear, read);
    return {
      at: (year) => ({ rates: at(year)(year), maleShare: spec.maleShare ?? observedMaleShare(data, year) }),
      warnings: spec.maleShare !== undefined || hasSexRatio(data) ? warnings : [...warnings, NO_SEX_RATIO],
    };
  },
  frozenAfter: ({ totalFertilityRate }, data) =>
    totalFertilityRate ? undefined : fertilityYears(data).at(-1),
};
