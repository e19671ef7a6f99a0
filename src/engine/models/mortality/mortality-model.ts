import { checkInteger, invalidInput, MAX_AGE, type Mortality } from '../../core/index.ts';
import { mortalityYears, observedMortality } from '../../data/index.ts';
import { type Fields, type RateModel, requireYears, YEAR_FIELD, yearByYear } from '../common/index.ts';
import { MIN_LAST_AGE } from './death-surface.ts';
import { outlierWarnings } from './jump-off.ts';
import { MORTALITY_UNCERTAINTY, type MortalitySampler, type UncertainMortality } from './mortality-noise.ts';

/** The fields that every model of mortality has. */
export type CommonMortalitySpec = UncertainMortality;

export type MortalityRateModel<Spec> = RateModel<Spec, Mortality, MortalitySampler>;

export const COMMON_MORTALITY_FIELDS: Fields<CommonMortalitySpec> = {
  improvementEndYear: YEAR_FIELD,
  leeCarterOptions: {
    check: ({ maxAge }, name) => checkInteger([name, 'maxAge'], maxAge, { min: MIN_LAST_AGE, max: MAX_AGE }),
    keeps: (inherited) => inherited,
  },
  uncertainty: MORTALITY_UNCERTAINTY,
};

/** The dataset's own life tables year by year, the last one held. */
export const OWN_MORTALITY: MortalityRateModel<CommonMortalitySpec> = {
  name: "the dataset's own mortality",
  fields: COMMON_MORTALITY_FIELDS,
  fit(spec, data, baseYear) {
    const years = requireYears(data, mortalityYears(data), 'mortality');
    const lastMoving = improvementEnd(spec, years[0], "the dataset's first life table");
    const own = yearByYear('mortality', years, baseYear, (year) => observedMortality(data, year));
    // A table that is held through the whole projection is its jump-off.
    const last = years[years.length - 1];
    return {
      ...own,
      at: (year) => own.at(Math.min(year, lastMoving)),
      warnings: [...own.warnings, ...(last <= baseYear + 1 ? outlierWarnings(data, last) : [])],
    };
  },
  frozenAfter: (spec, data) =>
    spec.improvementEndYear === undefined ? mortalityYears(data).at(-1) : undefined,
};

/** The last year in which mortality changes. One before `firstYear` would run a trend backwards. */
export function improvementEnd(
  { improvementEndYear = Infinity }: CommonMortalitySpec,
  firstYear: number,
  what: string,
): number {
  if (improvementEndYear >= firstYear) return improvementEndYear;
  const message = `improvementEndYear is ${improvementEndYear}, which is before ${what}, ${firstYear}. Give ${firstYear} to hold that year's mortality.`;
  throw invalidInput(['improvementEndYear'], message);
}
