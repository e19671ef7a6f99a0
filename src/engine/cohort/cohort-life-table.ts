import { MAX_AGE } from '../ages.ts';
import { AGES, checkInteger } from '../checks.ts';
import { mergeYears } from '../data/cells.ts';
import { publishedMortalityYears } from '../data/death-rates.ts';
import { type LifeTable, lifeTable } from '../mortality/life-table.ts';
import type { Sex } from '../sex.ts';
import { invalidInput, type UserError } from '../user-error.ts';
import type { Warning } from '../warning.ts';
import { describeYears, yearsFromTo } from '../years.ts';
import { birthYears, type CohortBasis, type CohortMortality, cohortMortality } from './cohort-mortality.ts';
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
    `Those born in ${birthYear} need the mortality of ${describeYears([...new Set(years)])} (ages ${describeYears(ages)}), which the dataset lacks. ` +
    `Its years are: ${describeYears(publishedMortalityYears(basis.data))}. ` +
    (lastAge < MAX_AGE - 1 ? `Ask with fromAge: ${lastAge + 1} or more, or import` : 'Import') +
    ' earlier life tables.';
  return invalidInput(['birthYear'], message);
}
