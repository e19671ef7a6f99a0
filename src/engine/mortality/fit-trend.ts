import { type Cell, describeCells } from '../data/cells.ts';
import { deathRates, knownAges, mortalityPeriods, publishedMortalityYears } from '../data/death-rates.ts';
import { fillZeroRates } from '../data/fill-zero-rates.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { middleOf } from '../data/periods.ts';
import { fillGaps } from '../numerics/fill-gaps.ts';
import { fitLine } from '../numerics/fit-line.ts';
import { type BySex, bySex, type Sex } from '../sex.ts';
import { invalidInput } from '../user-error.ts';
import type { Warning } from '../warning.ts';
import { describeYears, type FitWindow, yearsFromTo, yearsInWindow } from '../years.ts';
import { LAST_FITTED_AGE } from './extend-to-max-age.ts';
import { slopesToMaxAge } from './trend.ts';

/** The least-squares line of ln q on the year, for each age from 0 to LAST_FITTED_AGE. */
export interface TrendFit {
  /** Those of the tables used. */
  readonly years: readonly number[];
  readonly slopes: BySex<readonly number[]>;
  /** Null where the age has no line of its own, or its mortality never changes. */
  readonly rSquared: BySex<readonly (number | null)[]>;
  readonly filledCells: readonly Cell[];
  readonly warnings: readonly Warning[];
}

const MIN_TABLES = 2;
const FITTED_AGES = yearsFromTo(0, LAST_FITTED_AGE);

/** Each table stands at the middle of its period, so slopes are per year however far apart they lie. */
export function fitTrend(data: ObservedData, window: FitWindow): TrendFit {
  const years = yearsInWindow(publishedMortalityYears(data), window);
  if (years.length < MIN_TABLES) {
    const known = describeYears(publishedMortalityYears(data));
    const message = `A trend needs the mortality of at least ${MIN_TABLES} years, but this window has ${years.length}. The dataset's years are: ${known}.`;
    throw invalidInput([], message);
  }
  const times = [...mortalityPeriods(data)].flatMap(([year, period]) =>
    years.includes(year) ? middleOf(period) : [],
  );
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
    warnings: filledCells.length > 0 ? [{ code: 'FIT_CELLS_FILLED', message }] : [],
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
