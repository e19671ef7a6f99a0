import { type AgeVector, ageVector, MAX_AGE } from '../ages.ts';
import { DEFAULT_RETIREMENT_AGE } from '../indicators/stocks.ts';
import { memoize } from '../memoize.ts';
import { pathValue } from '../path.ts';
import type { PensionInput } from './pension-input.ts';

export interface Retirement {
  /** Nobody below this whole age is ever retired. */
  readonly lowestAge: number;
  /** The share of each age who are retired on 31 December. */
  readonly retired: (year: number) => AgeVector;
  /** The age at which a birth year retires. */
  readonly ageOf: (birthYear: number) => number;
}

/** `rise` gives the years by which a calendar year's retirement age exceeds the scheduled one. */
export function retirement(input: PensionInput, rise: (year: number) => number): Retirement {
  const byBirthYear = input.retirementAgeByBirthYear;
  const path = byBirthYear ?? input.retirementAge ?? [{ year: 0, value: DEFAULT_RETIREMENT_AGE }];
  const lowestAge = Math.floor(Math.min(...path.map(({ value }) => value)));
  const highestScheduled = Math.max(...path.map(({ value }) => value));
  const ceiling = input.lifeExpectancyLink?.maxRetirementAge ?? MAX_AGE;

  const retiredShare = (year: number, age: number): number => {
    const scheduled = pathValue(path, byBirthYear ? year - age : year);
    const retirementAge = Math.max(scheduled, Math.min(scheduled + rise(year), ceiling));
    return partOfYearBetween(age, retirementAge, Infinity);
  };

  return {
    lowestAge,
    retired: memoize((year) => {
      const allRetired = Math.min(Math.ceil(highestScheduled + rise(year)), MAX_AGE);
      const shares = ageVector().fill(1, allRetired);
      for (let age = lowestAge; age < allRetired; age++) shares[age] = retiredShare(year, age);
      return shares;
    }),
    ageOf: memoize((birthYear) => {
      let retirementAge = lowestAge;
      for (let age = lowestAge; age < MAX_AGE; age++) {
        const working = 1 - retiredShare(birthYear + age, age);
        if (working === 0) break;
        retirementAge += working;
      }
      return retirementAge;
    }),
  };
}

/** How much of the year of age that begins at `age` lies between two exact ages. */
export function partOfYearBetween(age: number, from: number, under: number): number {
  return Math.max(0, Math.min(age + 1, under) - Math.max(age, from));
}

/** Retiring at one age in every year, in place of any schedule or link. */
export function withRetirementAge(input: PensionInput, age: number, year: number): PensionInput {
  const retirementAge = [{ year, value: age }];
  return { ...input, retirementAge, retirementAgeByBirthYear: null, lifeExpectancyLink: null };
}
