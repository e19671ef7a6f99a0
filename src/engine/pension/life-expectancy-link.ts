import { periodLifeExpectancy } from '../indicators/vital-rates.ts';
import type { Projection } from '../projection/projection.ts';
import { invalidInput } from '../user-error.ts';
import type { LifeExpectancyLink } from './pension-input.ts';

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
  const expectancy = (year: number): number => valueAt(projection, year) ?? 0;
  const highest: number[] = [];
  return (year) => {
    if (year <= fromYear) return 0;
    while (highest.length <= year - fromYear) {
      highest.push(Math.max(highest.at(-1) ?? 0, expectancy(fromYear + highest.length)));
    }
    return link.share * (highest[year - fromYear] - highest[0]);
  };
}
