import { AGES, checkBounds, checkInteger, YEARS } from '../checks.ts';
import { mortalityYears } from '../data/observed-mortality.ts';
import type { Series } from '../indicators/indicator.ts';
import { lifeExpectancy } from '../mortality/life-table.ts';
import type { Sex } from '../sex.ts';
import { UserError } from '../user-error.ts';
import { yearsFromTo } from '../years.ts';
import { birthYears, type CohortBasis, cohortMortality } from './cohort-mortality.ts';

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

function earliestYear({ data, projection }: CohortBasis): number {
  const counted = (data.triangles ?? []).map(({ birthYear, age }) => birthYear + age);
  return [...mortalityYears(data), ...counted].reduce((a, b) => Math.min(a, b), projection.baseYear);
}
