import {
  AGE_COUNT,
  clamp,
  describeYears,
  invalidInput,
  lastKnownYear,
  memoize,
  memoizeFor,
  type Migration,
  type Schedule,
  warning,
} from '../core/index.ts';
import { carry, closeGaps } from './close-gaps.ts';
import { requireTable } from './find-table.ts';
import type { ObservedData } from './observed-data.ts';
import { fertilityYears } from './observed-fertility.ts';
import { mortalityYears } from './observed-mortality.ts';
import { MAX_YEARS_APART, passageOf, stockYears } from './residual-migration.ts';
import { observedMaleShare } from './sex-ratio.ts';
import { startingPopulation } from './starting-population.ts';

/**
 * The net migration with which a projection from `baseYear` meets each later stock of the dataset, under its own
 * rates. Each passage starts from the projection's own people, so that no error is carried on. Outside the stocks
 * the nearest year is held.
 */
export const publishedResidual = memoizeFor((data: ObservedData, baseYear: number): Schedule<Migration> => {
  const stocks = stocksFrom(data, baseYear);
  const [first, last] = [stocks[0], stocks[stocks.length - 1]];
  const byYear = new Map<number, Migration>();
  let people;
  for (let index = 1; index < stocks.length; index++) {
    const passage = passageOf(data, stocks[index - 1], stocks[index], (year) =>
      observedMaleShare(data, year),
    );
    people ??= startingPopulation(data, first, passage.mortality(first)).value;
    const migration = memoize(closeGaps(data, people, passage, AGE_COUNT));
    for (const year of passage.years) byYear.set(year, migration(year));
    people = carry(people, passage, migration);
  }
  const message = `Net migration is what leads to the dataset's populations up to ${last} under its own rates, by the method DESTATIS. It also takes up rounding and differences of method, so it is not the publisher's own figure.`;
  return {
    at: (year) => byYear.get(clamp(year, first + 1, last)) as Migration,
    warnings: [warning('PUBLISHED_RESIDUAL', message, { lastYear: last })],
  };
});

/** The years of the stocks to start from and to meet. */
function stocksFrom(data: ObservedData, baseYear: number): number[] {
  const all = stockYears(data);
  const stocks = all.filter((year) => year >= lastKnownYear(all, baseYear));
  if (stocks.length < 2 || stocks[0] > baseYear) {
    const message = `The residual needs a population by age up to ${baseYear} and a later one, but the dataset's are of: ${describeYears(all)}. Import the publisher's projected populations.`;
    throw invalidInput([], message);
  }
  if (mortalityYears(data).length === 0 || fertilityYears(data).length === 0)
    throw invalidInput(
      [],
      "The residual needs the dataset's own mortality and fertility by age. Import them.",
    );
  const isMidYear = (year: number): boolean =>
    requireTable(data, 'POPULATION', year, 'FEMALE').midYear === true;
  stocks.slice(1).forEach((year, index) => {
    const pair = `The populations of ${stocks[index]} and ${year}`;
    if (year - stocks[index] > MAX_YEARS_APART)
      throw invalidInput(
        [],
        `${pair} are more than ${MAX_YEARS_APART} years apart, which is too far for a residual.`,
      );
    if (isMidYear(year) !== isMidYear(stocks[index]))
      throw invalidInput(
        [],
        `${pair} are not for the same day: one is for mid-year. Half a year's growth would pass for migration.`,
      );
  });
  return stocks;
}
