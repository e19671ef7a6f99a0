import {
  type BySex,
  bySex,
  describeCells,
  describeYears,
  type FitWindow,
  invalidInput,
  memoize,
  memoizeFor,
  type Sex,
  shockCorrelation,
  type Warning,
  warning,
  yearsInWindow,
} from '../../core/index.ts';
import { type ObservedData, publishedMortalityYears } from '../../data/index.ts';
import { firstComponent, type LeeCarterTerms, varianceExplained } from '../common/index.ts';
import { cellWarning, deathSurface, type DeathSurface } from './death-surface.ts';
import { fitThin, hasManyEmptyCells } from './fit-thin.ts';
import {
  indexMatchingDeaths,
  indexMatchingLifeExpectancy,
  lifeExpectancyOfRates,
  type MatchedIndex,
} from './match-index.ts';
import { type Counts, fitPoisson, poissonDeviance } from './poisson.ts';
import { fitRandomWalk, type RandomWalk } from './random-walk.ts';

export interface LeeCarterOptions {
  readonly estimator?: 'SVD' | 'POISSON';
  /** What each year's k is re-solved to reproduce. */
  readonly match?: 'NOTHING' | 'DEATHS' | 'LIFE_EXPECTANCY';
  readonly jumpOff?: 'FITTED' | 'OBSERVED';
  readonly maxAge?: number;
}

export interface SexFit extends LeeCarterTerms, RandomWalk {
  /** Of ln m, before k is re-solved. Null where deaths are too few for logarithms. */
  readonly varianceExplained: number | null;
  /** Null without deaths and exposures. */
  readonly deviance: number | null;
  /** ln m in the last year, with its gaps filled. */
  readonly lastObserved: readonly number[];
  /** At birth in the last year. Null where deaths are too few to compare a fit with it. */
  readonly observedLifeExpectancy: number | null;
  readonly lastIsOpen: boolean;
  /** How many zero or missing rates the model read as filled. */
  readonly filledCells: number;
  readonly warnings: readonly Warning[];
}

export interface MortalityFit extends BySex<SexFit> {
  readonly years: readonly number[];
  /** Of the two sexes' yearly shocks. */
  readonly correlation: number;
}

/** Above 100, observed rates rest on a handful of deaths. */
export const DEFAULT_OPTIONS = {
  estimator: 'SVD',
  match: 'NOTHING',
  jumpOff: 'FITTED',
  maxAge: 100,
} as const satisfies Required<LeeCarterOptions>;

/** A drift and a spread around it. */
const MIN_YEARS = 3;

/** Fits ln m(x, t) = a(x) + b(x) k(t) to each sex, and a random walk with drift to k. */
export function fitMortality(
  data: ObservedData,
  window: FitWindow,
  options: LeeCarterOptions = {},
): MortalityFit {
  const years = yearsInWindow(publishedMortalityYears(data), window);
  if (years.length < MIN_YEARS) {
    const message = `A Lee-Carter fit needs at least ${MIN_YEARS} years of mortality in its window. The dataset's years are: ${describeYears(publishedMortalityYears(data))}.`;
    throw invalidInput([], message);
  }
  const fits = bySex((sex) => fitSex(data, years, sex, { ...DEFAULT_OPTIONS, ...options }));
  return { ...fits, years, correlation: shockCorrelation(fits.MALE.shocks, fits.FEMALE.shocks) };
}

/** `fitMortality`, remembered for as long as the spec's window exists. */
export const fitOnce = memoizeFor((window: FitWindow, data: ObservedData) =>
  memoize((options: LeeCarterOptions | undefined) => fitMortality(data, window, options)),
);

function fitSex(data: ObservedData, years: number[], sex: Sex, options: Required<LeeCarterOptions>): SexFit {
  const surface = deathSurface(data, years, sex, options.maxAge);
  return (
    (hasManyEmptyCells(surface) ? null : fullFit(surface, years, sex, options)) ??
    thinFit(surface, years, sex, options)
  );
}

