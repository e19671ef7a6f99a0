import { AGE_COUNT, ageVector } from '../../ages.ts';
import { infantYearsLived } from '../../mortality/infant-years-lived.ts';
import type { Sex } from '../../sex.ts';
import type { ExpTable } from './exp-table.ts';
import type { SexFrame } from './year-frames.ts';

/** What sets the two methods' steps apart, for one sex. */
export interface StepRule {
  readonly sex: Sex;
  readonly table: ExpTable;
  /** The share of infant deaths that fall before the end of the year of birth. */
  readonly earlyInfantDeaths: number;
  /** The part of the year's risk of dying that migrants bear. */
  readonly migrantExposure: number;
}

/** Those of last year's people who are still alive, by their new age. Each call overwrites it. */
export const survivors = ageVector();
const cumulative = ageVector();

/**
 * The inner loop of a simulation: a year's death rates and life expectancy, and everyone aged 1 and
 * over. With h = m/2, the survival of both methods, (1 - q)(1 - q'/2)/(1 - q/2), is (1 - h)/(1 + h'),
 * which takes one division.
 */
export function advanceCohorts(
  rule: StepRule,
  last: SexFrame,
  frame: SexFrame,
  deviation: number,
  arrivals: number,
  departures: number,
): void {
  const { table, migrantExposure } = rule;
  const index = Math.round(deviation / table.step);
  const remainder = deviation - index * table.step;
  const { b } = table;
  const row = table.row(index);
  const { centralHalfRates, arrivalShares, departureShares, halfRates, people } = frame;
  const { halfRates: lastHalfRates, people: lastPeople } = last;
  const [stillAlive, sums] = [survivors, cumulative];
  const sheltered = 1 - migrantExposure;

  const z0 = b[0] * remainder;
  halfRates[0] = Math.min(1, centralHalfRates[0] * row[0] * (1 + z0 * (1 + z0 * (1 / 2 + z0 * (1 / 6)))));
  const lastQ0 = infantProbability(last);
  let restOfAge = (1 - lastQ0) / (1 - rule.earlyInfantDeaths * lastQ0);
  let [total, capped, alive, birthdays] = [0, 0, 1, 0];
  for (let age = 1; age < AGE_COUNT; age++) {
    const z = b[age] * remainder;
    let h = centralHalfRates[age] * row[age] * (1 + z + z * z * (1 / 2 + z * (1 / 6)));
    if (h > 1) h = 1;
    halfRates[age] = h;
    const startOfAge = 1 / (1 + h);
    const survival = restOfAge * startOfAge;
    const weight = sheltered + migrantExposure * survival;
    const survived = survival * lastPeople[age - 1];
    let count = survived + weight * (arrivals * arrivalShares[age] - departures * departureShares[age]);
    if (count < 0) {
      capped -= count / weight;
      count = 0;
    }
    stillAlive[age] = survived;
    people[age] = count;
    sums[age] = total += count;
    alive *= (1 - h) * startOfAge;
    birthdays += alive;
    restOfAge = 1 - lastHalfRates[age];
  }
  const q0 = infantProbability(frame);
  frame.lifeExpectancy = (1 - q0) * (1 + 1 / 2 + birthdays) + q0 * infantYearsLived(q0, rule.sex);
  frame.total = total;
  frame.cappedEmigration = capped;
  frame.young = sums[19];
  frame.under65 = sums[64];
  frame.under67 = sums[66];
}

export function infantProbability({ halfRates }: SexFrame): number {
  return (2 * halfRates[0]) / (1 + halfRates[0]);
}
