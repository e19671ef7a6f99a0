import {
  checkInteger,
  checkLength,
  checkNumber,
  describeYears,
  invalidInput,
  memoize,
  memoizeFor,
  mergeYears,
  overridden,
  pathValue,
  type Range,
  unlessRefused,
  type Warning,
  warning,
  within,
  YEARS,
} from '../../core/index.ts';
import {
  coveredYears,
  dataUpTo,
  middleOf,
  type ObservedData,
  type Period,
  residentsIn,
} from '../../data/index.ts';
import { type Field, type SamplerSetting, USUAL_AGE_IN_YEARS } from '../common/index.ts';
import type { History, PooledForecast } from '../pooled/index.ts';

/** The settings of an automatic model, the same for mortality, fertility and migration. */
export interface AutomaticOptions {
  readonly lastYear?: number;
  readonly excludeYears?: readonly number[];
  readonly quantile?: number;
}

const MEDIAN = 0.5;
/** Further out, a path follows the limits of the model rather than anything that was observed. */
export const QUANTILES: Range = { min: 0.001, max: 0.999 };

/** `displaces` are the fields that would hide the model if they were inherited. */
export function automaticField(displaces: readonly string[]): Field<AutomaticOptions> {
  return {
    choosesModel: true,
    displaces: [...displaces, 'uncertainty'],
    namesYears: () => true,
    check: (options, name) =>
      within([name], () => {
        checkInteger(['lastYear'], options.lastYear, YEARS);
        checkLength(['excludeYears'], options.excludeYears, YEARS.max - YEARS.min);
        options.excludeYears?.forEach((year, index) => checkInteger(['excludeYears', index], year, YEARS));
        checkNumber(['quantile'], options.quantile, QUANTILES);
        return overridden({ quantile: MEDIAN }, { ...options, quantile: options.quantile ?? undefined });
      }),
  };
}

/** The tables that a model may read. */
export interface Past {
  /** Holds nothing later. */
  readonly data: ObservedData;
  /** In order. `year` is the one that a table is filed under. */
  readonly periods: readonly (Period & { readonly year: number })[];
}

/** What a past shows: one history for each series, and whatever else `Pattern` needs to turn a level into rates. */
export interface Findings<Pattern> {
  readonly histories: readonly History[];
  readonly pattern: Pattern;
  readonly warnings: readonly Warning[];
}

export interface AutomaticFit<Pattern = unknown> extends Findings<Pattern> {
  readonly forecast: PooledForecast;
  /** One value for each series on the path that was asked for. Before the forecast starts, they are the history's. */
  readonly valuesIn: (year: number) => readonly number[];
}

/** How one kind of component is forecast. */
export interface Subject<Pattern> {
  readonly name: 'mortality' | 'fertility' | 'migration';
  readonly periods: (data: ObservedData) => ReadonlyMap<number, Period>;
  /** Refuses a dataset that has no such tables at all. Absent if the model can do without. */
  readonly require?: (data: ObservedData) => void;
  readonly read: (past: Past, lastYear: number) => Findings<Pattern>;
  readonly forecast: (histories: readonly History[]) => PooledForecast;
}

/** The pooled model reads twenty years, and periods of five need a little more. */
const YEARS_READ = 25;

function pastOf<Pattern>(
  subject: Subject<Pattern>,
  all: ObservedData,
  lastYear: number,
  excluded: readonly number[] = [],
): Past {
  const data = dataUpTo(all, lastYear);
  const periods = [...subject.periods(data)]
    .map(([year, period]) => ({ year, ...period }))
    .filter(({ fromYear, toYear }) => !excluded.some((year) => year >= fromYear && year <= toYear))
    .sort((a, b) => b.toYear - a.toYear || b.fromYear - a.fromYear);
  // An office's yearly tables of three years each overlap, and would count every year three times.
  const apart: typeof periods = [];
  for (const period of periods) {
    if (period.toYear > periods[0].toYear - YEARS_READ && period.toYear < (apart[0]?.fromYear ?? Infinity))
      apart.unshift(period);
  }
  return { data, periods: apart };
}

/** The function returned remembers a fit for as long as its options exist. */
export function automaticFitter<Pattern>(
  subject: Subject<Pattern>,
): (options: AutomaticOptions, data: ObservedData, baseYear: number) => AutomaticFit<Pattern> {
  const fits = memoizeFor((options: AutomaticOptions, data: ObservedData) =>
    memoize((baseYear: number) => fitAutomatic(subject, options, data, baseYear)),
  );
  return (options, data, baseYear) => fits(options, data)(baseYear);
}

