import { boundsOf } from '../../data/age-groups.ts';
import type { AgeTable } from '../../data/observed-data.ts';
import { lengthOf, periodOf } from '../../data/periods.ts';
import { memoize } from '../../memoize.ts';
import { spreadByStandardProfile } from '../../migration/standard-profile.ts';
import { OPEN_AGE } from '../age-reached.ts';
import { closedAtOpenAge, GROUP_LENGTH } from '../cells.ts';
import { isPerPerson } from '../pooled-table.ts';

export function hasSingleAges({ ages }: AgeTable): boolean {
  return ages.length > OPEN_AGE && ages[OPEN_AGE] === OPEN_AGE;
}

/** One year's rates or persons by the age reached in it, up to OPEN_AGE. */
export function bySingleAge(table: AgeTable): Float64Array {
  const isRate = isPerPerson(table.measure);
  const isReady = table.ages.length === GROUP_LENGTH && hasSingleAges(table);
  const values = isReady ? table.values : isRate ? ratesByAge(table) : personsByAge(table);
  if (isRate || table.measure === 'POPULATION') return values;
  const yearly = table.period ? values.map((count) => count / lengthOf(periodOf(table))) : values;
  if (!table.byCompletedAge) return yearly;
  // Half of those who move at an age have another birthday before the year ends.
  return yearly.map((count, age) => count / (age === OPEN_AGE ? 1 : 2) + (yearly[age - 1] ?? 0) / 2);
}

function ratesByAge(table: AgeTable): Float64Array {
  const [rates, bounds] = [new Float64Array(GROUP_LENGTH), boundsOf(table)];
  table.values.forEach((rate, index) => rates.fill(rate, bounds[index], bounds[index + 1]));
  return rates;
}

const openGroupShares = memoize((from: number) => closedAtOpenAge(spreadByStandardProfile(1, from)));

/** Evenly within a closed group: a smooth split would cost too much for thousands of zones' tables. */
function personsByAge(table: AgeTable): Float64Array {
  const [persons, bounds] = [new Float64Array(GROUP_LENGTH), boundsOf(table)];
  table.values.forEach((count, index) => {
    const [from, end] = [bounds[index], bounds[index + 1]];
    if (from >= OPEN_AGE) {
      persons[OPEN_AGE] += count;
    } else if (end === Infinity) {
      const shares = openGroupShares(from);
      for (let age = from; age <= OPEN_AGE; age++) persons[age] += count * shares[age];
    } else {
      for (let age = from; age < end; age++) persons[Math.min(age, OPEN_AGE)] += count / (end - from);
    }
  });
  return persons;
}
