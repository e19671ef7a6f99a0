import { invalidInput } from '../../core/errors.ts';
import type { Schedule } from '../../core/rates.ts';
import { mergeYears, type WithWarnings } from '../../core/warnings.ts';
import { lastKnownYear } from '../../core/years.ts';
import { unusableTables } from '../../data/find-table.ts';
import type { ObservedData } from '../../data/observed-data.ts';

const SOURCES = {
  mortality: ['DEATH_PROBABILITY', 'DEATH_RATE', 'DEATHS'],
  fertility: ['FERTILITY_RATE', 'BIRTHS'],
} as const;

export function requireYears(
  data: ObservedData,
  years: readonly number[],
  subject: keyof typeof SOURCES,
): readonly number[] {
  if (years.length > 0) return years;
  const sentences = [
    `The dataset has no ${subject} by age.`,
    ...unusableTables(data, SOURCES[subject]),
    'Import some, or name a component with componentId.',
  ];
  throw invalidInput([], sentences.join(' '));
}

/** Life tables and censuses are often this old when they are the latest. */
const USUAL_AGE_IN_YEARS = 5;

/** A dataset's own rates in each year, the last known year held. `years` must not be empty. */
export function yearByYear<Rates>(
  subject: string,
  years: readonly number[],
  baseYear: number,
  read: (year: number) => WithWarnings<Rates>,
): Schedule<Rates> {
  const first = lastKnownYear(years, baseYear);
  const warnings = mergeYears(years.filter((year) => year >= first).flatMap((year) => read(year).warnings));
  if (first > baseYear + 1) {
    warnings.push({
      code: 'RATES_CARRIED_BACK',
      message: `The dataset's ${subject} starts in ${first}; that year's figures also serve the years before it.`,
    });
  }
  if (first < baseYear - USUAL_AGE_IN_YEARS) {
    warnings.push({
      code: 'RATES_OUTDATED',
      message: `The base year ${baseYear} takes the ${subject} of ${first}, the dataset's latest up to then.`,
    });
  }
  return { at: (year) => read(lastKnownYear(years, year)).value, warnings };
}
