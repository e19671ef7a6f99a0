import { AGES, bySex, checkInteger, MAX_AGE, sumAges, sumOverSexes } from '../../core/index.ts';
import { checkProjectedYear, type Projection } from '../../population/index.ts';

export interface AgeGrouping {
  readonly groupWidth?: number | null;
  readonly openAge?: number | null;
}

export interface AgeGroup {
  readonly fromAge: number;
  readonly toAge: number;
  readonly label: string;
}

export interface Pyramid {
  readonly year: number;
  readonly ages: readonly number[];
  readonly labels: readonly string[];
  readonly male: readonly number[];
  readonly female: readonly number[];
  readonly total: number;
}

const DEFAULT_OPEN_AGE = 100;

/** The last group is open. The one before it is narrower where the width does not divide openAge. */
export function ageGroups(grouping: AgeGrouping): AgeGroup[] {
  const [width, openAge] = [grouping.groupWidth ?? 1, grouping.openAge ?? DEFAULT_OPEN_AGE];
  checkInteger(['groupWidth'], width, { min: 1, max: MAX_AGE });
  checkInteger(['openAge'], openAge, AGES);
  const groups: AgeGroup[] = [];
  for (let fromAge = 0; fromAge < openAge; fromAge += width) {
    const toAge = Math.min(fromAge + width, openAge) - 1;
    groups.push({ fromAge, toAge, label: toAge === fromAge ? `${fromAge}` : `${fromAge}-${toAge}` });
  }
  return [...groups, { fromAge: openAge, toAge: MAX_AGE, label: `${openAge}+` }];
}

export function pyramid(projection: Projection, year: number, grouping: AgeGrouping = {}): Pyramid {
  checkProjectedYear(['year'], year, projection);
  const groups = ageGroups(grouping);
  const people = projection.population(year);
  const counts = bySex((sex) => groups.map(({ fromAge, toAge }) => sumAges(people[sex], fromAge, toAge)));
  return {
    year,
    ages: groups.map(({ fromAge }) => fromAge),
    labels: groups.map(({ label }) => label),
    male: counts.MALE,
    female: counts.FEMALE,
    total: sumOverSexes(null, (sex) => sumAges(people[sex])),
  };
}