/** Null if the likelihood has no maximum. */
function fullFit(
  surface: DeathSurface,
  years: number[],
  sex: Sex,
  options: Required<LeeCarterOptions>,
): SexFit | null {
  const { counts, lastIsOpen } = surface;
  const requireCounts = (purpose: string): Counts => {
    if (counts) return counts;
    throw invalidInput([], `${purpose} needs DEATHS and EXPOSURE in every year of the window.`);
  };
  const logs = surface.logRates();
  const isPoisson = options.estimator === 'POISSON';
  const leastSquares = firstComponent(logs);
  const terms = isPoisson ? fitPoisson(requireCounts('The estimator POISSON'), leastSquares) : leastSquares;
  if (!terms) return null;
  // A life table takes zeros as they are, but for the last age, whose rate holds from then on.
  const observed = logs.map((row, age) =>
    row.map((log, t) => (surface.rates[age][t] === 0 && age < logs.length - 1 ? 0 : Math.exp(log))),
  );
  const { k, missed } = {
    NOTHING: (): MatchedIndex => ({ k: terms.k, missed: [] }),
    DEATHS: () => indexMatchingDeaths(terms, years, requireCounts('Matching DEATHS')),
    LIFE_EXPECTANCY: () => indexMatchingLifeExpectancy(terms, years, observed, sex),
  }[options.match]();
  const last = years.length - 1;
  const jumpOffYear = options.jumpOff === 'OBSERVED' ? years[last] : null;
  // The likelihood takes zeros as they are too.
  const filled = surface.filled.filter(({ year }) => !isPoisson || year === jumpOffYear);
  const uncounted = isPoisson || options.match === 'DEATHS' ? surface.uncounted : [];
  return {
    ...terms,
    k,
    ...fitRandomWalk(years, k),
    varianceExplained: varianceExplained(logs, terms),
    deviance: counts && poissonDeviance(counts, { ...terms, k }),
    lastObserved: logs.map((row) => row[last]),
    observedLifeExpectancy: lifeExpectancyOfRates(
      observed.map((row) => row[last]),
      sex,
    ),
    lastIsOpen,
    filledCells: filled.length,
    warnings: [
      ...surface.warnings,
      ...missedMatch(missed, options.match, sex),
      ...cellWarning(
        'RATES_FILLED',
        'For the Lee-Carter model, zero or missing death rates were filled',
        filled,
      ),
      ...cellWarning(
        'CELLS_LEFT_OUT',
        'The Lee-Carter fit leaves out cells without a known exposure',
        uncounted,
      ),
    ],
  };
}

function missedMatch(years: readonly number[], match: string, sex: Sex): Warning[] {
  if (years.length === 0) return [];
  const message = `No value of k reproduces the ${match} of ${sex} in ${describeYears(years)}, so the nearest attainable one is taken.`;
  return [warning('MATCH_NOT_REACHED', message, { match, sex, years })];
}

/** A year's own rates are mostly chance here, so to match or start from a year is to take its level of deaths. */
function thinFit(
  surface: DeathSurface,
  years: number[],
  sex: Sex,
  options: Required<LeeCarterOptions>,
): SexFit {
  const { matchingDeaths, ...fit } = fitThin(surface, years);
  const k = options.match === 'NOTHING' ? fit.k : matchingDeaths;
  const text = `Deaths of ${sex} are too few to tell how each age changes. The Lee-Carter model takes a smooth curve by age, one pace for all ages, and an index freed of chance. Cells without deaths or missing`;
  return {
    ...fit,
    k,
    varianceExplained: null,
    deviance: surface.counts && poissonDeviance(surface.counts, { ...fit, k }),
    lastObserved: fit.a.map((level, age) => level + fit.b[age] * matchingDeaths[years.length - 1]),
    observedLifeExpectancy: null,
    lastIsOpen: surface.lastIsOpen,
    filledCells: 0,
    warnings: [
      ...surface.warnings,
      warning('FEW_DEATHS_POOLED', `${text}: ${describeCells(surface.filled) || 'none'}.`, {
        sex,
        cells: describeCells(surface.filled),
      }),
    ],
  };
}
