import { dot, fillGapsInLogs, invalidInput, mean, smoothRates, sum } from '../../core/index.ts';
import type { LeeCarterTerms, Surface } from '../common/index.ts';
import type { DeathSurface } from './death-surface.ts';
import type { Counts } from './poisson.ts';
import { fitNoisyWalk, type RandomWalk } from './random-walk.ts';

export interface ThinFit extends LeeCarterTerms, RandomWalk {
  /** The k that reproduces each year's deaths, chance and all. */
  readonly matchingDeaths: readonly number[];
}

/** With a larger share of cells empty, b would describe chance. Norway has 1%, a town of 150,000 a third. */
export const MAX_EMPTY_SHARE = 0.15;
/** Of the yearly shock to all death rates. Whole countries show 2 to 5%. */
const MAX_SIGMA = 0.06;
/** Fewer give no curve by age. */
const MIN_DEATHS = 20;
const ROUNDS = 3;
const HALF_A_DEATH = 0.5;

export function hasManyEmptyCells({ rates }: DeathSurface): boolean {
  const known = rates.flat().filter((rate) => rate >= 0);
  return known.filter((rate) => rate === 0).length > MAX_EMPTY_SHARE * known.length;
}

/**
 * A Lee-Carter model that few deaths can bear: a is smooth, b is the same at every age, and k is
 * freed of the chance in each year's number of deaths. Zeros count as they are.
 */
export function fitThin(surface: DeathSurface, years: readonly number[]): ThinFit {
  const { deaths, exposures } = countsBehind(surface);
  const byAge = deaths.map(sum);
  if (sum(byAge) < MIN_DEATHS) {
    throw invalidInput([], `A Lee-Carter fit needs at least ${MIN_DEATHS} deaths of each sex in its window.`);
  }
  const byYear = years.map((_, t) => sum(deaths.map((row) => row[t])));
  const rates = smoothByAge(byAge, exposures.map(sum));
  const expected = years.map((_, t) =>
    Math.max(
      Number.EPSILON,
      dot(
        rates,
        exposures.map((row) => row[t]),
      ),
    ),
  );

  // Fisher scoring, since the logarithm of a small count is biased.
  const improve = (levels: readonly number[]): ReturnType<typeof fitNoisyWalk> => {
    const means = levels.map((level, t) => expected[t] * Math.exp(level));
    const working = levels.map((level, t) => level + byYear[t] / means[t] - 1);
    return fitNoisyWalk(
      years,
      working,
      means.map((count) => 1 / count),
      MAX_SIGMA,
    );
  };
  let walk = improve(years.map(() => 0));
  for (let round = 1; round < ROUNDS; round++) walk = improve(walk.smoothed);

  // A level is b k, and b sums to 1.
  const [ages, centre] = [rates.length, mean(walk.smoothed)];
  return {
    a: rates.map((rate) => Math.log(rate) + centre),
    b: rates.map(() => 1 / ages),
    k: walk.smoothed.map((level) => ages * (level - centre)),
    matchingDeaths: byYear.map(
      (count, t) => ages * (Math.log((count || HALF_A_DEATH) / expected[t]) - centre),
    ),
    drift: ages * walk.drift,
    sigma: ages * walk.sigma,
    driftError: ages * walk.driftError,
    shocks: walk.shocks.map((shock) => ages * shock),
  };
}

/** No curve follows the fall from the first year of life to the second. */
function smoothByAge(deaths: readonly number[], exposures: readonly number[]): number[] {
  const older = smoothRates(deaths.slice(1), exposures.slice(1));
  return [exposures[0] > 0 ? (deaths[0] || HALF_A_DEATH) / exposures[0] : older[0], ...older];
}

/** Where an exposure is unknown, the age's usual one stands in, or else its lowest rate counts as one death. */
export function countsBehind({ rates, counts }: DeathSurface): Counts {
  const positive = (values: readonly number[] = []): number[] => values.filter((value) => value > 0);
  const usual = fillGapsInLogs(
    Float64Array.from(
      rates,
      (row, age) => mean(positive(counts?.exposures[age])) || 1 / Math.min(...positive(row)) || NaN,
    ),
  );
  const exposures: Surface = rates.map((row, age) =>
    row.map((rate, t) => (rate >= 0 ? counts?.exposures[age][t] || usual[age] : 0)),
  );
  return { exposures, deaths: rates.map((row, age) => row.map((rate, t) => rate * exposures[age][t] || 0)) };
}
