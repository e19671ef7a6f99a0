import {
  type BySex,
  fitRobustLine,
  type FitWindow,
  lastKnownYear,
  lifeExpectancy,
  median,
  mergeYears,
  SEXES,
  warning,
  type Warning,
  within,
} from '../../core/index.ts';
import {
  closeLifeTables,
  deathRates,
  deathsBehind,
  type LifeTables,
  mortalityPeriods,
  type ObservedData,
  observedMortality,
  publishedMortality,
  publishedMortalityYears,
  smoothedMortality,
} from '../../data/index.ts';
import { requireYears } from '../common/index.ts';
import { fitTrend } from './fit-trend.ts';
import type { PooledTrend } from './pooled-trend.ts';

export interface JumpOffSpec {
  readonly jumpOffYear?: number;
  readonly smoothJumpOff?: boolean;
  readonly trend?: FitWindow;
}

export interface JumpOff extends LifeTables {
  readonly year: number;
}

/** The life table that a trend starts from: by default, the latest that is not after the base year. */
export function jumpOffOf(spec: JumpOffSpec, data: ObservedData, baseYear: number): JumpOff {
  const year =
    spec.jumpOffYear ??
    lastKnownYear(requireYears(data, publishedMortalityYears(data), 'mortality'), baseYear);
  const { trend, smoothJumpOff } = spec;
  const fit = trend && smoothJumpOff !== false ? within(['trend'], () => fitTrend(data, trend)) : undefined;
  if (fit?.pooled && fit.years.includes(year)) return fittedJumpOff(fit.pooled, data, year);
  const isSmoothed = smoothJumpOff ?? (fit?.pooled && mortalityPeriods(data).has(year));
  const read = isSmoothed ? smoothedMortality : observedMortality;
  const tables = within(['jumpOffYear'], () => read(data, year));
  return { ...tables, year, warnings: [...mergeYears(tables.warnings), ...outlierWarnings(data, year)] };
}

/** One year of a small population has zeros that no trend would ever move, so the fit's own table serves. */
function fittedJumpOff(pooled: BySex<PooledTrend>, data: ObservedData, year: number): JumpOff {
  const tables = closeLifeTables((sex) => {
    const { deaths, ...observed } = deathRates(data, year, sex);
    return { ...observed, qx: pooled[sex].tableAt(year) };
  }, year);
  const message = `The trend starts from its own fitted table for ${year}, because that year's deaths are few. smoothJumpOff: false takes the observed one.`;
  return {
    ...tables,
    year,
    warnings: [...mergeYears(tables.warnings), warning('JUMP_OFF_FITTED', message, { year })],
  };
}

const YEARS_BEFORE = 12;
const MIN_TABLES = 5;
/** The median absolute deviation of a normal distribution, in standard deviations. */
const MEDIAN_DEVIATION = 0.6745;
const STANDARD_DEVIATIONS = 3;
/** In years of life expectancy. An ordinary bad winter stays below it. */
const MIN_GAP = 0.5;
/** A usual standard deviation of the age at death. Over the root of the deaths, it is life expectancy's own error. */
export const LIFESPAN_DEVIATION = 15;

/** Warns if a year's life expectancy lies far off the line through the years before it, as in a pandemic. */
export function outlierWarnings(data: ObservedData, year: number, setting = 'jumpOffYear'): Warning[] {
  const published = publishedMortalityYears(data);
  const before = published.filter((other) => other < year && other >= year - YEARS_BEFORE);
  if (before.length < MIN_TABLES || !published.includes(year)) return [];
  const findings = SEXES.flatMap((sex) => {
    const observed = (at: number): number => lifeExpectancy(publishedMortality(data, at).value[sex], sex);
    const line = fitRobustLine(before, before.map(observed));
    const scatter = median(before.map((at) => Math.abs(observed(at) - line(at)))) / MEDIAN_DEVIATION;
    const chance = LIFESPAN_DEVIATION / Math.sqrt(deathsBehind(deathRates(data, year, sex)));
    const isOutlier =
      Math.abs(observed(year) - line(year)) >
      Math.max(MIN_GAP, STANDARD_DEVIATIONS * Math.max(scatter, chance));
    return isOutlier ? { sex, observed: observed(year), expected: line(year) } : [];
  });
  if (findings.length === 0) return [];
  const gaps = findings.map(
    ({ sex, observed, expected }) =>
      `${observed.toFixed(1)} for ${sex} where the years before lead to ${expected.toFixed(1)}`,
  );
  const message = `The jump-off year ${year} is an outlier: life expectancy is ${gaps.join(', and ')}. Every projected year inherits the gap; ${setting} chooses another start.`;
  return [warning('JUMP_OFF_OUTLIER', message, { year, findings })];
}
