import {
  type AgeVector,
  type Cell,
  describeCells,
  invalidInput,
  memoize,
  mergeYears,
  rateOfProbability,
  type Sex,
  type Warning,
  warning,
  type WarningCode,
} from '../../core/index.ts';
import {
  deathRates,
  type DeathRates,
  fillZeroRates,
  knownAges,
  type ObservedData,
  observedMortality,
} from '../../data/index.ts';
import type { Surface } from '../common/index.ts';
import type { Counts } from './poisson.ts';

/** A table must reach old age before it can be continued, or closed. */
export const MIN_LAST_AGE = 60;

/** One sex's history, at the ages that all of its years share. */
export interface DeathSurface {
  /** m as observed: zero where nobody died, and NaN where it is missing. */
  readonly rates: Surface;
  /** ln m, with those cells filled. Only a surface with few of them gives a sound result. */
  readonly logRates: () => Surface;
  readonly filled: readonly Cell[];
  /** Null unless every year has them. */
  readonly counts: Counts | null;
  /** The cells that `counts` leaves out. */
  readonly uncounted: readonly Cell[];
  readonly lastIsOpen: boolean;
  readonly warnings: readonly Warning[];
}

export function deathSurface(
  data: ObservedData,
  years: readonly number[],
  sex: Sex,
  maxAge: number,
  { name, fromAge } = { name: 'A Lee-Carter fit', fromAge: 0 },
): DeathSurface {
  const tables = years.map((year) => deathRates(data, year, sex));
  const { lastAge, lastIsOpen } = sharedAges(tables, maxAge);
  const uncovered = tables.findIndex(
    (table) => table.firstAge > fromAge || table.lastAge - Number(table.lastIsOpen) < MIN_LAST_AGE,
  );
  if (uncovered !== -1) {
    const { firstAge, lastAge: ownLast } = tables[uncovered];
    const message = `${name} needs mortality from age ${fromAge} to at least ${Math.max(fromAge, MIN_LAST_AGE)}. The table for ${sex} in ${years[uncovered]} covers ages ${firstAge}-${ownLast}.`;
    throw invalidInput([], message);
  }
  const filledRates = memoize((t: number): AgeVector => {
    const closed = withOldestAges(tables[t], lastAge, () => observedMortality(data, years[t]).value[sex]);
    const { rates } = fillZeroRates(closed, 0, lastAge, tables[t].exposures);
    if (rates[0] > 0) return rates;
    throw invalidInput([], `The table for ${sex} in ${years[t]} has no deaths. Exclude that year.`);
  });
  const surface = <T>(valueAt: (age: number, t: number) => T): T[][] =>
    Array.from({ length: lastAge + 1 }, (_, age) => years.map((_, t) => valueAt(age, t)));
  const cell = (counts: 'deaths' | 'exposures', age: number, t: number): number =>
    tables[t][counts]?.[age] ?? NaN;
  const isCounted = (age: number, t: number): boolean =>
    cell('deaths', age, t) >= 0 && cell('exposures', age, t) > 0;
  const counted = (counts: 'deaths' | 'exposures'): Surface =>
    surface((age, t) => (isCounted(age, t) ? cell(counts, age, t) : 0));
  const cellsWhere = (holds: (age: number, t: number) => boolean): Cell[] =>
    surface((age, t) => (holds(age, t) ? [{ year: years[t], sex, age }] : [])).flat(2);
  const hasCounts = tables.every(({ deaths, exposures }) => deaths && exposures);
  return {
    rates: surface((age, t) => tables[t].rates[age]),
    logRates: () => surface((age, t) => Math.log(filledRates(t)[age])),
    filled: cellsWhere((age, t) => !(tables[t].rates[age] > 0)),
    counts: hasCounts ? { deaths: counted('deaths'), exposures: counted('exposures') } : null,
    uncounted: cellsWhere((age, t) => !isCounted(age, t)),
    lastIsOpen,
    warnings: mergeYears(tables.flatMap(({ warnings }) => warnings)),
  };
}

/** Where a table stops early, its closed life table continues it: holding its last rate would bias the fit. */
function withOldestAges({ rates }: DeathRates, lastAge: number, closed: () => AgeVector): AgeVector {
  const { last } = knownAges(rates);
  return rates.map((rate, age) => (age > last && age <= lastAge ? rateOfProbability(closed()[age]) : rate));
}

/** An open group is fitted like an age only if it is the same group in every year. */
function sharedAges(tables: readonly DeathRates[], maxAge: number): { lastAge: number; lastIsOpen: boolean } {
  const [{ lastAge: openAge }] = tables;
  const isSameGroup = ({ lastAge, lastIsOpen, rates }: DeathRates): boolean =>
    lastIsOpen && lastAge === openAge && !Number.isNaN(rates[lastAge]);
  if (openAge <= maxAge && tables.every(isSameGroup)) return { lastAge: openAge, lastIsOpen: true };
  const closedAges = tables.map(({ lastAge, lastIsOpen }) => (lastIsOpen ? lastAge - 1 : lastAge));
  return { lastAge: Math.min(maxAge, ...closedAges), lastIsOpen: false };
}

export function cellWarning(code: WarningCode, text: string, cells: readonly Cell[]): Warning[] {
  return cells.length === 0
    ? []
    : [warning(code, `${text}: ${describeCells(cells)}.`, { cells: describeCells(cells) })];
}
