import {
  describeYears,
  invalidInput,
  type KnownAges,
  lastKnownYear,
  latestStart,
  mergeYears,
  type Schedule,
  warning,
  type WithWarnings,
} from '../../core/index.ts';
import { mortalityAloneHint, type ObservedData, unusableTables } from '../../data/index.ts';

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
    ...mortalityAloneHint(data),
  ];
  throw invalidInput([], sentences.join(' '));
}

/** For `published`: the years of a measure, which must reach beyond the base year. */
export function requireLaterYears(
  years: readonly number[],
  baseYear: number,
  subject: keyof typeof SOURCES,
): void {
  if (years.some((year) => year > baseYear)) return;
  const message = `The dataset holds no projection of ${subject} after ${baseYear}. Its years are: ${describeYears(years)}. Import the publisher's projected rates.`;
  throw invalidInput(['published'], message);
}

/** Life tables and censuses are often this old when they are the latest. */
export const USUAL_AGE_IN_YEARS = 5;

/** A dataset's own rates in each year, the last known year held. `years` must not be empty. */
export function yearByYear<Rates>(
  subject: string,
  years: readonly number[],
  baseYear: number,
  read: (year: number) => WithWarnings<Rates> & KnownAges,
): Schedule<Rates> {
  const first = lastKnownYear(years, baseYear);
  const tables = years.filter((year) => year >= first).map(read);
  const warnings = mergeYears(tables.flatMap((table) => table.warnings));
  if (first > baseYear + 1) {
    warnings.push(
      warning(
        'RATES_CARRIED_BACK',
        `The dataset's ${subject} starts in ${first}; that year's figures also serve the years before it.`,
        { subject, firstYear: first },
      ),
    );
  }
  if (first < baseYear - USUAL_AGE_IN_YEARS) {
    warnings.push(
      warning(
        'RATES_OUTDATED',
        `The base year ${baseYear} takes the ${subject} of ${first}, the dataset's latest up to then.`,
        { subject, baseYear, year: first },
      ),
    );
  }
  return {
    at: (year) => read(lastKnownYear(years, year)).value,
    firstKnownAges: latestStart(tables),
    warnings,
  };
}
