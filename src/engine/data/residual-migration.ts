import {
  DEFAULT_MALE_SHARE,
  type Fertility,
  inYears,
  lastKnownYear,
  memoize,
  memoizeFor,
  type Migration,
  SEXES,
  standardOldAgeMortality,
  sumOverSexes,
  totalOf,
  unlessRefused,
  warning,
  type Warning,
  type WithWarnings,
  yearsFromTo,
} from '../core/index.ts';
import { closeGaps, type Passage } from './close-gaps.ts';
import { findTable, requireTable } from './find-table.ts';
import { coveredYears, type ObservedData, type Period, yearsOf } from './observed-data.ts';
import { fertilityYears, observedFertility } from './observed-fertility.ts';
import { mortalityYears, observedMortality } from './observed-mortality.ts';
import { startingPopulation, stockByAge } from './starting-population.ts';

/** Spans two censuses, and is short enough that nobody born between them is yet a mother. */
export const MAX_YEARS_APART = 12;
/** From this age on, a gap between two stocks is an error of counting rather than migration. */
const NO_MIGRANTS_AGE = 100;
/** Few places gain or lose so much of their population in a year. */
const LARGE_SHARE = 0.05;

/** The years with a population by age for both sexes. */
export const stockYears = memoizeFor<ObservedData, void, readonly number[]>((data) =>
  yearsOf(data, 'POPULATION').filter((year) =>
    SEXES.every((sex) => (findTable(data, 'POPULATION', year, sex)?.ages.length ?? 0) > 1),
  ),
);

/** One old stock with missing ages must not block the whole history, so a residual passes over it. */
const completeYears = memoizeFor<ObservedData, void, readonly number[]>((data) =>
  stockYears(data).filter((year) =>
    SEXES.every((sex) => {
      const table = requireTable(data, 'POPULATION', year, sex);
      return (
        !table.values.some(Number.isNaN) ||
        unlessRefused(() => stockByAge(table, standardOldAgeMortality(sex)))
      );
    }),
  ),
);

/** The spans between two stocks by age that are close enough together. */
export function residualPeriods(data: ObservedData): Period[] {
  if (mortalityYears(data).length === 0) return [];
  return completeYears(data).flatMap((toYear, index, years) =>
    toYear - years[index - 1] <= MAX_YEARS_APART ? { fromYear: years[index - 1] + 1, toYear } : [],
  );
}

export function residualYears(data: ObservedData): number[] {
  return coveredYears(residualPeriods(data));
}

/** The net migration that leads from one stock to the next under the dataset's own rates, by DESTATIS. */
export function residualMigration(data: ObservedData, year: number): WithWarnings<Migration> {
  const stocks = completeYears(data);
  const closingYear = stocks.find((stockYear) => stockYear >= year) ?? year;
  const warnings: Warning[] = [
    warning(
      'RESIDUAL_MIGRATION',
      'The dataset has no migration, so net migration is the change between its stocks that births and deaths do not explain. That includes any errors and census corrections.',
    ),
  ];
  if (fertilityYears(data).length === 0) {
    const message =
      'The dataset has no fertility, so the residual leaves out children born between two stocks.';
    warnings.push(warning('RESIDUAL_WITHOUT_BIRTHS', message));
  }
  const value = residualUpTo(data, closingYear)(year);
  const people = sumOverSexes(null, (sex) =>
    requireTable(data, 'POPULATION', closingYear, sex).values.reduce((sum, count) => sum + (count || 0), 0),
  );
  if (Math.abs(totalOf(value.immigration) - totalOf(value.emigration)) > LARGE_SHARE * people) {
    const message = `The residual exceeds ${100 * LARGE_SHARE}% of the population, which suggests a change of territory or of counting rather than migration. excludeYears keeps it out of a profile.`;
    warnings.push(warning('RESIDUAL_LARGE', message, { share: LARGE_SHARE }));
  }
  return { value, warnings: warnings.map((one) => inYears([year], one)) };
}

const residualUpTo = memoizeFor((data: ObservedData, closingYear: number): ((year: number) => Migration) => {
  const openingYear = lastKnownYear(completeYears(data), closingYear - 1);
  const passage = passageOf(data, openingYear, closingYear, () => DEFAULT_MALE_SHARE);
  const opening = startingPopulation(data, openingYear, passage.mortality(openingYear)).value;
  return closeGaps(data, opening, passage, NO_MIGRANTS_AGE);
});

/** The years between two stocks under the dataset's own rates, the last known ones held. */
export function passageOf(
  data: ObservedData,
  openingYear: number,
  closingYear: number,
  maleShare: (year: number) => number,
): Passage {
  const [deathYears, birthYears] = [mortalityYears(data), fertilityYears(data)];
  const fertility = (year: number): Fertility => ({
    rates: observedFertility(data, lastKnownYear(birthYears, year)).value,
    maleShare: maleShare(year),
  });
  return {
    years: yearsFromTo(openingYear + 1, closingYear),
    mortality: memoize((year) => observedMortality(data, lastKnownYear(deathYears, year)).value),
    ...(birthYears.length > 0 && { fertility: memoize(fertility) }),
  };
}
