import {
  dot,
  findRoot,
  infantYearsLived,
  invalidInput,
  probabilityOfRate,
  type Sex,
  sum,
} from '../../core/index.ts';
import type { LeeCarterTerms, Surface } from '../common/index.ts';
import type { Counts } from './poisson.ts';

/** Distances from the fitted k, tried outwards so that the nearest solution is found. */
const SEARCH_STEPS = [2, 8, 32, 128, 512];
const TOLERANCE = 1e-12;
/** Each round looks for the nearest value on a grid ten times finer around the best k so far. */
const GRID_STEPS = [10, 1, 1e-1, 1e-2, 1e-3, 1e-4];

/** Each year's k. In the `missed` years no k reproduces the observation, so the nearest is taken. */
export interface MatchedIndex {
  readonly k: readonly number[];
  readonly missed: readonly number[];
}

/** Each year's k at which the fitted deaths equal the observed. Lee and Carter (1992). */
export function indexMatchingDeaths(
  terms: LeeCarterTerms,
  years: readonly number[],
  counts: Counts,
): MatchedIndex {
  return matchIndex(terms, years, (rates, t) =>
    Math.log(dot(rates, column(counts.exposures, t)) / sum(column(counts.deaths, t))),
  );
}

/**
 * Each year's k at which the fitted life expectancy equals the observed. Lee and Miller (2001),
 * "Evaluating the performance of the Lee-Carter method for forecasting mortality".
 */
export function indexMatchingLifeExpectancy(
  terms: LeeCarterTerms,
  years: readonly number[],
  observedRates: Surface,
  sex: Sex,
): MatchedIndex {
  const observed = years.map((_, t) => lifeExpectancyOfRates(column(observedRates, t), sex));
  return matchIndex(terms, years, (rates, t) => Math.log(lifeExpectancyOfRates(rates, sex) / observed[t]));
}

function matchIndex(
  { a, b, k: fitted }: LeeCarterTerms,
  years: readonly number[],
  gapOf: (rates: number[], t: number) => number,
): MatchedIndex {
  const missed: number[] = [];
  const k = fitted.map((start, t) => {
    const gap = (index: number): number =>
      gapOf(
        a.map((level, age) => Math.exp(level + b[age] * index)),
        t,
      );
    const sign = Math.sign(gap(start));
    const beyond = (index: number): boolean => gap(index) * sign <= 0;
    // Where b has both signs the gap turns back, and the steps may leap over both of its roots.
    const end =
      SEARCH_STEPS.flatMap((step) => [start + step, start - step]).find(beyond) ??
      lowestPoint((index) => gap(index) * sign, start);
    if (beyond(end)) return findRoot(gap, start, end, TOLERANCE);
    if (!Number.isFinite(gap(end))) {
      throw invalidInput([], `No value of k comes near what was observed in ${years[t]}. Exclude that year.`);
    }
    missed.push(years[t]);
    return end;
  });
  return { k, missed };
}

function lowestPoint(f: (x: number) => number, start: number): number {
  let [best, lowest] = [start, f(start)];
  for (const step of GRID_STEPS) {
    const centre = best;
    for (let offset = -20; offset <= 20; offset++) {
      const value = f(centre + offset * step);
      if (value < lowest) [best, lowest] = [centre + offset * step, value];
    }
  }
  return best;
}

/** The last age's rate holds for all later ages. */
export function lifeExpectancyOfRates(rates: readonly number[], sex: Sex): number {
  let yearsLeft = 1 / rates[rates.length - 1];
  for (let age = rates.length - 2; age >= 0; age--) {
    const q = probabilityOfRate(rates[age]);
    yearsLeft = (1 - q) * (1 + yearsLeft) + q * (age === 0 ? infantYearsLived(q, sex) : 1 / 2);
  }
  return yearsLeft;
}

function column(surface: Surface, t: number): number[] {
  return surface.map((row) => row[t]);
}
