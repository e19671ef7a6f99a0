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

export interface AnnuityTerms {
  /** The exact age at which the value is taken, for someone alive then. It may be fractional. */
  readonly age: number;
  /** The exact age at the first payment; `age` if absent. */
  readonly startAge?: number | null;
  /** Payments stop before this exact age; they last for life if it is absent. */
  readonly endAge?: number | null;
  readonly interestRate: number;
  /** The payments' yearly growth from the first one on. */
  readonly indexation?: number | null;
  /** 12 if absent. */
  readonly paymentsPerYear?: number | null;
}

const MONTHLY = 12;
/** Keeps a term such as 65.1 to 75.1 from gaining a payment at its very end. */
const ROUNDING = 1e-9;

/** The present value of 1 a year, paid in advance in equal instalments while its holder lives. */
export function annuityValue(qx: AgeVector, terms: AnnuityTerms): number {
  const { age, interestRate } = terms;
  const [startAge, frequency] = [terms.startAge ?? age, terms.paymentsPerYear ?? MONTHLY];
  const payments = ((terms.endAge ?? MAX_AGE + 1) - startAge) * frequency - ROUNDING;
  const factor = ((1 + (terms.indexation ?? 0)) / (1 + interestRate)) ** (1 / frequency);
  const survivalTo = survivalCurve(qx, age);
  let [value, worth] = [0, (1 + interestRate) ** (age - startAge) / frequency];
  for (let payment = 0; payment < payments; payment++, worth *= factor) {
    value += worth * survivalTo(startAge + payment / frequency);
  }
  return value;
}

/** The chance that someone alive at one exact age reaches a later one, with deaths even within each year. */
export function survivalCurve(qx: AgeVector, fromAge: number): (toAge: number) => number {
  const first = Math.floor(fromAge);
  const alive = new Float64Array(MAX_AGE + 1);
  alive[first] = 1 / (1 - (fromAge - first) * qx[first]);
  for (let age = first; age < MAX_AGE; age++) alive[age + 1] = alive[age] * (1 - qx[age]);
  return (toAge) => {
    const whole = Math.floor(toAge);
    return whole > MAX_AGE ? 0 : alive[whole] * (1 - (toAge - whole) * qx[whole]);
  };
}

// What can be asked of any life table, period or cohort. An absent age is the table's first, and the
// answer is null for an age that nobody reaches.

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
  checkNumber(['startAge'], terms.startAge, { min: age, max: MAX_AGE });
  checkNumber(['endAge'], terms.endAge, { min: terms.startAge ?? age, max: AGE_COUNT });
  checkNumber(['interestRate'], terms.interestRate, RATES);
  checkNumber(['indexation'], terms.indexation, RATES);
  checkInteger(['paymentsPerYear'], terms.paymentsPerYear, PAYMENTS_PER_YEAR);
  return isReached(table, age) ? annuityValue(fullLength(table), { ...terms, age }) : null;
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
