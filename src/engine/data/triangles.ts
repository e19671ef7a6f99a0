import { invalidInput, memoizeFor, type Sex } from '../core/index.ts';
import type { ObservedData, TriangleCounts } from './observed-data.ts';

/**
 * The birth-year method of Becker and Zeuner, with migrants at risk for the part of the year of age
 * that they are present. NaN if nobody was at risk. Statistisches Bundesamt (2017),
 * "Kohortensterbetafeln für Deutschland", section 1.3.3.
 */
export function triangleProbability(counts: TriangleCounts): number {
  const { population, deathsBefore, deathsAfter, netMigrationBefore, netMigrationAfter } = counts;
  const deaths = deathsBefore + deathsAfter;
  const atRisk = population + deathsBefore - netMigrationBefore / 4 + netMigrationAfter / 4;
  // Those who arrive and die count in full among the deaths, but only in part among those at risk.
  const present = population + deathsBefore + Math.max(0, netMigrationAfter);
  if (!(Math.min(population, deathsBefore, deathsAfter) >= 0 && deaths <= present)) {
    const cell = `${counts.sex} born in ${counts.birthYear} at age ${counts.age}`;
    const message = `The counts by triangle for ${cell} give ${deaths} deaths among ${present} people. No count of persons may be negative, and no more can die than there are.`;
    throw invalidInput([], message);
  }
  return atRisk > 0 ? Math.min(1, deaths / atRisk) : NaN;
}

const byBirthYear = memoizeFor((data: ObservedData, sex: Sex) => {
  const cohorts = new Map<number, Map<number, number>>();
  for (const counts of data.triangles ?? []) {
    const q = counts.sex === sex ? triangleProbability(counts) : NaN;
    if (Number.isNaN(q)) continue;
    const cohort = cohorts.get(counts.birthYear) ?? new Map<number, number>();
    cohorts.set(counts.birthYear, cohort.set(counts.age, q));
  }
  return cohorts;
});

/** A birth year's q at each age for which the dataset has counts by triangle. */
export function countedMortality(
  data: ObservedData,
  birthYear: number,
  sex: Sex,
): ReadonlyMap<number, number> {
  return byBirthYear(data, sex).get(birthYear) ?? new Map<number, number>();
}
