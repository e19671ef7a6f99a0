import {
  type AgeVector,
  ageVector,
  firstKnownAge,
  memoize,
  mixVectors,
  type Sex,
  type Warning,
} from '../../core/index.ts';
import {
  coveredYears,
  deathRates,
  knownAges,
  mortalityPeriods,
  neighboursOf,
  type ObservedData,
  publishedMortality,
} from '../../data/index.ts';
import type { Projection } from '../../population/index.ts';

/** From the most certain to the least. */
const RATE_SOURCES = ['OBSERVED', 'INTERPOLATED', 'EXTRAPOLATED', 'PROJECTED'] as const;
export type RateSource = (typeof RATE_SOURCES)[number];

export type Future = Pick<Projection, 'baseYear' | 'rates' | 'warnings' | 'firstKnownAges'>;

export interface PeriodTable {
  /** NaN at the ages for which nothing is known. */
  readonly qx: AgeVector;
  readonly sourceAt: (age: number) => RateSource;
  readonly warnings: readonly Warning[];
}

const LACKING: PeriodTable = { qx: ageVector(() => NaN), sourceAt: () => 'EXTRAPOLATED', warnings: [] };

/** Any calendar year's mortality: the dataset's before the base year, and the scenario's from then on. */
export function periodHistory(data: ObservedData, future: Future, sex: Sex): (year: number) => PeriodTable {
  const { baseYear } = future;
  const published = mortalityPeriods(data);
  const covered = new Set(coveredYears(published.values()));
  // The scenario's base year is the last table, so that history runs into it without a jump.
  const tables = new Map([...published].filter(([year]) => year < baseYear));
  tables.set(baseYear, { fromYear: baseYear, toYear: baseYear });
  const firstYear = Math.min(...[...tables.values()].map(({ fromYear }) => fromYear));
  const firstAssumedAge = firstKnownAge(future, sex);

  const observed = memoize((year: number): PeriodTable => {
    const table = publishedMortality(data, year);
    const { qx } = deathRates(data, year, sex);
    const lastKnownAge = knownAges(qx).last;
    return {
      qx: knownFrom(firstKnownAge(table, sex), table.value[sex]),
      sourceAt: (age) =>
        age > lastKnownAge ? 'EXTRAPOLATED' : Number.isNaN(qx[age]) ? 'INTERPOLATED' : 'OBSERVED',
      warnings: table.warnings,
    };
  });

  function assumed(year: number): PeriodTable {
    const qx = knownFrom(firstAssumedAge, future.rates(year).mortality[sex]);
    const own = published.has(year) ? observed(year) : LACKING;
    return {
      qx,
      sourceAt: (age) => (qx[age] === own.qx[age] ? own.sourceAt(age) : 'PROJECTED'),
      warnings: [],
    };
  }

  function between(year: number): PeriodTable {
    const { before, after, weightOfAfter } = neighboursOf(tables, year);
    const [from, to] = [before, after].map((key) => (key === baseYear ? assumed(key) : observed(key)));
    const own = covered.has(year) ? 'OBSERVED' : 'INTERPOLATED';
    return {
      qx: mixVectors(from.qx, to.qx, weightOfAfter),
      sourceAt: (age) => leastCertain([own, from.sourceAt(age), to.sourceAt(age)]),
      warnings: [...from.warnings, ...to.warnings],
    };
  }

  return memoize((year) => (year >= baseYear ? assumed(year) : year < firstYear ? LACKING : between(year)));
}

export function leastCertain(sources: readonly RateSource[]): RateSource {
  return RATE_SOURCES[Math.max(...sources.map((source) => RATE_SOURCES.indexOf(source)))];
}

function knownFrom(firstAge: number, qx: AgeVector): AgeVector {
  return firstAge === 0 ? qx : qx.map((q, age) => (age < firstAge ? NaN : q));
}
