import {
  AGE_COUNT,
  type AgeVector,
  ageVector,
  checkInteger,
  checkNumber,
  type LifeTable,
  MAX_AGE,
  type Range,
} from '../../core/index.ts';
import { type AnnuityTerms, annuityValue, survivalCurve } from './annuity.ts';

// These serve period and cohort tables alike. An absent age is the table's first, and the answer is
// null for an age that nobody reaches.

type Age = number | null | undefined;

const RATES: Range = { min: -0.5, max: 1 };
const PAYMENTS_PER_YEAR: Range = { min: 1, max: 52 };

export function yearsLeftAt(table: LifeTable, age: Age): number | null {
  const [first] = table.ages;
  checkInteger(['age'], age, { min: first, max: MAX_AGE });
  return table.ex[(age ?? first) - first];
}

export function chanceOfSurviving(table: LifeTable, fromAge: Age, toAge: number): number | null {
  const from = checkedStart(table, 'fromAge', fromAge);
  checkNumber(['toAge'], toAge, { min: from, max: AGE_COUNT });
  return isReached(table, from) ? survivalCurve(fullLength(table), from)(toAge) : null;
}

export function valueOfAnnuity(
  table: LifeTable,
  terms: Omit<AnnuityTerms, 'age'> & { age?: Age },
): number | null {
  const age = checkedStart(table, 'age', terms.age);
  checkAnnuity({ ...terms, age });
  return isReached(table, age) ? annuityValue(fullLength(table), { ...terms, age }) : null;
}

export function checkAnnuity({ age, ...terms }: AnnuityTerms): void {
  checkNumber(['startAge'], terms.startAge, { min: age, max: MAX_AGE });
  checkNumber(['endAge'], terms.endAge, { min: terms.startAge ?? age, max: AGE_COUNT });
  checkNumber(['interestRate'], terms.interestRate, RATES);
  checkNumber(['indexation'], terms.indexation, RATES);
  checkInteger(['paymentsPerYear'], terms.paymentsPerYear, PAYMENTS_PER_YEAR);
}

function checkedStart({ ages: [first] }: LifeTable, field: string, age: Age): number {
  checkNumber([field], age, { min: first, max: MAX_AGE });
  return age ?? first;
}

function isReached({ ages, lx }: LifeTable, age: number): boolean {
  return lx[Math.floor(age) - ages[0]] > 0;
}

function fullLength({ ages, qx }: LifeTable): AgeVector {
  return ageVector((age) => qx[age - ages[0]] ?? 0);
}
