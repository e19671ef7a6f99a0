import { publishedMortalityYears } from '../../data/death-rates.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { memoize, memoizeFor } from '../../memoize.ts';
import { type BySex, bySex, type Sex } from '../../sex.ts';
import { invalidInput } from '../../user-error.ts';
import type { Warning } from '../../warning.ts';
import { describeYears, type FitWindow, yearsInWindow } from '../../years.ts';
import { firstComponent, type LeeCarterTerms, varianceExplained } from '../fit/first-component.ts';
import { shockCorrelation } from '../fit/moments.ts';
import { type Counts, fitPoisson, poissonDeviance } from '../fit/poisson.ts';
import { fitRandomWalk, type RandomWalk } from '../fit/random-walk.ts';
import { cellWarning, deathSurface } from './death-surface.ts';
import type { LeeCarterOptions } from './lee-carter-spec.ts';
import { indexMatchingDeaths, indexMatchingLifeExpectancy } from './match-index.ts';

export interface SexFit extends LeeCarterTerms, RandomWalk {
  /** Of ln m, before k is re-solved. */
  readonly varianceExplained: number;
  /** Null without deaths and exposures. */
  readonly deviance: number | null;
  /** ln m in the last year, with its gaps filled. */
  readonly lastObserved: readonly number[];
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

/** A fit lives as long as the spec's window, which serves as its owner. */
export const fitOnce = memoizeFor((window: FitWindow, data: ObservedData) =>
  memoize((options: LeeCarterOptions | undefined) => fitMortality(data, window, options)),
);

function fitSex(data: ObservedData, years: number[], sex: Sex, options: Required<LeeCarterOptions>): SexFit {
  const surface = deathSurface(data, years, sex, options.maxAge);
  const { logRates: logs, counts, lastIsOpen } = surface;
  const requireCounts = (purpose: string): Counts => {
    if (counts) return counts;
    throw invalidInput([], `${purpose} needs DEATHS and EXPOSURE in every year of the window.`);
  };
  const isPoisson = options.estimator === 'POISSON';
  const leastSquares = firstComponent(logs);
  const terms = isPoisson ? fitPoisson(requireCounts('The estimator POISSON'), leastSquares) : leastSquares;
  const k = {
    NOTHING: () => terms.k,
    DEATHS: () => indexMatchingDeaths(terms, years, requireCounts('Matching DEATHS')),
    LIFE_EXPECTANCY: () =>
      indexMatchingLifeExpectancy(
        terms,
        years,
        logs.map((row) => row.map(Math.exp)),
        sex,
      ),
  }[options.match]();
  // The likelihood takes zeros as they are, so only the other steps read filled rates.
  const readsAllRates = !isPoisson || options.match === 'LIFE_EXPECTANCY';
  const jumpOffYear = options.jumpOff === 'OBSERVED' ? years[years.length - 1] : null;
  const filled = surface.filled.filter(({ year }) => readsAllRates || year === jumpOffYear);
  const uncounted = isPoisson || options.match === 'DEATHS' ? surface.uncounted : [];
  return {
    ...terms,
    k,
    ...fitRandomWalk(years, k),
    varianceExplained: varianceExplained(logs, terms),
    deviance: counts && poissonDeviance(counts, { ...terms, k }),
    lastObserved: logs.map((row) => row[row.length - 1]),
    lastIsOpen,
    filledCells: filled.length,
    warnings: [
      ...surface.warnings,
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
