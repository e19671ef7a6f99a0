import {
  type BySex,
  bySex,
  describeAgesBySex,
  type Sex,
  SEXES,
  type Warning,
  warning,
} from '../../core/index.ts';
import { firstTailAge } from './logistic-tail.ts';

// What any fitted model of mortality warns of.

/** In years of life expectancy: more than two years' usual gain. */
const NOTABLE_GAP = 0.5;

/** A yearly rise in a death rate that adds up to 5% in fifty years. */
const NOTABLE_RISE = 0.001;

/** Both values are life expectancies at birth in the jump-off year. `remedy` is a sentence. */
export function jumpOffGap(
  gap: { readonly sex: Sex; readonly year: number; readonly start: number; readonly observed: number },
  remedy: string,
): Warning[] {
  const { sex, year, start, observed } = gap;
  if (Math.abs(start - observed) <= NOTABLE_GAP) return [];
  const message = `The forecast for ${sex} starts from a life expectancy of ${start.toFixed(1)} in ${year}, but ${observed.toFixed(1)} was observed. ${remedy}`;
  return [warning('JUMP_OFF_GAP', message, gap)];
}

/** `yearly` are the changes of ln m from `firstAge` on. At the oldest ages alone, a rise is chance and moves hardly anybody. */
export function risingMortality(cause: string, yearly: BySex<readonly number[]>, firstAge = 0): Warning[] {
  const ages = bySex((sex) =>
    yearly[sex].flatMap((change, x) => (change > NOTABLE_RISE ? firstAge + x : [])),
  );
  if (!SEXES.some((sex) => ages[sex][0] < firstTailAge())) return [];
  const message = `The fitted ${cause} makes mortality rise year after year ${describeAgesBySex(ages)}. If that is not meant, fit another window or use a trend.`;
  return [warning('MORTALITY_RISES', message, { ages })];
}
