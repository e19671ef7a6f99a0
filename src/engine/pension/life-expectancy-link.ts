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
