import {
  AGE_COUNT,
  ageVector,
  type AgeVector,
  asNetMigration,
  bySex,
  type BySex,
  DEFAULT_MALE_SHARE,
  emptyState,
  inYears,
  lastKnownYear,
  memoizeFor,
  midYearStep,
  type Migration,
  NO_MIGRATION,
  populationOf,
  SEXES,
  sumAges,
  sumOverSexes,
  totalOf,
  warning,
  type Warning,
  type WithWarnings,
  yearsFromTo,
} from '../core/index.ts';
import { boundsOf } from './age-groups.ts';
import { closingStock } from './exposure.ts';
import { findTable, requireTable } from './find-table.ts';
import { type AgeTable, coveredYears, type ObservedData, type Period, yearsOf } from './observed-data.ts';
import { fertilityYears, observedFertility } from './observed-fertility.ts';
import { mortalityYears, observedMortality } from './observed-mortality.ts';
import { startingPopulation, stockByAge } from './starting-population.ts';

/** Spans two censuses, and is short enough that nobody born between them is yet a mother. */
const MAX_YEARS_APART = 12;
/** From this age on, a gap between two stocks is an error of counting rather than migration. */
const NO_MIGRANTS_AGE = 100;
/** Few places gain or lose so much of their population in a year. */
const LARGE_SHARE = 0.05;
const NOBODY = bySex(() => ageVector());

/** The years with a population by age for both sexes. */
export function stockYears(data: ObservedData): number[] {
  return yearsOf(data, 'POPULATION').filter((year) =>
    SEXES.every((sex) => (findTable(data, 'POPULATION', year, sex)?.ages.length ?? 0) > 1),
  );
}

/** The spans between two stocks by age that are close enough together. */
export function residualPeriods(data: ObservedData): Period[] {
  if (mortalityYears(data).length === 0) return [];
  return stockYears(data).flatMap((toYear, index, years) =>
    toYear - years[index - 1] <= MAX_YEARS_APART ? { fromYear: years[index - 1] + 1, toYear } : [],
  );
}

export function residualYears(data: ObservedData): number[] {
  return coveredYears(residualPeriods(data));
}

/** The net migration that leads from one stock to the next under the dataset's own rates, by DESTATIS. */
export function residualMigration(data: ObservedData, year: number): WithWarnings<Migration> {
  const stocks = stockYears(data);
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
  const openingYear = lastKnownYear(stockYears(data), closingYear - 1);
  const years = yearsFromTo(openingYear + 1, closingYear);
  const [deathYears, birthYears] = [mortalityYears(data), fertilityYears(data)];
  const mortality = (year: number): BySex<AgeVector> =>
    observedMortality(data, lastKnownYear(deathYears, year)).value;
  const births = (year: number): AgeVector =>
    birthYears.length > 0 ? observedFertility(data, lastKnownYear(birthYears, year)).value : NOBODY.FEMALE;

  function carry(
    start: BySex<AgeVector>,
    fertility: (year: number) => AgeVector,
    migration: (year: number) => Migration,
  ): BySex<AgeVector> {
    let state = emptyState();
    for (const sex of SEXES) populationOf(state)[sex].set(start[sex]);
    for (const year of years) {
      state = midYearStep(state, mortality(year - 1), {
        mortality: mortality(year),
        fertility: { rates: fertility(year), maleShare: DEFAULT_MALE_SHARE },
        migration: migration(year),
      });
    }
    return populationOf(state);
  }

  const opening = startingPopulation(data, openingYear, mortality(openingYear)).value;
  const oneEach = asNetMigration(bySex(() => ageVector(() => 1)));
  const leftOfOneEach = carry(
    NOBODY,
    () => NOBODY.FEMALE,
    () => oneEach,
  );

  const stocks = bySex((sex) =>
    closingStock(requireTable(data, 'POPULATION', closingYear, sex), closingYear),
  );
  const counted = bySex((sex) => stockByAge(stocks[sex], mortality(closingYear)[sex]).value);
  const isNewborn = (age: number): boolean => age < years.length;

  /** Each cohort under `endAge` gains the same number in every year, so that the gaps to the stock close. */
  function closeGaps(carried: BySex<AgeVector>, endAge: number): BySex<AgeVector> {
    return bySex((sex) => {
      // Without fertility the children would otherwise pass for migrants of the other ages in their group.
      const expected = carried[sex].map((count, age) =>
        isNewborn(age) && birthYears.length === 0 ? counted[sex][age] : count,
      );
      return gapsTo(stocks[sex], counted[sex], expected, endAge).map((gap, age) =>
        age < NO_MIGRANTS_AGE ? gap / leftOfOneEach[sex][age] : 0,
      );
    });
  }
  const alongCohorts =
    (yearly: (sex: keyof BySex<unknown>, age: number) => number) =>
    (year: number): Migration =>
      asNetMigration(bySex((sex) => ageVector((age) => yearly(sex, age + closingYear - year) || 0)));

  // The mothers come first, because the migrants among them change the number of children born.
  const older = closeGaps(
    carry(opening, births, () => NO_MIGRATION),
    AGE_COUNT,
  );
  const ofOlder = alongCohorts((sex, age) => (isNewborn(age) ? 0 : older[sex][age]));
  if (birthYears.length === 0) return ofOlder;
  const children = closeGaps(carry(opening, births, ofOlder), years.length);
  return alongCohorts((sex, age) => (isNewborn(age) ? children : older)[sex][age]);
});

/** Only a group's total is known, so its gap is shared among its ages under `endAge` by their expected size. */
function gapsTo(stock: AgeTable, counted: AgeVector, expected: AgeVector, endAge: number): AgeVector {
  const gaps = ageVector();
  const bounds = boundsOf(stock).map((bound) => Math.min(bound, AGE_COUNT));
  bounds.slice(1).forEach((end, index) => {
    const [from, last] = [bounds[index], Math.min(end, endAge) - 1];
    const gap = sumAges(counted, from, end - 1) - sumAges(expected, from, end - 1);
    const size = sumAges(expected, from, last);
    for (let age = from; age <= last; age++) {
      gaps[age] = size > 0 ? gap * (expected[age] / size) : counted[age];
    }
  });
  return gaps;
}
