import type { Overrides } from '../component.ts';
import { overrideTrend, trendReadsDataset, type TrendSpec } from './trend-spec.ts';

/** Stored as JSON. With no field set, mortality is the dataset's own, year by year. */
export type MortalitySpec = TrendSpec;

export function overrideMortality(base: MortalitySpec, overrides: Overrides<MortalitySpec>): MortalitySpec {
  return overrideTrend(base, overrides);
}

/** Whether the changes name years of a dataset. */
export function mortalityReadsDataset(overrides: Overrides<MortalitySpec>): boolean {
  return trendReadsDataset(overrides);
}
