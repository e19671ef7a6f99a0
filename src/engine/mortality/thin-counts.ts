import { type AgeVector, ageVector, sumAges } from '../ages.ts';
import { type DeathRates, deathsBehind } from '../data/death-rates.ts';
import { fillGapsInLogs } from '../numerics/fill-gaps.ts';
import { mean, median } from '../numerics/fit-line.ts';
import { yearsFromTo } from '../years.ts';
import { LAST_FITTED_AGE } from './extend-to-max-age.ts';

/** Our choice: one sex's deaths among about a million people. With fewer, most children's ages have none. */
const THIN_DEATHS = 5000;
/** About as many cells are zero at that size. */
const THIN_ZERO_SHARE = 0.1;
const AGES = yearsFromTo(0, LAST_FITTED_AGE);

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
  const implied = hasCounts(tables) ? undefined : impliedExposures(tables);
  const counts = tables.map(({ rates, qx, exposures: own }, index) => {
    const lived = implied ?? fillGapsInLogs(own ?? ageVector());
    const exposures = ageVector((age) => (age <= LAST_FITTED_AGE && qx[age] >= 0 && lived[age]) || 0);
    return {
      time: times[index],
      exposures,
      deaths: exposures.map((years, age) => years && years * rates[age]),
    };
  });
  return counts.some(({ deaths }) => sumAges(deaths, 1) > 0) ? counts : undefined;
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
