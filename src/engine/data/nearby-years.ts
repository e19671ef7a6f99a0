import {
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  describeYears,
  invalidInput,
  lastKnownYear,
  MAX_AGE,
  type Mortality,
  SEXES,
  standardOldAgeMortality,
  type Warning,
  warning,
  type WithWarnings,
} from '../core/index.ts';
import { requireTable } from './find-table.ts';
import type { AgeTable, ObservedData } from './observed-data.ts';
import { mortalityYears, observedMortality } from './observed-mortality.ts';
import { stockYears } from './residual-migration.ts';
import { startingPopulation } from './starting-population.ts';

/** Our choice: further away, unknown migration and changes in mortality move a total by several per cent. */
export const MAX_YEARS_TRACED = 10;

/** Tracing back divides by the chance of surviving, which at the last ages is next to nothing. */
const LEAST_SURVIVAL = 0.3;

/**
 * The same birth years some years later or, if `years` is negative, earlier. Mortality and net migration stay as
 * given. Going forward, so does the number of infants.
 */
export function alongCohorts(
  people: BySex<AgeVector>,
  years: number,
  mortality: Mortality,
  netMigration: BySex<AgeVector> = bySex(() => ageVector()),
): BySex<AgeVector> {
  if (years === 0) return people;
  const next = bySex((sex) => {
    const [counts, qx, net] = [people[sex], mortality[sex], netMigration[sex]];
    const survival = (age: number): number => Math.max(LEAST_SURVIVAL, 1 - (qx[age] + qx[age + 1]) / 2);
    const later = (age: number): number =>
      age === 0 ? counts[0] : counts[age - 1] * survival(age - 1) + net[age];
    const earlier = (age: number): number =>
      age === MAX_AGE ? 0 : (counts[age + 1] - net[age + 1]) / survival(age);
    return ageVector((age) => Math.max(0, (years > 0 ? later : earlier)(age)));
  });
  return alongCohorts(next, years - Math.sign(years), mortality, netMigration);
}

export function populationEstimated(year: number, knownYear: number): Warning {
  const message = `The population of ${year} is not known, so it was estimated by following each birth year from ${knownYear}.`;
  return warning('POPULATION_ESTIMATED', message, { year, knownYear });
}

/** The years of the stocks that have a count at every age. */
export function completeStockYears(data: ObservedData): number[] {
  const isComplete = ({ ages, values }: AgeTable): boolean => ages[0] === 0 && !values.some(Number.isNaN);
  return stockYears(data).filter((year) =>
    SEXES.every((sex) => isComplete(requireTable(data, 'POPULATION', year, sex))),
  );
}

/** A dataset's population by single age: as published, or else estimated from its nearest year. */
export function observedPeople(data: ObservedData, year: number): WithWarnings<BySex<AgeVector>> {
  const years = stockYears(data);
  const [nearest] = years.toSorted((a, b) => Math.abs(a - year) - Math.abs(b - year) || b - a);
  const lifeTables = mortalityYears(data);
  const reach = lifeTables.length > 0 ? MAX_YEARS_TRACED : 0;
  if (!(Math.abs(nearest - year) <= reach)) {
    const near =
      reach > 0 ? `within ${reach} years of ${year}` : `for ${year}, and no mortality to estimate one`;
    throw invalidInput(
      [],
      `The dataset has no population by age ${near}. Its years are: ${describeYears(years)}.`,
    );
  }
  const known = startingPopulation(data, nearest, bySex(standardOldAgeMortality));
  if (nearest === year) return known;
  const mortality = observedMortality(data, lastKnownYear(lifeTables, year)).value;
  return {
    value: alongCohorts(known.value, year - nearest, mortality),
    warnings: [...known.warnings, populationEstimated(year, nearest)],
  };
}
