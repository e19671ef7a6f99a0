import {
  type AgeVector,
  ageVector,
  fillGaps,
  fillGapsInLogs,
  findRoot,
  LAST_FITTED_AGE,
  mean,
  median,
  memoize,
  type Sex,
  smoothRates,
  sumAges,
  toProbability,
  yearsFromTo,
} from '../../core/index.ts';
import { type DeathRates, deathsBehind } from '../../data/index.ts';

/**
 * The standard deviation of a normal prior around 0 for the slope of all ages together. Our choice, like the
 * next two: national trends are about 2% a year, and a point more or less by age.
 */
const COMMON_SLOPE_SPREAD = 0.02;
/** The same for an age's departure from that slope. */
const AGE_SLOPE_SPREAD = 0.01;
/** The standard deviation, in years of age, of the weights with which neighbouring ages are pooled. */
const BANDWIDTH = 10;

const MAX_SLOPE = 0.2;
const TOLERANCE = 1e-4;
const AGES = yearsFromTo(0, LAST_FITTED_AGE);

/** One sex's trend, fitted to all of its deaths at once. */
export interface PooledTrend {
  /** Of ln q, by age from 0 to LAST_FITTED_AGE. */
  readonly slopes: readonly number[];
  /** The fit's q at a time, smooth over the ages from 1. NaN outside the ages that were observed. */
  readonly tableAt: (time: number) => AgeVector;
}

/**
 * Takes deaths as Poisson with ln m(x, t) = a(x) + b(x) t, so that a zero is an observation like any other.
 * Needs a death at some age from 1.
 */
export function fitPooledTrend(tables: readonly YearCounts[], sex: Sex): PooledTrend {
  const deaths = ageVector((age) => sum(tables, (table) => table.deaths[age]));
  const rateSlopes = pooledSlopes(tables);
  const tableAt = memoize((at: number): AgeVector => {
    const exposures = ageVector((age) =>
      age > LAST_FITTED_AGE
        ? 0
        : sum(tables, ({ exposures, time }) => exposures[age] * Math.exp(rateSlopes[age] * (time - at))),
    );
    return smoothTable(deaths, exposures, sex);
  });
  const crudeRates = fillGaps(
    ageVector((age) => deaths[age] / sum(tables, ({ exposures }) => exposures[age])),
  );
  // With q = m / (1 + m/2), ln q moves by this much less than ln m.
  return { slopes: rateSlopes.map((slope, age) => slope / (1 + crudeRates[age] / 2)), tableAt };
}

/** The slope of all ages, and one scoring step from it for each age together with its neighbours. */
function pooledSlopes(tables: readonly YearCounts[]): number[] {
  const gradient = (slope: number): number =>
    sum(AGES, (age) => evidence(tables, age, slope).score) - slope / COMMON_SLOPE_SPREAD ** 2;
  const bound = Math.sign(gradient(0)) * MAX_SLOPE;
  const common = gradient(0) * gradient(bound) < 0 ? findRoot(gradient, 0, bound, TOLERANCE) : bound;
  const byAge = AGES.map((age) => evidence(tables, age, common));
  return AGES.map((age) => {
    const near = (part: keyof Evidence): number =>
      sum(AGES, (other) => byAge[other][part] * Math.exp(-(((other - age) / BANDWIDTH) ** 2) / 2));
    return common + near('score') / (near('information') + 1 / AGE_SLOPE_SPREAD ** 2);
  });
}

/** The first derivative of an age's log-likelihood by its slope, and minus the second, at its best level. */
interface Evidence {
  readonly score: number;
  readonly information: number;
}

function evidence(tables: readonly YearCounts[], age: number, slope: number): Evidence {
  let [died, diedAt, weight, first, second] = [0, 0, 0, 0, 0];
  for (const { deaths, exposures, time } of tables) {
    const elapsed = time - tables[0].time;
    const expected = exposures[age] * Math.exp(slope * elapsed);
    died += deaths[age];
    diedAt += deaths[age] * elapsed;
    weight += expected;
    first += expected * elapsed;
    second += expected * elapsed ** 2;
  }
  if (died === 0) return { score: 0, information: 0 };
  const meanTime = first / weight;
  return { score: diedAt - died * meanTime, information: died * (second / weight - meanTime ** 2) };
}

function smoothTable(deaths: AgeVector, exposures: AgeVector, sex: Sex): AgeVector {
  const isObserved = (exposure: number, age: number): boolean => age > 0 && exposure > 0;
  const [first, end] = [exposures.findIndex(isObserved), exposures.findLastIndex(isObserved) + 1];
  const rates = ageVector(() => NaN);
  rates[0] = deaths[0] / exposures[0];
  rates.set(smoothRates([...deaths.subarray(first, end)], [...exposures.subarray(first, end)]), first);
  return rates.map((rate, age) => toProbability(rate, age, sex));
}

function sum<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}

/** Our choice: one sex's deaths among about a million people. With fewer, most children's ages have none. */
const THIN_DEATHS = 5000;
/** About as many cells are zero at that size. */
const THIN_ZERO_SHARE = 0.1;

/** One table as counts. Both are zero where it says nothing. */
export interface YearCounts {
  readonly time: number;
  readonly deaths: AgeVector;
  readonly exposures: AgeVector;
}

/** Whether one sex's tables rest on too few deaths for each age to have a line of its own. */
export function isThin(tables: readonly DeathRates[]): boolean {
  if (hasCounts(tables)) return mean(tables.map(deathsBehind)) < THIN_DEATHS;
  const known = AGES.flatMap((age) => ratesAt(tables, age));
  return known.filter((rate) => rate === 0).length > known.length * THIN_ZERO_SHARE;
}

/** Undefined if the tables have no deaths after infancy, or nothing that tells their size. */
export function countsOf(tables: readonly DeathRates[], times: readonly number[]): YearCounts[] | undefined {
  const counts = yearCounts(tables, times);
  return counts.some(({ deaths }) => sumAges(deaths, 1) > 0) ? counts : undefined;
}

export function yearCounts(tables: readonly DeathRates[], times: readonly number[]): YearCounts[] {
  const implied = hasCounts(tables) ? undefined : impliedExposures(tables);
  return tables.map(({ rates, qx, exposures: own }, index) => {
    const lived = implied ?? fillGapsInLogs(own ?? ageVector());
    const exposures = ageVector((age) => (age <= LAST_FITTED_AGE && qx[age] >= 0 && lived[age]) || 0);
    return {
      time: times[index],
      exposures,
      deaths: exposures.map((years, age) => years && years * rates[age]),
    };
  });
}

function hasCounts(tables: readonly DeathRates[]): boolean {
  return tables.every(({ deaths, exposures }) => deaths && exposures);
}

function ratesAt(tables: readonly DeathRates[], age: number): number[] {
  return tables.flatMap(({ rates, qx }) => (Number.isNaN(qx[age]) ? [] : rates[age]));
}

/**
 * For rates without counts: a stationary population. At an age where some years have no death, the
 * lowest rate above zero is most likely that of one death, which gives its size.
 */
function impliedExposures(tables: readonly DeathRates[]): AgeVector {
  const alive = ageVector();
  const sizes: number[] = [];
  let survivors = 1;
  for (const age of AGES) {
    const rates = ratesAt(tables, age);
    const lowest = Math.min(...rates.filter((rate) => rate > 0));
    if (rates.includes(0) && lowest < Infinity) sizes.push(1 / (lowest * survivors));
    alive[age] = survivors;
    survivors *= Math.exp(-mean(rates) || 0);
  }
  const size = median(sizes);
  return alive.map((share) => share * size);
}
