import { describeYears, invalidInput, SEXES } from '../../engine/core/index.ts';
import {
  fertilityYears,
  lastCountedYear,
  type Measure,
  mortalityAloneHint,
  mortalityYears,
  type ObservedData,
  stockYears,
  tablesOf,
  yearsOf,
} from '../../engine/data/index.ts';

interface Part {
  readonly name: string;
  readonly isIn: (data: ObservedData) => boolean;
  readonly toImport: string;
}

/** Migration is not among them, because its automatic model can do without a history. */
const PARTS: readonly Part[] = [
  {
    name: 'a population',
    isIn: (data) => hasBothSexes(data, ['POPULATION']),
    toImport: 'POPULATION by age, for both sexes',
  },
  {
    name: 'mortality',
    isIn: (data) =>
      mortalityYears(data).length > 0 && hasBothSexes(data, ['DEATH_RATE', 'DEATH_PROBABILITY', 'DEATHS']),
    toImport: 'DEATH_RATE, DEATH_PROBABILITY, or DEATHS with their population, by age and for both sexes',
  },
  {
    name: 'fertility',
    isIn: (data) => fertilityYears(data).length > 0,
    toImport: "FERTILITY_RATE or BIRTHS, by the mother's age",
  },
];

/** Names all that a dataset lacks at once, where a projection would stop at the first. */
export function checkProjectable(data: ObservedData, baseYear?: number | null): void {
  const missing = PARTS.filter(({ isIn }) => !isIn(data));
  if (missing.length > 0) {
    const lacks = missing.map(({ name, toImport }) => `It lacks ${name}: import ${toImport}.`);
    const message = `The dataset cannot be projected. ${lacks.join(' ')} An import that is basedOn this dataset adds to it.`;
    throw invalidInput(['datasetId'], [message, ...mortalityAloneHint(data)].join(' '));
  }
  const years = yearsOf(data, 'POPULATION');
  if (baseYear != null && !years.includes(baseYear)) {
    const message = `The dataset has no population in ${baseYear}. Its years are: ${describeYears(years)}.`;
    throw invalidInput(['baseYear'], message);
  }
  if (baseYear == null) checkObserved('baseYear', lastCountedYear(data));
}

/** For the publisher's own projection, which needs all three after the base year. */
export function checkHoldsProjection(data: ObservedData, baseYear: number): void {
  const parts = {
    population: stockYears(data),
    mortality: mortalityYears(data),
    fertility: fertilityYears(data),
  };
  const missing = Object.entries(parts).flatMap(([name, years]) =>
    years.some((year) => year > baseYear) ? [] : name,
  );
  if (missing.length === 0) return;
  const message = `The dataset holds no projection to follow: after ${baseYear} it has no ${missing.join(', no ')} by age. Import the publisher's projected figures too, or leave published out.`;
  throw invalidInput(['published'], message);
}

function hasBothSexes(data: ObservedData, measures: readonly Measure[]): boolean {
  const tables = measures.flatMap((measure) => tablesOf(data, measure));
  return SEXES.every((sex) => tables.some((table) => table.sex === sex));
}

/** Publishers such as the UN put their own projections in the same files. */
export function checkObserved(field: 'baseYear' | 'toYear', lastYear = -Infinity): void {
  if (lastYear <= new Date().getFullYear()) return;
  const message = `The dataset reaches ${lastYear}, so part of it is a projection. Give the last observed year as ${field}.`;
  throw invalidInput([field], message);
}
