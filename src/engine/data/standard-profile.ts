import {
  ageVector,
  type AgeVector,
  bySex,
  curveAt,
  flowsOf,
  lastKnownYear,
  lifeTable,
  type Migration,
  SEXES,
  standardOldAgeMortality,
  sumAges,
  warning,
  type Warning,
} from '../core/index.ts';
import { findTable } from './find-table.ts';
import { type ObservedData, yearsOf } from './observed-data.ts';

/** The fundamental parameters of Rogers and Castro (1981), "Model migration schedules". */
const CHILDREN = { level: 0.02, descent: 0.1 };
const WORKERS = { level: 0.06, descent: 0.1, ascent: 0.4, age: 20 };
const CONSTANT = 0.003;

function modelRate(age: number): number {
  const past = age - WORKERS.age;
  return (
    CHILDREN.level * Math.exp(-CHILDREN.descent * age) +
    WORKERS.level * Math.exp(-WORKERS.descent * past - Math.exp(-WORKERS.ascent * past)) +
    CONSTANT
  );
}

/** How likely people of each age are to move, relative to each other. */
export const STANDARD_MOVE_RATES = ageVector(modelRate);

// The model gives rates. A stationary population turns them into persons, few of whom are very old.
const { personYears } = lifeTable(standardOldAgeMortality('FEMALE'), 'FEMALE');
const MIGRANTS = ageVector((age) => modelRate(age) * personYears[age]);

/** `total` migrants spread over the ages from `fromAge` on. */
export function spreadByStandardProfile(total: number, fromAge = 0): AgeVector {
  const scale = total / sumAges(MIGRANTS, fromAge);
  return ageVector((age) => (age < fromAge ? 0 : MIGRANTS[age] * scale));
}

export const STANDARD_PROFILE_USED: Warning = warning(
  'STANDARD_MIGRATION_PROFILE',
  "The migrants' ages are not known, so they follow the standard profile of Rogers and Castro, which peaks in the early twenties.",
);

const STANDARD_SHARES = bySex(() => spreadByStandardProfile(1 / 2));

/** One arrival and one departure, half of each a woman. */
export const STANDARD_FLOWS: Migration = {
  immigration: STANDARD_SHARES,
  emigration: STANDARD_SHARES,
  isGross: false,
};

/** Our choice. Older cohorts are so small that a few departures would empty them. */
const LAST_MIGRANT_AGE = 89;

/** The same with fewer old migrants, in so far as the dataset's population up to `year` has fewer old people than a stationary one. */
export function standardFlowsOf(data: ObservedData, year: number): Migration {
  const known = lastKnownYear(yearsOf(data, 'POPULATION'), year);
  const people = SEXES.flatMap((sex) => findTable(data, 'POPULATION', known, sex) ?? []);
  if (people.length === 0) return STANDARD_FLOWS;
  const byFirstAge = ageVector();
  for (const { ages, values } of people)
    ages.forEach((age, group) => (byFirstAge[age] += values[group] || 0));
  const shareFrom = (vector: AgeVector, age: number): number => sumAges(vector, age) / sumAges(vector);
  const [{ ages }] = people;
  const weights = ages.map(
    (age) => Math.min(1, shareFrom(byFirstAge, age) / shareFrom(personYears, age)) || 0,
  );
  const migrants = MIGRANTS.map((count, age) =>
    age > LAST_MIGRANT_AGE ? 0 : count * curveAt(ages, weights, age),
  );
  const total = sumAges(migrants);
  if (!(total > 0)) return STANDARD_FLOWS;
  return { ...flowsOf(() => migrants.map((count) => count / (2 * total))), isGross: false };
}
