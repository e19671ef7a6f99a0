import { checkInteger, describeYears, invalidInput, YEARS } from '../../core/index.ts';
import { dataUpTo, type ObservedData, type Period, stockYears } from '../../data/index.ts';
import { type Observable, subjectOf } from './outcomes.ts';

/** The years that are forecast from one origin, and the periods that their figures cover. */
export interface Origin {
  readonly origin: number;
  readonly outcomes: readonly (Period & { readonly year: number })[];
}

interface Years {
  readonly origins?: readonly number[] | null;
  readonly horizon: number;
  readonly toYear?: number | null;
}

/** The given origins or else the default ones, rising. Each has an outcome. */
export function originsOf(
  data: ObservedData,
  subject: Observable,
  { origins, horizon, toYear }: Years,
): Origin[] {
  const published = [...subject.periods(data)]
    .map(([year, period]) => ({ year, ...period }))
    .filter(({ year }) => year <= (toYear ?? year))
    .sort((a, b) => a.year - b.year);
  const known = `The dataset's years of ${subject.name}${toYear == null ? '' : ` up to ${toYear}`} are: ${describeYears(published.map(({ year }) => year))}.`;
  const from = (origin: number): Origin => {
    // A table that shares years with one that the models see is no test of them.
    const seen = Math.max(...[...subject.periods(dataUpTo(data, origin)).values()].map((one) => one.toYear));
    const outcomes = published.filter(
      ({ year, fromYear }) => fromYear > seen && year > origin && year <= origin + horizon,
    );
    return { origin, outcomes };
  };
  if (origins == null) {
    const ends = subject.alone ? published.map((period) => period.toYear) : stockYears(data);
    const first = subject.alone ? published[0]?.fromYear : Math.max(ends[0], firstProjectableYear(data));
    const chosen = spacedOrigins(ends, first, published.at(-1)?.toYear ?? first)
      .map(from)
      .filter(({ outcomes }) => outcomes.length > 0);
    if (chosen.length > 0) return chosen;
    const needs = subject.alone ? 'earlier figures' : 'a population by age';
    throw invalidInput(
      ['origins'],
      `A back-test needs a year with ${needs} to start from, and outcomes in the ${horizon} years after it. ${known}`,
    );
  }
  const given = origins.map((origin, index) => {
    checkInteger(['origins', index], origin, YEARS);
    const one = from(origin);
    if (one.outcomes.length > 0) return one;
    throw invalidInput(
      ['origins', index],
      `There is no outcome in the ${horizon} years after ${origin}. ${known}`,
    );
  });
  return given.sort((a, b) => a.origin - b.origin);
}

/** From when it has all the rates that it has at all. */
function firstProjectableYear(data: ObservedData): number {
  const kinds = ['LIFE_EXPECTANCY', 'TOTAL_FERTILITY_RATE', 'NET_MIGRATION'] as const;
  const firstYears = kinds.map((kind) =>
    Math.min(...[...subjectOf(kind).periods(data).values()].map(({ toYear }) => toYear)),
  );
  return Math.max(...firstYears.filter(Number.isFinite));
}

const USUAL = { origins: 8, step: 5, historyYears: 20 };

/** The latest of the sorted years, five apart and after twenty of history. A short history gets less of both. */
function spacedOrigins(years: readonly number[], first: number, last: number): number[] {
  const earliest = first + Math.min(USUAL.historyYears, Math.floor((last - first) / 2));
  const step = Math.max(1, Math.min(USUAL.step, Math.floor((last - earliest) / USUAL.step)));
  const origins: number[] = [];
  for (const year of years.toReversed())
    if (year >= earliest && year <= (origins[0] ?? last) - step && origins.length < USUAL.origins)
      origins.unshift(year);
  return origins.length > 0 ? origins : years.filter((year) => year < last).slice(-1);
}
