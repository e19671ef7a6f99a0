import {
  bySex,
  lifeExpectancy,
  type Mortality,
  type Path,
  pathValue,
  type Sex,
  SEX_KEY,
} from '../../core/index.ts';
import { mortalityYears } from '../../data/index.ts';
import { DATASET_FLAG_FIELD, requireLaterYears } from '../common/index.ts';
import { applyTrend } from './fit-trend.ts';
import { COMMON_MORTALITY_FIELDS, type MortalityRateModel, OWN_MORTALITY } from './mortality-model.ts';
import {
  checkTargetYear,
  elapsedForTarget,
  type LifeExpectancyTarget,
  type PacedSpec,
  TARGETS_FIELD,
  unreachedTargets,
} from './targets.ts';
import { checkStartsAtBirth, UNIFORM_SLOPES } from './trend.ts';

export interface PublishedMortalitySpec extends PacedSpec {
  readonly published?: boolean;
}

/** The dataset's projected life tables. Targets move each year's own table, in the same proportion at all ages. */
export const PUBLISHED_MORTALITY: MortalityRateModel<PublishedMortalitySpec> = {
  name: 'the published mortality',
  fields: {
    ...COMMON_MORTALITY_FIELDS,
    lifeExpectancy: TARGETS_FIELD,
    published: { ...DATASET_FLAG_FIELD, displaces: ['lifeExpectancy', 'improvementEndYear'] },
  },
  fit(spec, data, baseYear) {
    requireLaterYears(mortalityYears(data), baseYear, 'mortality');
    const own = OWN_MORTALITY.fit(spec, data, baseYear);
    const { lifeExpectancy: targets, improvementEndYear = Infinity } = spec;
    if (!targets) return own;
    checkStartsAtBirth({ ...own, year: baseYear });
    // A target after the end of improvement still sets the pace up to then.
    const { at } = OWN_MORTALITY.fit({}, data, baseYear);
    const shifts = bySex((sex) => shiftsTo(targets, at, baseYear, sex));
    const shifted = (year: number): Mortality =>
      bySex((sex) => applyTrend(at(year)[sex], UNIFORM_SLOPES, pathValue(shifts[sex], year)));
    return {
      ...own,
      at: (year) => shifted(Math.min(year, improvementEndYear)),
      warnings: [...own.warnings, ...unreachedTargets(spec)],
    };
  },
  frozenAfter: (spec, data) => (spec.lifeExpectancy ? undefined : OWN_MORTALITY.frozenAfter?.(spec, data)),
};

/** The years of uniform trend that lie between the published table and each target. There are none in the base year. */
function shiftsTo(
  targets: readonly LifeExpectancyTarget[],
  published: (year: number) => Mortality,
  baseYear: number,
  sex: Sex,
): Path {
  const key = SEX_KEY[sex];
  const points = targets.map(({ year, [key]: target }, index) => {
    checkTargetYear(year, index, baseYear);
    const reached = (shift: number): number =>
      lifeExpectancy(applyTrend(published(year)[sex], UNIFORM_SLOPES, shift), sex);
    return { year, value: elapsedForTarget(reached, target, ['lifeExpectancy', index, key]) };
  });
  return [{ year: baseYear, value: 0 }, ...points];
}
