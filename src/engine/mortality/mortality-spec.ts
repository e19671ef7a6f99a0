import { overridden } from '../component.ts';
import { checkLeeCarter, type LeeCarterSpec } from '../stochastic/mortality/lee-carter-spec.ts';
import {
  checkOneModel,
  type GroupOverrides,
  mergedGroup,
  mergedUncertainty,
} from '../stochastic/uncertainty.ts';
import { invalidInput } from '../user-error.ts';
import { overrideTrend, trendReadsDataset, type TrendSpec } from './trend-spec.ts';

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
