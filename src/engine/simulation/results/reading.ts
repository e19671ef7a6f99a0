import { canonicalJson, yearsFromTo } from '../../core/index.ts';
import {
  type AgeGrouping,
  ageGroups,
  chooseIndicator,
  DEFAULT_RETIREMENT_AGE,
  DEFAULT_WORKING_AGE,
  type IndicatorInput,
  type IndicatorOptions,
  pyramid,
} from '../../indicators/index.ts';
import {
  checkProjectedYear,
  type Projection,
  type Span,
  subpopulation,
  type SubpopulationChoice,
} from '../../population/index.ts';

/** What is read from every path: an indicator's years, or a pyramid's groups. Plain JSON. */
export type Reading =
  | { readonly indicator: IndicatorInput }
  | { readonly pyramid: AgeGrouping & SubpopulationChoice & { readonly year: number } };

/** Turns a path into a row of numbers. */
export interface Reader {
  readonly columns: number;
  /** How far the path must be run. */
  readonly lastYear: number;
  readonly read: (path: Projection) => readonly (number | null)[];
}

/** Throws if the reading is not valid. */
export function readerOf(reading: Reading, horizon: Span): Reader {
  if ('indicator' in reading) {
    const { isFlow, valueAt } = chooseIndicator(reading.indicator);
    const years = indicatorYears(isFlow, horizon);
    return {
      columns: years.length,
      lastYear: horizon.endYear,
      read: (path) => years.map((year) => valueAt(path, year)),
    };
  }
  const { year, ...grouping } = reading.pyramid;
  checkProjectedYear(['year'], year, horizon);
  return {
    columns: 2 * ageGroups(grouping).length,
    lastYear: year,
    read(path) {
      const { male, female } = pyramid(subpopulation(path, grouping), year, grouping);
      return [...male, ...female];
    },
  };
}

export function indicatorYears(isFlow: boolean | undefined, { baseYear, endYear }: Span): number[] {
  return yearsFromTo(baseYear + (isFlow ? 1 : 0), endYear);
}

/** Of the kinds that runs store, so that spelling out a default still finds the stored result. */
const DEFAULTS: Partial<Record<IndicatorInput['kind'], IndicatorOptions>> = {
  POPULATION: { fromAge: 0 },
  LIFE_EXPECTANCY: { age: 0 },
  OLD_AGE_DEPENDENCY: { workingAge: DEFAULT_WORKING_AGE, retirementAge: DEFAULT_RETIREMENT_AGE },
};

/** The same text for valid readings that differ only in their options' order, nulls or defaults. */
export function readingKey(reading: Reading): string {
  if (!('indicator' in reading)) return canonicalJson(reading);
  const given = Object.entries(reading.indicator).filter(([, value]) => value != null);
  return canonicalJson({ ...DEFAULTS[reading.indicator.kind], ...Object.fromEntries(given) });
}
