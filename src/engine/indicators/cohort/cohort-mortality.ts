import { type AgeVector, ageVector, MAX_AGE, type Range, type Sex, YEARS } from '../../core/index.ts';
import { countedMortality, type ObservedData } from '../../data/index.ts';
import {
  type Component,
  firstTailAge,
  jumpOffOf,
  logisticTail,
  type MortalitySpec,
} from '../../models/index.ts';
import type { Projection } from '../../population/index.ts';
import { MAX_HORIZON_YEARS } from '../../projection/index.ts';
import {
  type Future,
  leastCertain,
  periodHistory,
  type PeriodTable,
  type RateSource,
} from './period-history.ts';
import { type MemberHistory, pooledHistory } from './pooled-history.ts';

/** What cohorts are followed through: a dataset's history, and then a projection's rates. */
export interface CohortBasis {
  readonly data: ObservedData;
  readonly projection: Future;
  /** The projection's component, which says whether a logistic tail closes the table. */
  readonly mortality?: Component<MortalitySpec>;
  /** Set for a sum of populations, whose histories then stand in for that of `data`. */
  readonly members?: readonly MemberHistory[];
}

export interface CohortMortality {
  /** NaN at the ages for which history is lacking. */
  readonly qx: AgeVector;
  readonly sourceAt: (age: number) => RateSource;
  /** The calendar years that an age's q was read from, with their tables. */
  readonly tablesAt: (age: number) => readonly (readonly [number, PeriodTable])[];
}

export function birthYears({ projection }: CohortBasis): Range {
  return { min: YEARS.min, max: projection.baseYear + MAX_HORIZON_YEARS };
}

/** Follows any birth year of one sex along its diagonal. */
export function cohortMortality(basis: CohortBasis, sex: Sex): (birthYear: number) => CohortMortality {
  const { data, projection, mortality, members } = basis;
  const period = members ? pooledHistory(members, projection, sex) : periodHistory(data, projection, sex);
  const tail =
    mortality?.spec.logisticTail &&
    logisticTail(jumpOffOf(mortality.spec, mortality.data, projection.baseYear).value[sex], sex);

  return (birthYear) => {
    const counted = new Map(
      [...countedMortality(data, birthYear, sex)].filter(([age]) => birthYear + age < projection.baseYear),
    );
    const chained = chainDiagonal((year) => period(year).qx, birthYear, 0);
    for (const [age, q] of counted) if (age < MAX_AGE) chained[age] = q;
    const tablesAt: CohortMortality['tablesAt'] = (age) =>
      counted.has(age) ? [] : yearsSpanned(birthYear, age).map((year) => [year, period(year)]);
    const sourceAt = (age: number): RateSource =>
      leastCertain(['OBSERVED', ...tablesAt(age).map(([, table]) => table.sourceAt(age))]);
    const firstAge = firstTailAge(birthYear);
    if (!tail || Number.isNaN(chained[firstAge - 1])) return { qx: chained, sourceAt, tablesAt };

    /** How far adjustments or a blend have moved a projected year off its own tail. The cohort keeps that. */
    const offTail = (year: number): AgeVector => {
      if (year < projection.baseYear) return ageVector();
      const { qx } = period(year);
      return tail(qx, firstTailAge()).map((q, age) => qx[age] - q);
    };
    const [closed, offsets] = [tail(chained, firstAge), chainDiagonal(offTail, birthYear, firstAge)];
    return {
      qx: closed.map((q, age) =>
        age < firstAge || q === 1 ? q : Math.min(1, Math.max(0, q + offsets[age])),
      ),
      sourceAt: (age) => leastCertain([sourceAt(age), age < firstAge ? 'OBSERVED' : 'EXTRAPOLATED']),
      tablesAt,
    };
  };
}

/** The calendar years in which a birth year dies at `age`. Most infant deaths fall in the year of birth. */
function yearsSpanned(birthYear: number, age: number): readonly number[] {
  return age === 0 ? [birthYear] : [birthYear + age, birthYear + age + 1];
}

/** A birth year's q(x) from `fromAge` on, and zero below: the mean of the years that each age spans. */
function chainDiagonal(
  periodTable: (year: number) => AgeVector,
  birthYear: number,
  fromAge: number,
): AgeVector {
  const qx = ageVector();
  // Each year's table serves two ages, and a forecast chains hundreds of diagonals for every path.
  let earlier: AgeVector | undefined;
  for (let age = fromAge; age < MAX_AGE; age++) {
    earlier ??= periodTable(birthYear + age);
    const later = periodTable(birthYear + age + 1);
    qx[age] = age === 0 ? earlier[0] : earlier[age] / 2 + later[age] / 2;
    earlier = later;
  }
  qx[MAX_AGE] = 1;
  return qx;
}

/** A birth year's q(x) from a projection alone. Years before the base year take the base year's rates. */
export function projectedCohortMortality(
  projection: Pick<Projection, 'baseYear' | 'rates'>,
  birthYear: number,
  sex: Sex,
  fromAge = 0,
): AgeVector {
  const periodTable = (year: number): AgeVector =>
    projection.rates(Math.max(year, projection.baseYear)).mortality[sex];
  return chainDiagonal(periodTable, birthYear, fromAge);
}