function fitAutomatic<Pattern>(
  subject: Subject<Pattern>,
  { lastYear: given, excludeYears, quantile = MEDIAN }: AutomaticOptions,
  data: ObservedData,
  baseYear: number,
): AutomaticFit<Pattern> {
  const lastYear = given ?? baseYear;
  subject.require?.(data);
  const past = pastOf(subject, data, lastYear, excludeYears);
  if (subject.require && past.periods.length === 0) {
    const known = describeYears(coveredYears(subject.periods(data).values()));
    const isExcluded = subject.periods(past.data).size > 0;
    const message = `The dataset has no ${subject.name} up to ${lastYear}${isExcluded ? ' that is not excluded' : ''}. Its years are: ${known}. A longer period counts only once it has ended. lastYear, by default the base year, may be set later.`;
    throw invalidInput(['automatic', isExcluded ? 'excludeYears' : 'lastYear'], message);
  }
  const reading = within(['automatic'], () => subject.read(past, lastYear));
  const forecast = subject.forecast(reading.histories);
  const paths = reading.histories.map((history) =>
    history.map((one) => ({ year: middleOf(one), value: one.value })),
  );
  return {
    ...reading,
    forecast,
    valuesIn: memoize((year) =>
      year < forecast.startYear
        ? paths.map((path) => pathValue(path, year))
        : forecast.quantile(quantile, year),
    ),
    warnings: [
      ...mergeYears(reading.warnings),
      ...leaningWarnings(subject.name, forecast),
      ...outdatedHistory(subject.name, past, baseYear),
    ],
  };
}

/** The errors that a place's history leads one to expect. Where it has none, the scenario's own `values` stand for it. */
export function expectedErrors<Pattern>(
  subject: Subject<Pattern>,
  { data, baseYear }: Pick<SamplerSetting<unknown>, 'data' | 'baseYear'>,
  values: () => readonly number[],
): PooledForecast {
  const hasHistory = subject.periods(dataUpTo(data, baseYear)).size > 0;
  const own = hasHistory ? unlessRefused(() => fitAutomatic(subject, {}, data, baseYear)) : null;
  return own?.forecast ?? subject.forecast(values().map((value) => onlyValue(value, data, baseYear)));
}

export function onlyValue(value: number, data: ObservedData, year: number): History {
  return [
    {
      fromYear: year,
      toYear: year,
      value,
      chanceVariance: 0,
      residents: residentsIn(data, year) || undefined,
    },
  ];
}

const REASONS: Record<PooledForecast['leansOnPool'][number], string> = {
  SHORT_HISTORY: 'its history is short',
  LONG_PERIODS: 'its history is not given year by year',
  FEW_EVENTS: 'chance moves the figures of so small a place',
};

export function leaningWarnings(subject: string, { leansOnPool: reasons }: PooledForecast): Warning[] {
  if (reasons.length === 0) return [];
  const message = `The forecast of ${subject} leans on what other countries have shown, because ${reasons.map((reason) => REASONS[reason]).join(', and ')}.`;
  return [warning('LEANS_ON_POOL', message, { subject, reasons })];
}

function outdatedHistory(subject: string, { periods }: Past, baseYear: number): Warning[] {
  const year = periods.at(-1)?.toYear ?? baseYear;
  if (year >= baseYear - USUAL_AGE_IN_YEARS) return [];
  const message = `The history of ${subject} that was read ends in ${year}, so its level in the base year ${baseYear} is already a forecast.`;
  return [warning('RATES_OUTDATED', message, { subject, baseYear, year })];
}

/** Intervals were tested around the automatic median alone. */
export function aroundOwnPath(subject: string): Warning {
  const message = `The paths of ${subject} are centred on this scenario's own, and stray as far as automatic forecasts have erred. If its own path is less likely than the automatic one, the intervals hold less often than they say.`;
  return warning('POOLED_AROUND_OWN_PATH', message, { subject });
}

/** For an automatic model's sampler. `isOwnPath` tells whether the spec moves the path in some other way. */
export function offCentre(
  subject: string,
  { quantile = MEDIAN }: AutomaticOptions,
  isOwnPath: boolean,
): Warning[] {
  return isOwnPath || quantile !== MEDIAN ? [aroundOwnPath(subject)] : [];
}
