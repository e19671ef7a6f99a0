import { type AgeVector, MAX_AGE } from '../../core/index.ts';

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
