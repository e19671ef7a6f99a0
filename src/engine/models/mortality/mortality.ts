import { mixVectors } from '../../core/ages.ts';
import { invalidInput } from '../../core/errors.ts';
import { overridden } from '../../core/json.ts';
import type { Mortality, Schedule } from '../../core/rates.ts';
import { bySex } from '../../core/sexes.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { mortalityYears, observedMortality } from '../../data/observed-mortality.ts';
import {
  checkOneModel,
  componentResolver,
  type GroupOverrides,
  mergedGroup,
  mergedUncertainty,
} from '../common/component.ts';
import { requireYears, yearByYear } from '../common/year-by-year.ts';
import { outlierWarnings } from './jump-off.ts';
import { checkLeeCarter, leeCarterModel, leeCarterSchedule, type LeeCarterSpec } from './lee-carter.ts';
import { mortalityNoise } from './mortality-noise.ts';
import { checkImprovementEnd } from './targets.ts';
import { hasTrend, overrideTrend, trendReadsDataset, trendSchedule, type TrendSpec } from './trend.ts';

/** Stored as JSON. With no field set, mortality is the dataset's own, year by year. */
export interface MortalitySpec extends TrendSpec, LeeCarterSpec {}

export type MortalityOverrides = GroupOverrides<MortalitySpec, 'uncertainty' | 'leeCarterOptions'>;

/** The fields of a trend that pace a Lee-Carter model as well. */
const SHARED_FIELDS: readonly string[] = ['lifeExpectancy', 'improvementEndYear'];
/** The fields that name a trend, and so replace an inherited Lee-Carter model. */
const TREND_SOURCES: readonly string[] = ['trend', 'combinedTrends', 'trendSlopes'];

export function overrideMortality(base: MortalitySpec, overrides: MortalityOverrides): MortalitySpec {
  const { leeCarter, leeCarterOptions, leeCarterParameters, uncertainty, ...trend } = overrides;
  const trendFields = Object.entries(trend).flatMap(([field, value]) =>
    value == null || SHARED_FIELDS.includes(field) ? [] : [field],
  );
  checkOneModel(overrides, trendFields);
  const kept = inherited(base, overrides, trendFields);
  const spec = overridden<MortalitySpec>(overrideTrend(kept, trend), {
    leeCarter,
    leeCarterParameters,
    leeCarterOptions: mergedGroup(kept.leeCarterOptions, leeCarterOptions),
    uncertainty: mergedUncertainty(kept.uncertainty, uncertainty),
  });
  checkLeeCarter(spec);
  if (trendFields.length > 0 && (spec.leeCarter ?? spec.leeCarterParameters)) {
    const [field] = trendFields;
    throw invalidInput(
      [field],
      `${field} belongs to a trend, but this mortality is a Lee-Carter model. Give trend to replace it.`,
    );
  }
  if (leeCarterOptions && !spec.leeCarter && !spec.uncertainty?.window) {
    throw invalidInput(
      ['leeCarterOptions'],
      'leeCarterOptions steer a fit, so they need leeCarter or uncertainty.window.',
    );
  }
  return spec;
}

/** A new model displaces the old one. A fitted one also brings its own uncertainty. */
function inherited(
  base: MortalitySpec,
  overrides: MortalityOverrides,
  trendFields: readonly string[],
): MortalitySpec {
  const { improvementEndYear, leeCarterOptions, uncertainty } = base;
  if (overrides.leeCarter) return overridden({}, { improvementEndYear, leeCarterOptions });
  if (overrides.leeCarterParameters)
    return overridden({}, { improvementEndYear, leeCarterOptions, uncertainty });
  const namesTrend = trendFields.some((field) => TREND_SOURCES.includes(field));
  return namesTrend ? overridden(base, { leeCarter: null, leeCarterParameters: null }) : base;
}

/** Whether the changes name years of a dataset. */
export function mortalityReadsDataset(overrides: MortalityOverrides): boolean {
  return trendReadsDataset(overrides) || (overrides.leeCarter ?? overrides.uncertainty?.window) != null;
}

export const mortalitySchedule = componentResolver<MortalitySpec, Mortality>(
  (spec, data, baseYear) => {
    const schedule = unendingSchedule(spec, data, baseYear);
    // An incomplete uncertainty is refused when it is saved, not first when it is simulated.
    mortalityNoise({ spec, data });
    const { improvementEndYear = Infinity } = spec;
    return { at: (year) => schedule.at(Math.min(year, improvementEndYear)), warnings: schedule.warnings };
  },
  (own, other, weight) => bySex((sex) => mixVectors(own[sex], other[sex], weight)),
);

function unendingSchedule(spec: MortalitySpec, data: ObservedData, baseYear: number): Schedule<Mortality> {
  const leeCarter = leeCarterModel(spec, data);
  if (leeCarter) {
    checkImprovementEnd(spec, leeCarter.parameters.year, 'the jump-off year');
    return leeCarterSchedule(leeCarter, spec);
  }
  return hasTrend(spec) ? trendSchedule(spec, data, baseYear) : ownSchedule(spec, data, baseYear);
}

function ownSchedule(spec: MortalitySpec, data: ObservedData, baseYear: number): Schedule<Mortality> {
  const years = requireYears(data, mortalityYears(data), 'mortality');
  checkImprovementEnd(spec, years[0], "the dataset's first life table");
  const { at, warnings } = yearByYear('mortality', years, baseYear, (year) => observedMortality(data, year));
  // A table that is held through the whole projection is its jump-off.
  const last = years[years.length - 1];
  return { at, warnings: [...warnings, ...(last <= baseYear + 1 ? outlierWarnings(data, last) : [])] };
}
