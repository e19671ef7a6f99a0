import type { Period } from '../../engine/data/index.ts';
import type { StockDate } from '../common/file-input.ts';
import { fold, lookUp, type Vocabulary } from './fold.ts';

export interface Time extends Period {
  /** Set where the label is a date. */
  readonly stockDate?: StockDate | 'OTHER_DAY';
  /** The Human Mortality Database's "2011-": the territory before a change. */
  readonly isFormerTerritory?: boolean;
}

const YEAR = '(1[6-9]\\d\\d|2[0-2]\\d\\d)';
const CLOCK = '(?:[ t]\\d\\d?:\\d\\d.*)?';
const YEAR_ALONE = new RegExp(`^(?:[xy]|year |jahr )?${YEAR}(?:[.,]0+)?([-+*]| ?\\(?[pre]\\)?)?$`);
const PERIOD = new RegExp(`^${YEAR} ?(?:[-/]|to|bis) ?(\\d\\d|\\d{4})$`);
const YEAR_FIRST = new RegExp(`^${YEAR}([-/.]?)(\\d\\d?)\\2(\\d\\d?)${CLOCK}$`);
const YEAR_LAST = new RegExp(`^(\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?${YEAR}${CLOCK}$`);
const MONTH_NAMED = new RegExp(
  `^(?:[a-z]+, )?(?:(\\d\\d?)(?:st|nd|rd|th|er|\\.)?[- ]?([a-z]{3,9})\\.?|([a-z]{3,9})\\.? (\\d\\d?)(?:st|nd|rd|th)?),?[- ]?${YEAR}${CLOCK}$`,
);
const IN_TEXT = new RegExp(
  `(?<![\\d.,/-])(?:\\d\\d?[./]\\d\\d?[./]${YEAR}|${YEAR}(?:-\\d\\d-\\d\\d| ?[-/] ?(?:\\d{4}|\\d\\d))?)(?!\\d)`,
  'g',
);
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'ma[iyj]', 'jun', 'jul', 'aug', 'sep', 'o[ck]t', 'nov', 'de[cz]'];

export const STOCK_DATES: Vocabulary<StockDate> = [
  [
    'START_OF_YEAR',
    /\b0?1(st|er|\.)? ?(of )?jan|\bjan(uary)?[.,]? ?0?1(st)?\b|\b0?1\.0?1\.|jahres(anfang|beginn)|(start|beginning) of (the )?year/,
  ],
  [
    'END_OF_YEAR',
    /\b31(st|\.)? ?(of )?de[cz]|\bdec(ember)?[.,]? ?31(st)?|\b31\.12\.|jahresende|end of (the )?year|year.end/,
  ],
  [
    'MID_YEAR',
    /\bmid.?(year|\d{4})|\b0?1(st|\.)? ?jul|\bjuly?[.,]? ?0?1(st)?\b|\b30(th|\.)? ?jun|\bjune?[.,]? ?30(th)?\b|jahres(mitte|durchschnitt)|(average|mean) population|(durchschnittliche|mittlere) .*bev|medelfolk/,
  ],
];

/** A year, a span of years or a date. */
export function parseTime(label: string | number): Time | undefined {
  const text = fold(label);
  let match: RegExpExecArray | null;
  if ((match = YEAR_ALONE.exec(text))) {
    return { fromYear: +match[1], toYear: +match[1], isFormerTerritory: match[2] === '-' };
  }
  if ((match = PERIOD.exec(text))) return period(+match[1], match[2]);
  if ((match = YEAR_FIRST.exec(text))) return date(+match[1], +match[3], +match[4]);
  if ((match = YEAR_LAST.exec(text))) return date(+match[3], +match[2], +match[1]);
  if ((match = MONTH_NAMED.exec(text))) {
    const name = match[2] ?? match[3];
    const month = MONTHS.findIndex((start) => new RegExp(`^${start}`).test(name)) + 1;
    return date(+match[5], month, +(match[1] ?? match[4]));
  }
  return undefined;
}

/** In a column of years, a spreadsheet's number format may have made "2,020" of a year, or 43830 of a date. */
export function parseYearCell(label: string | number): Time | undefined {
  const text = fold(label);
  if (!/^\d{5}$/.test(text)) return parseTime(text.replace(/^([12])[.,'’ ](\d{3})$/, '$1$2'));
  const time = parseTime(new Date(Date.UTC(1899, 11, 30 + Number(text))).toISOString().slice(0, 10));
  return time?.stockDate === 'OTHER_DAY' ? undefined : time;
}

/** The years, spans and dates within a longer text. */
export function timesIn(folded: string): Time[] {
  return (folded.match(IN_TEXT) ?? []).flatMap((text) => parseTime(text) ?? []);
}

export function stockDateIn(folded: string): StockDate | undefined {
  return lookUp(STOCK_DATES, folded);
}

function period(fromYear: number, end: string): Time | undefined {
  const LONGEST = 30;
  const toYear = end.length === 4 ? +end : fromYear + ((+end - (fromYear % 100) + 100) % 100);
  return toYear >= fromYear && toYear - fromYear <= LONGEST ? { fromYear, toYear } : undefined;
}

/** Day and month may be either way round: the days that matter read the same, or in one way only. */
function date(year: number, month: number, day: number): Time | undefined {
  const [low, high] = [Math.min(month, day), Math.max(month, day)];
  if (low < 1 || low > 12 || high > 31) return undefined;
  const days: Partial<Record<string, StockDate>> = {
    '1 1': 'START_OF_YEAR',
    '12 31': 'END_OF_YEAR',
    '6 30': 'MID_YEAR',
    '1 7': 'MID_YEAR',
  };
  return { fromYear: year, toYear: year, stockDate: days[`${low} ${high}`] ?? 'OTHER_DAY' };
}
