import { probabilityOfRate } from '../../core/death-probability.ts';
import { invalidInput } from '../../core/errors.ts';
import { findRoot } from '../../core/find-root.ts';
import { infantYearsLived } from '../../core/life-table.ts';
import { dot, sum } from '../../core/regression.ts';
import type { Sex } from '../../core/sexes.ts';
import type { LeeCarterTerms, Surface } from '../common/first-component.ts';
import type { Counts } from './poisson.ts';

/** Distances from the fitted k, tried outwards so that the nearest solution is found. */
const SEARCH_STEPS = [2, 8, 32, 128, 512];
const TOLERANCE = 1e-12;

/** Each year's k at which the fitted deaths equal the observed. Lee and Carter (1992). */
export function indexMatchingDeaths(
  terms: LeeCarterTerms,
  years: readonly number[],
  counts: Counts,
): number[] {
  return matchIndex(terms, years, 'deaths', (rates, t) =>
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
): number[] {
  const observed = years.map((_, t) => lifeExpectancyOfRates(column(observedRates, t), sex));
  return matchIndex(terms, years, 'life expectancy', (rates, t) =>
    Math.log(lifeExpectancyOfRates(rates, sex) / observed[t]),
  );
}

function matchIndex(
  { a, b, k }: LeeCarterTerms,
  years: readonly number[],
  subject: string,
  gapOf: (rates: number[], t: number) => number,
): number[] {
  return k.map((start, t) => {
    const gap = (index: number): number =>
      gapOf(
        a.map((level, age) => Math.exp(level + b[age] * index)),
        t,
      );
    const gapAtStart = gap(start);
    for (const end of SEARCH_STEPS.flatMap((step) => [start + step, start - step])) {
      if (gap(end) * gapAtStart <= 0) return findRoot(gap, start, end, TOLERANCE);
    }
    throw invalidInput([], `No value of k reproduces the ${subject} of ${years[t]}. Exclude that year.`);
  });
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
