import type { Period } from '../../engine/data/index.ts';
import type { StockDate } from '../common/file-input.ts';
import { fold } from '../words/fold.ts';
import { mentions, MONTHS, without, words } from '../words/lexicon.ts';

export type Day = StockDate | 'OTHER_DAY';

export interface Time extends Period {
  /** Set where the label is a date. */
  readonly stockDate?: Day;
  /** The Human Mortality Database's "2011-": the territory before a change. */
  readonly isFormerTerritory?: boolean;
  /** A month or a quarter. */
  readonly isPartOfYear?: boolean;
}

const YEAR = '(?<year>1[6-9]\\d\\d|2[0-2]\\d\\d)';
const MONTH = `(?<![a-z])(?<name>${[...MONTHS.keys()].join('|')})(?![a-z])\\.?`;
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th|er|[.°o])?';
const GAP = `[-, ]{0,2}(?:${words('particle')} )?`;

/** The ways to write a day or a year, each before those that are a part of it. */
const FORMS = [
  `${YEAR}(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)`,
  `(?<day>\\d\\d?)[-/.] ?(?<month>\\d\\d?)[-/.] ?${YEAR}`,
  `${DAY}${GAP}${MONTH}(?:${GAP}${YEAR})?`,
  `${MONTH},? ?${DAY}(?:${GAP}${YEAR})?`,
  `${MONTH}${GAP}${YEAR}`,
  `${YEAR} ?(?:[.m](?<part>0[1-9]|1[0-2])|-?(?<quarter>[qk][1-4]))`,
  `(?<![a-z])(?<quarter>q[1-4])[ -]?${YEAR}`,
  '(?<day>0?1|3[01])\\.(?<month>0?[167]|12)\\.',
  `${YEAR} ?(?:[-/]|${words('to')}|${words('atMost')}) ?(?<end>\\d{4}|\\d\\d)`,
  YEAR,
];
const IN_TEXT = FORMS.map((form) => new RegExp(`(?<!\\d[.,/-]?)(?:${form})(?!\\d)`, 'g'));
const CLOCK = '(?:[ t]\\d\\d?:\\d\\d.*)?';
const ALONE = [...FORMS, `${YEAR}(?<month>\\d\\d)(?<day>\\d\\d)`].map(
  (form) => new RegExp(`^(?:[a-z]+, )?(?:${form})${CLOCK}$`),
);
/** What may follow a year: a decimal zero, a sign of a change, or a flag. */
const AFTER_YEAR = /(?<=^\d{4})(?:[.,]0+)?(?:[-+*]| ?\(?[pre]\)?)?$/;
/** "Since 2011" and "Table 1.1." date nothing. */
const NO_DATE = new RegExp(`${words('since')} \\d{4}|${words('table')}\\.? \\d\\d?(\\.\\d+)+`, 'g');

const DAYS: Partial<Record<string, StockDate>> = {
  '1 1': 'START_OF_YEAR',
  '12 31': 'END_OF_YEAR',
  '6 30': 'MID_YEAR',
  '1 7': 'MID_YEAR',
};
const DAY_WORDS = { START_OF_YEAR: 'startOfYear', END_OF_YEAR: 'endOfYear', MID_YEAR: 'midYear' } as const;
/** The months that give the day of a population. */
const MONTH_DAYS: Partial<Record<number, StockDate>> = {
  1: 'START_OF_YEAR',
  6: 'MID_YEAR',
  7: 'MID_YEAR',
  12: 'END_OF_YEAR',
};
const ANY_MONTH = new RegExp(MONTH, 'g');

type Parts = Partial<Record<'year' | 'end' | 'month' | 'name' | 'day' | 'part' | 'quarter', string>>;

/** A year, a span of years or a date. */
export function parseTime(label: string | number): Time | undefined {
  if (!/\d{4}/.test(String(label))) return undefined;
  const whole = fold(label);
  const text = without(whole, 'yearCode', 'yearColumn').replace(AFTER_YEAR, '');
  const parts = ALONE.map((form) => form.exec(text)?.groups).find(Boolean);
  const time = parts && timeOf(parts);
  return time && /^\d{4}-$/.test(whole) ? { ...time, isFormerTerritory: true } : time;
}

