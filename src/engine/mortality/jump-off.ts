import type { AgeVector } from '../ages.ts';
import { mergeYears } from '../data/cells.ts';
import { closeLifeTable } from '../data/close-life-table.ts';
import { deathRates, mortalityPeriods, publishedMortalityYears } from '../data/death-rates.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { observedMortality } from '../data/observed-mortality.ts';
import { requireYears } from '../data/year-by-year.ts';
import { type BySex, bySex, SEXES } from '../sex.ts';
import { within } from '../user-error.ts';
import type { WithWarnings } from '../warning.ts';
import { lastKnownYear } from '../years.ts';
import { fitTrend } from './fit-trend.ts';
import { outlierWarnings } from './outlier-year.ts';
import type { PooledTrend } from './pooled-trend.ts';
import { smoothedMortality } from './smooth-life-table.ts';
import type { TrendSpec } from './trend-spec.ts';

export interface JumpOff extends WithWarnings<BySex<AgeVector>> {
  readonly year: number;
}

/** The life table that a trend starts from: by default, the latest that is not after the base year. */
export function jumpOffOf(spec: TrendSpec, data: ObservedData, baseYear: number): JumpOff {
  const year =
    spec.jumpOffYear ??
    lastKnownYear(requireYears(data, publishedMortalityYears(data), 'mortality'), baseYear);
  const { trend, smoothJumpOff } = spec;
  const fit = trend && smoothJumpOff !== false ? within(['trend'], () => fitTrend(data, trend)) : undefined;
  if (fit?.pooled && fit.years.includes(year)) return fittedJumpOff(fit.pooled, data, year);
  const isSmoothed = smoothJumpOff ?? (fit?.pooled && mortalityPeriods(data).has(year));
  const read = isSmoothed ? smoothedMortality : observedMortality;
  const { value, warnings } = within(['jumpOffYear'], () => read(data, year));
  return { year, value, warnings: [...mergeYears(warnings), ...outlierWarnings(data, year)] };
}

/** One year of a small population has zeros that no trend would ever move, so the fit's own table serves. */
function fittedJumpOff(pooled: BySex<PooledTrend>, data: ObservedData, year: number): JumpOff {
  const closed = bySex((sex) => {
    const { deaths, ...observed } = deathRates(data, year, sex);
    return closeLifeTable({ ...observed, qx: pooled[sex].tableAt(year) }, year, sex);
  });
  const message = `The trend starts from its own fitted table for ${year}, because that year's deaths are few. smoothJumpOff: false takes the observed one.`;
  return {
    year,
    value: bySex((sex) => closed[sex].value),
    warnings: [
      ...mergeYears(SEXES.flatMap((sex) => closed[sex].warnings)),
      { code: 'JUMP_OFF_FITTED', message },
    ],
  };
}
