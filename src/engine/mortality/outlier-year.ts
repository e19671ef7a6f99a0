import { deathRates, deathsBehind, publishedMortalityYears } from '../data/death-rates.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { publishedMortality } from '../data/observed-mortality.ts';
import { fitRobustLine, median } from '../numerics/fit-line.ts';
import { SEXES } from '../sex.ts';
import type { Warning } from '../warning.ts';
import { lifeExpectancy } from './life-table.ts';

const YEARS_BEFORE = 12;
const MIN_TABLES = 5;
/** The median absolute deviation of a normal distribution, in standard deviations. */
const MEDIAN_DEVIATION = 0.6745;
const STANDARD_DEVIATIONS = 3;
/** In years of life expectancy. An ordinary bad winter stays below it. */
const MIN_GAP = 0.5;
/** A usual standard deviation of the age at death. Over the root of the deaths, it is life expectancy's own error. */
const LIFESPAN_DEVIATION = 15;

/** Warns if a year's life expectancy lies far off the line through the years before it, as in a pandemic. */
export function outlierWarnings(data: ObservedData, year: number): Warning[] {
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
    return isOutlier
      ? `${observed(year).toFixed(1)} for ${sex} where the years before lead to ${line(year).toFixed(1)}`
      : [];
  });
  if (findings.length === 0) return [];
  const message = `The jump-off year ${year} is an outlier: life expectancy is ${findings.join(', and ')}. Every projected year inherits the gap; jumpOffYear chooses another start.`;
  return [{ code: 'JUMP_OFF_OUTLIER', message }];
}
