import { type AgeVector, ageVector, invalidInput, MAX_AGE, memoize, pathValue } from '../../core/index.ts';
import type { Projection } from '../../population/index.ts';
import { DEFAULT_RETIREMENT_AGE, periodLifeExpectancy } from '../common/index.ts';
import type { LifeExpectancyLink, PensionInput } from './pension-input.ts';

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

const DEFAULT_LINKED_AGE = 65;

/** The years added to the retirement age: a share of the highest gain in life expectancy so far. */
export function linkedRise(link: LifeExpectancyLink, projection: Projection): (year: number) => number {
  const fromYear = link.fromYear ?? projection.baseYear;
  const age = link.age ?? DEFAULT_LINKED_AGE;
  if (fromYear < projection.baseYear) {
    throw invalidInput(
      ['lifeExpectancyLink', 'fromYear'],
      `fromYear (${fromYear}) must not be before the projection's base year (${projection.baseYear}).`,
    );
  }
  const { valueAt } = periodLifeExpectancy({ age });
  const atStart = valueAt(projection, fromYear);
  if (atStart === null) {
    throw invalidInput(
      ['lifeExpectancyLink', 'age'],
      `There is no life expectancy at age ${age} in ${fromYear}.`,
    );
  }
  const highest = [atStart];
  return (year) => {
    if (year <= fromYear) return 0;
    while (highest.length <= year - fromYear) {
      highest.push(
        Math.max(highest[highest.length - 1], valueAt(projection, fromYear + highest.length) ?? 0),
      );
    }
    return link.share * (highest[year - fromYear] - atStart);
  };
}