/** In a column of years, a spreadsheet's number format may have made "2,020" of a year, or 43830 of a date. */
export function parseYearCell(label: string | number): Time | undefined {
  const text = fold(label);
  if (/^\d{5}$/.test(text)) {
    const time = parseTime(new Date(Date.UTC(1899, 11, 30 + Number(text))).toISOString().slice(0, 10));
    return time?.stockDate === 'OTHER_DAY' ? undefined : time;
  }
  const { time, stockDate, rest } = datesIn(text);
  const isOnlyDate = time && !/[\p{L}\d]/u.test(without(rest, 'category', 'plain', 'particle'));
  return (
    parseTime(text.replace(/^([12])[.,' ](\d{3})$/, '$1$2')) ??
    (isOnlyDate ? { stockDate, ...time } : undefined)
  );
}

export interface Dates {
  /** Set if the text leaves no doubt about it. */
  readonly time?: Time;
  readonly stockDate?: Day;
  /** The text without them. */
  readonly rest: string;
}

/** The dates within a longer text. */
export function datesIn(folded: string): Dates {
  const found: Parts[] = [];
  let rest = folded.replace(NO_DATE, ' ');
  for (const form of /\d/.test(rest) ? IN_TEXT : [])
    rest = rest.replace(form, (...match) => (found.push(match.at(-1) as Parts), ' '));
  const times = found.flatMap((parts) => timeOf(parts) ?? []);
  const named = Object.entries(DAY_WORDS).flatMap(([day, concept]) =>
    mentions(folded, concept) ? [day as Day] : [],
  );
  const days = [...found.flatMap((parts) => dayOf(parts) ?? []), ...named];
  const months = [...rest.matchAll(ANY_MONTH)].flatMap(([, name]) => MONTH_DAYS[MONTHS.get(name) ?? 0] ?? []);
  const usual = days.filter((day) => day !== 'OTHER_DAY');
  const isUndated = found.some((parts) => !parts.year && dayOf(parts) === 'OTHER_DAY');
  // Other years may follow the date of the figures, as that of a census does, but not come before it.
  const firstYear = Number(/\d{4}/.exec(folded.replace(NO_DATE, ''))?.[0]);
  const dated = times.filter(({ stockDate }) => stockDate && stockDate !== 'OTHER_DAY');
  const isDated =
    dated.some(({ fromYear }) => fromYear === firstYear) || times.every(({ stockDate }) => stockDate);
  return {
    time: only(isDated && dated.length > 0 ? dated : times),
    stockDate: usual.length > 0 ? only(usual) : isUndated ? 'OTHER_DAY' : only(days.length > 0 ? [] : months),
    rest: without(rest, ...Object.values(DAY_WORDS)),
  };
}

/** The value, if all that are defined agree on it. */
export function only<T>(items: readonly (T | undefined)[]): T | undefined {
  const different = new Map(
    items.filter((item) => item !== undefined).map((item) => [JSON.stringify(item), item]),
  );
  return different.size === 1 ? [...different.values()][0] : undefined;
}

function timeOf(parts: Parts): Time | undefined {
  const LONGEST_PERIOD = 30;
  const { year, end = year, day, name, part, quarter } = parts;
  if (!year || !end) return undefined;
  const fromYear = +year;
  // Offices differ in the day of a quarter.
  const month = name && !day ? MONTHS.get(name) : part && Number(part);
  if (month || quarter)
    return {
      fromYear,
      toYear: fromYear,
      stockDate: MONTH_DAYS[month || 0] ?? 'OTHER_DAY',
      isPartOfYear: !name,
    };
  if (day) return dayOf(parts) && { fromYear, toYear: fromYear, stockDate: dayOf(parts) };
  const toYear = end.length === 4 ? +end : fromYear + ((+end - (fromYear % 100) + 100) % 100);
  return toYear >= fromYear && toYear - fromYear <= LONGEST_PERIOD ? { fromYear, toYear } : undefined;
}

/** In digits, day and month may be either way round: the days that matter read the same, or in one way only. */
function dayOf({ day, month, name }: Parts): Day | undefined {
  if (!day) return undefined;
  const both = [+day, name ? (MONTHS.get(name) as number) : Number(month)];
  const [low, high] = [Math.min(...both), Math.max(...both)];
  if (low < 1 || low > 12 || high > 31) return undefined;
  return name && both[0] === 7 ? 'OTHER_DAY' : (DAYS[`${low} ${high}`] ?? 'OTHER_DAY');
}
