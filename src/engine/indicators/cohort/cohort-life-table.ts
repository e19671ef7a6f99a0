import {
  AGES,
  checkBounds,
  checkInteger,
  describeYears,
  invalidInput,
  lifeExpectancy,
  type LifeTable,
  lifeTable,
  MAX_AGE,
  mergeYears,
  type Sex,
  UserError,
  type Warning,
  YEARS,
  yearsFromTo,
} from '../../core/index.ts';
import { mortalityYears, publishedMortalityYears } from '../../data/index.ts';
import type { Series } from '../common/index.ts';
import { birthYears, type CohortBasis, cohortMortality, type CohortMortality } from './cohort-mortality.ts';
import type { RateSource } from './period-history.ts';

export interface CohortLifeTable extends LifeTable {
  /** One for each age. */
  readonly sources: readonly RateSource[];
  /** About the dataset's history. Those about the scenario are the projection's. */
  readonly warnings: readonly Warning[];
}

export function cohortLifeTable(
  basis: CohortBasis,
  birthYear: number,
  sex: Sex,
  fromAge = 0,
): CohortLifeTable {
  checkInteger(['birthYear'], birthYear, birthYears(basis));
  checkInteger(['fromAge'], fromAge, AGES);
  const cohort = cohortMortality(basis, sex)(birthYear);
  const ages = yearsFromTo(fromAge, MAX_AGE);
  const lacking = ages.filter((age) => Number.isNaN(cohort.qx[age]));
  if (lacking.length > 0) throw lackingHistory(basis, cohort, birthYear, lacking);
  const tables = ages.flatMap((age) => cohort.tablesAt(age).map(([, table]) => table));
  return {
    ...lifeTable(cohort.qx, sex, fromAge),
    sources: ages.map(cohort.sourceAt),
    warnings: mergeYears([...new Set(tables.flatMap(({ warnings }) => warnings))]),
  };
}

function lackingHistory(
  basis: CohortBasis,
  cohort: CohortMortality,
  birthYear: number,
  ages: readonly number[],
): UserError {
  const years = ages.flatMap((age) =>
    cohort.tablesAt(age).flatMap(([year, { qx }]) => (Number.isNaN(qx[age]) ? year : [])),
  );
  const lastAge = ages[ages.length - 1];
  const message =
    `Those born in ${birthYear} need the mortality of ${describeYears([...new Set(years)])} (ages ${describeYears(ages)}), which ` +
    (basis.members
      ? 'some of the summed datasets lack. '
      : `the dataset lacks. Its years are: ${describeYears(publishedMortalityYears(basis.data))}. `) +
    (lastAge < MAX_AGE - 1 ? `Ask with fromAge: ${lastAge + 1} or more, or import` : 'Import') +
    ' earlier life tables.';
  return invalidInput(['birthYear'], message);
}

export interface CohortSeriesOptions {
  readonly sex: Sex;
  readonly age?: number | null;
  readonly fromBirthYear?: number | null;
  readonly toBirthYear?: number | null;
}

const MAX_BIRTH_YEARS = 600;

/**
 * The years left to someone alive at `age`, over birth years, and null where history is lacking. By
 * default, from the first birth year that has a value to the one that reaches the age in `endYear`.
 */
export function cohortLifeExpectancy(
  basis: CohortBasis,
  endYear: number,
  options: CohortSeriesOptions,
): Series {
  const { sex, fromBirthYear, toBirthYear } = options;
  const age = options.age ?? 0;
  checkInteger(['age'], age, AGES);
  checkBounds(options, ['fromBirthYear', 'toBirthYear'], birthYears(basis));
  const last = toBirthYear ?? Math.max(endYear - age, fromBirthYear ?? YEARS.min);
  const first =
    fromBirthYear ?? Math.min(last, Math.max(earliestYear(basis) - age, last - MAX_BIRTH_YEARS + 1));
  if (last - first >= MAX_BIRTH_YEARS) {
    const message = `The series would have ${last - first + 1} birth years; the limit is ${MAX_BIRTH_YEARS}.`;
    throw new UserError('LIMIT_EXCEEDED', ['fromBirthYear'], message);
  }
  const cohortOf = cohortMortality(basis, sex);
  const years = yearsFromTo(first, last);
  const values = years.map((birthYear) => {
    const { qx } = cohortOf(birthYear);
    const isDefined = qx.every((q, at) => (at < age ? q !== 1 : !Number.isNaN(q)));
    return isDefined ? lifeExpectancy(qx, sex, age) : null;
  });
  const start =
    fromBirthYear == null
      ? Math.max(
          0,
          values.findIndex((value) => value !== null),
        )
      : 0;
  return { unit: 'YEARS', years: years.slice(start), values: values.slice(start) };
}

function earliestYear({ data, projection, members }: CohortBasis): number {
  if (members) return Math.max(...members.map(earliestYear));
  const counted = (data.triangles ?? []).map(({ birthYear, age }) => birthYear + age);
  return [...mortalityYears(data), ...counted].reduce((a, b) => Math.min(a, b), projection.baseYear);
}
