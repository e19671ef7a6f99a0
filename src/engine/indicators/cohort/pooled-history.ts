import { type AgeVector, memoize, type Sex } from '../../core/index.ts';
import { completeStockYears, type ObservedData, observedPeople } from '../../data/index.ts';
import { pooledMortalityOf, type Projection } from '../../population/index.ts';
import { type Future, leastCertain, periodHistory, type PeriodTable } from './period-history.ts';

/** One of the populations in a sum. */
export interface MemberHistory {
  /** The dataset with its mortality. */
  readonly data: ObservedData;
  /** The dataset with its people. */
  readonly stocks: ObservedData;
  readonly projection: Projection;
}

/** As `periodHistory`, for a sum. Before its base year, it is known as far as every member's history is. */
export function pooledHistory(
  members: readonly MemberHistory[],
  future: Future,
  sex: Sex,
): (year: number) => PeriodTable {
  const assumed = periodHistory({ tables: [] }, future, sex);
  const histories = members.map(({ data, projection }) => periodHistory(data, projection, sex));
  const people = members.map((member) => nearestPeople(member, sex));
  return memoize((year) => {
    if (year >= future.baseYear) return assumed(year);
    const tables = histories.map((history) => history(year));
    return {
      qx: pooledMortalityOf(
        tables.map(({ qx }) => qx),
        people.map((inYear) => inYear(year)),
        sex,
      ),
      sourceAt: (age) => leastCertain(tables.map((table) => table.sourceAt(age))),
      warnings: tables.flatMap(({ warnings }) => warnings),
    };
  });
}

/** The projected people or, before them, those of the nearest complete count. They serve only as weights. */
function nearestPeople({ stocks, projection }: MemberHistory, sex: Sex): (year: number) => AgeVector {
  const { baseYear } = projection;
  const inYear = memoize(
    (year: number) =>
      (year < baseYear ? observedPeople(stocks, year).value : projection.population(year))[sex],
  );
  const known = [...completeStockYears(stocks).filter((year) => year < baseYear), baseYear];
  return (year) =>
    inYear(
      year >= baseYear
        ? year
        : known.reduce((best, other) => (Math.abs(other - year) < Math.abs(best - year) ? other : best)),
    );
}
