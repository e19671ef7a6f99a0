import type { AgeVector } from '../ages.ts';
import { mergeYears } from '../data/cells.ts';
import { publishedMortalityYears } from '../data/death-rates.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { observedMortality } from '../data/observed-mortality.ts';
import { requireYears } from '../data/year-by-year.ts';
import type { BySex } from '../sex.ts';
import { within } from '../user-error.ts';
import type { WithWarnings } from '../warning.ts';
import { lastKnownYear } from '../years.ts';
import { outlierWarnings } from './outlier-year.ts';
import { smoothedMortality } from './smooth-life-table.ts';
import type { TrendSpec } from './trend-spec.ts';

export interface JumpOff extends WithWarnings<BySex<AgeVector>> {
  readonly year: number;
}

/** The life table that a trend starts from: by default, the latest that is not after the base year. */
export function jumpOffOf(spec: TrendSpec, data: ObservedData, baseYear: number): JumpOff {
  const year =
    spec.jumpOffYear ?? lastKnownYear(requireYears(publishedMortalityYears(data), 'mortality'), baseYear);
  const read = spec.smoothJumpOff ? smoothedMortality : observedMortality;
  const { value, warnings } = within(['jumpOffYear'], () => read(data, year));
  return { year, value, warnings: [...mergeYears(warnings), ...outlierWarnings(data, year)] };
}
