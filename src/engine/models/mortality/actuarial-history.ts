import {
  type BySex,
  bySex,
  describeAges,
  describeYears,
  type FitWindow,
  invalidInput,
  mean,
  type Sex,
  SEXES,
  sum,
  type Warning,
  warning,
  yearsFromTo,
  yearsInWindow,
} from '../../core/index.ts';
import { type ObservedData, publishedMortalityYears } from '../../data/index.ts';
import { cellWarning, deathSurface, type DeathSurface } from './death-surface.ts';
import type { DeathCell } from './fit-products.ts';
import { countsBehind, MAX_EMPTY_SHARE } from './fit-thin.ts';
import type { Counts } from './poisson.ts';

export interface AgeRange {
  readonly fromAge: number;
  readonly toAge: number;
}

/** The part of a dataset that a model is fitted to. */
export interface DeathHistory {
  readonly years: readonly number[];
  readonly ages: readonly number[];
  readonly cells: BySex<readonly DeathCell[]>;
  /** False if the cells' deaths and exposures only stand in, to weight the rates. */
  readonly hasCounts: boolean;
  readonly warnings: readonly Warning[];
}

/** Fewer give no correlation of the shocks worth the name. */
export const MIN_YEARS = 5;
/** Fewer give no curve by age. */
export const MIN_AGES = 10;
/** With so many deaths, chance alone changes them by 2% from year to year, as much as real shocks do. */
const FEW_YEARLY_DEATHS = 5000;

/** The years and ages that are asked for, as far as the dataset has them. `name` is the model's. */
export function historyOf(data: ObservedData, window: FitWindow & AgeRange, name: string): DeathHistory {
  const published = publishedMortalityYears(data);
  const years = yearsInWindow(published, window);
  if (years.length < MIN_YEARS) {
    const message = `${name} needs at least ${MIN_YEARS} years of mortality in its window. The dataset's years are: ${describeYears(published)}.`;
    throw invalidInput([], message);
  }
  const { fromAge, toAge } = window;
  const surfaces = bySex((sex) => deathSurface(data, years, sex, toAge, { name, fromAge }));
  // An open group is no single age, and no single cohort.
  const lastAge = Math.min(
    ...SEXES.map((sex) => surfaces[sex].rates.length - (surfaces[sex].lastIsOpen ? 2 : 1)),
  );
  const ages = yearsFromTo(fromAge, lastAge);
  if (ages.length < MIN_AGES) {
    const message = `${name} needs at least ${MIN_AGES} ages from ${fromAge} on, but the dataset's single ages end at ${lastAge}.`;
    throw invalidInput(['fromAge'], message);
  }
  const hasCounts = SEXES.every((sex) => surfaces[sex].counts);
  const cells = bySex((sex) => {
    const { deaths, exposures } = (hasCounts ? countsBehind : stationaryCounts)(surfaces[sex]);
    const all = ages.flatMap((age) =>
      years.map((year, t) => ({
        age,
        year,
        cohort: year - age,
        deaths: deaths[age][t],
        exposure: exposures[age][t],
      })),
    );
    return all.filter(({ exposure }) => exposure > 0);
  });
  const history = { years, ages, cells, hasCounts };
  for (const sex of SEXES) checkEnoughDeaths(history, sex, name);
  const missing = SEXES.flatMap((sex) =>
    ages.flatMap((age) =>
      years.flatMap((year, t) => (surfaces[sex].rates[age][t] >= 0 ? [] : { year, sex, age })),
    ),
  );
  return {
    ...history,
    warnings: [
      ...SEXES.flatMap((sex) => surfaces[sex].warnings),
      ...cellWarning('CELLS_LEFT_OUT', 'The fit leaves out cells without a known death rate', missing),
      ...chanceWarnings(history),
    ],
  };
}

/** The people of the window's mean life table. They weight each rate about as a real population would. */
function stationaryCounts({ rates }: DeathSurface): Counts {
  let alive = 1;
  const exposures = rates.map((row) => {
    alive *= Math.exp(-(mean(row.filter((rate) => rate >= 0)) || 0));
    return row.map((rate) => (rate >= 0 ? alive : 0));
  });
  return { exposures, deaths: rates.map((row, age) => row.map((rate, t) => rate * exposures[age][t] || 0)) };
}

function checkEnoughDeaths(
  { years, ages, cells }: Omit<DeathHistory, 'warnings'>,
  sex: Sex,
  name: string,
): void {
  const filled = cells[sex].filter(({ deaths }) => deaths > 0);
  const emptyShare = 1 - filled.length / cells[sex].length;
  if (emptyShare > MAX_EMPTY_SHARE) {
    const message = `${name} needs more deaths: for ${sex}, ${Math.round(100 * emptyShare)}% of the ages and years fitted have none, and the limit is ${100 * MAX_EMPTY_SHARE}%. Fit only ages with many deaths, or take leeCarter, which pools the ages of a small population.`;
    throw invalidInput([], message);
  }
  const emptyYears = years.filter((year) => !filled.some((cell) => cell.year === year));
  if (emptyYears.length > 0) {
    const message = `The ages fitted have no deaths of ${sex} in ${describeYears(emptyYears)}. Leave that out with excludeYears.`;
    throw invalidInput([], message);
  }
  const emptyAges = ages.filter((age) => !filled.some((cell) => cell.age === age));
  if (emptyAges.length > 0) {
    const message = `The window has no deaths of ${sex} at ${describeAges(emptyAges)}. Leave that out with fromAge or toAge.`;
    throw invalidInput([], message);
  }
}

function chanceWarnings({ years, cells, hasCounts }: Omit<DeathHistory, 'warnings'>): Warning[] {
  if (!hasCounts) {
    const message =
      "The window does not have deaths and exposures in every year, so the fit weights each death rate by the people of the window's mean life table.";
    return [warning('RATES_WEIGHTED_BY_LIFE_TABLE', message)];
  }
  const fewest = Math.min(...SEXES.map((sex) => sum(cells[sex].map(({ deaths }) => deaths)))) / years.length;
  if (fewest >= FEW_YEARLY_DEATHS) return [];
  const deaths = Math.round(fewest);
  const message = `The fit rests on ${deaths} deaths a year of one sex. It takes the chance in so few for lasting change, so its intervals are too wide.`;
  return [warning('CHANCE_TAKEN_FOR_CHANGE', message, { deaths, limit: FEW_YEARLY_DEATHS })];
}
