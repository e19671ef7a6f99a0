import {
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  type Cell,
  describeCells,
  describeYears,
  fillGaps,
  fitLine,
  type FitWindow,
  invalidInput,
  LAST_FITTED_AGE,
  MAX_AGE,
  memoizeFor,
  type Sex,
  SEXES,
  type Warning,
  warning,
  yearsFromTo,
  yearsInWindow,
} from '../../core/index.ts';
import {
  deathRates,
  fillZeroRates,
  knownAges,
  middleOf,
  mortalityPeriods,
  type ObservedData,
  publishedMortalityYears,
} from '../../data/index.ts';
import { countsOf, fitPooledTrend, isThin, type PooledTrend } from './pooled-trend.ts';

/** The least-squares line of ln q on the year, for each age from 0 to LAST_FITTED_AGE. */
export interface TrendFit {
  /** Those of the tables used. */
  readonly years: readonly number[];
  readonly slopes: BySex<readonly number[]>;
  /** Null where the age has no line of its own, or its mortality never changes. */
  readonly rSquared: BySex<readonly (number | null)[]>;
  readonly filledCells: readonly Cell[];
  /** Set if the deaths are too few for a line at each age, so that the ages were fitted together. */
  readonly pooled?: BySex<PooledTrend>;
  readonly warnings: readonly Warning[];
}

const MIN_TABLES = 2;
const FITTED_AGES = yearsFromTo(0, LAST_FITTED_AGE);

/** Each table stands at the middle of its period, so slopes are per year however far apart they lie. */
export function fitTrend(data: ObservedData, window: FitWindow): TrendFit {
  return fitsOf(window)(data);
}

/** Memoized, because the slopes and the jump-off table both need the fit. */
const fitsOf = memoizeFor<FitWindow, void, (data: ObservedData) => TrendFit>((window) =>
  memoizeFor<ObservedData, void, TrendFit>((data) => fit(data, window)),
);

function fit(data: ObservedData, window: FitWindow): TrendFit {
  const years = yearsInWindow(publishedMortalityYears(data), window);
  if (years.length < MIN_TABLES) {
    const known = describeYears(publishedMortalityYears(data));
    const message = `A trend needs the mortality of at least ${MIN_TABLES} years, but this window has ${years.length}. The dataset's years are: ${known}.`;
    throw invalidInput([], message);
  }
  const times = [...mortalityPeriods(data)].flatMap(([year, period]) =>
    years.includes(year) ? middleOf(period) : [],
  );
  return pooledFit(data, years, times) ?? linesByAge(data, years, times);
}

/** Undefined unless the deaths are few. A line at each age would then follow chance, and the filled zeros. */
function pooledFit(
  data: ObservedData,
  years: readonly number[],
  times: readonly number[],
): TrendFit | undefined {
  const tables = bySex((sex) => years.map((year) => deathRates(data, year, sex)));
  if (!SEXES.some((sex) => isThin(tables[sex]))) return undefined;
  const { MALE, FEMALE } = bySex((sex) => countsOf(tables[sex], times));
  if (!MALE || !FEMALE) return undefined;
  const pooled = { MALE: fitPooledTrend(MALE, 'MALE'), FEMALE: fitPooledTrend(FEMALE, 'FEMALE') };
  const message =
    'There are too few deaths for a line at each age, so the trend is fitted to all deaths by Poisson likelihood, with the slopes pooled over the ages.';
  return {
    years,
    slopes: bySex((sex) => pooled[sex].slopes),
    rSquared: bySex(() => FITTED_AGES.map(() => null)),
    filledCells: [],
    pooled,
    warnings: [warning('TREND_POOLED', message)],
  };
}

function linesByAge(data: ObservedData, years: readonly number[], times: readonly number[]): TrendFit {
  const filledCells: Cell[] = [];
  const lines = bySex((sex) => {
    const tables = years.map((year) => {
      const { logs, filledAges } = logProbabilities(data, year, sex);
      filledCells.push(...filledAges.map((age) => ({ year, sex, age })));
      return logs;
    });
    return FITTED_AGES.map((age) => {
      const known = tables.flatMap((logs, index) => (Number.isFinite(logs[age]) ? index : []));
      // A line through a few of the years would mostly show their noise.
      if (known.length < Math.max(MIN_TABLES, years.length / 2)) return { slope: NaN, rSquared: null };
      return fitLine(
        known.map((index) => times[index]),
        known.map((index) => tables[index][age]),
      );
    });
  });
  const message = `The trend's fit filled cells that are zero or missing: ${describeCells(filledCells)}.`;
  return {
    years,
    slopes: bySex((sex) => atEveryAge(Float64Array.from(lines[sex], ({ slope }) => slope))),
    rSquared: bySex((sex) => lines[sex].map(({ rSquared }) => rSquared)),
    filledCells,
    warnings:
      filledCells.length > 0
        ? [warning('FIT_CELLS_FILLED', message, { cells: describeCells(filledCells) })]
        : [],
  };
}

/** Ages without a line follow their neighbours, and fade out above the last. Without any deaths nothing changes. */
function atEveryAge(slopes: Float64Array): number[] {
  const known = slopes.subarray(0, slopes.findLastIndex((slope) => !Number.isNaN(slope)) + 1);
  return [...slopesToMaxAge(known.length > 0 ? fillGaps(known) : [0]).subarray(0, slopes.length)];
}

/** ln q between the table's first and last known age. Beyond them it takes no part in the fit. */
function logProbabilities(
  data: ObservedData,
  year: number,
  sex: Sex,
): { logs: Float64Array; filledAges: readonly number[] } {
  const { qx, exposures } = deathRates(data, year, sex);
  const { first, last } = knownAges(qx);
  const { rates, filledAges } = fillZeroRates(qx, first, Math.min(LAST_FITTED_AGE, last), exposures);
  return { logs: rates.map(Math.log), filledAges };
}

/** Takes the last known slope linearly to 0 at the highest age. */
export function slopesToMaxAge(slopes: ArrayLike<number>): AgeVector {
  const last = slopes.length - 1;
  return ageVector((age) =>
    age <= last ? slopes[age] : (slopes[last] * (MAX_AGE - age)) / (MAX_AGE - last),
  );
}

/**
 * q(x) exp(beta(x) elapsed). Bomsdorf and Trimborn (1992), "Sterbetafel 2000: Modellrechnungen
 * der Sterbetafel".
 */
export function applyTrend(jumpOff: AgeVector, slopes: AgeVector, elapsed: number): AgeVector {
  const qx = ageVector();
  for (let age = 0; age < MAX_AGE; age++) {
    // A zero stays zero even where the factor overflows.
    if (jumpOff[age] > 0) qx[age] = Math.min(1, jumpOff[age] * Math.exp(slopes[age] * elapsed));
  }
  qx[MAX_AGE] = 1;
  return qx;
}
