import { AGE_COUNT, pathValue, sumAges } from '../../core/index.ts';
import { ratio } from '../common/index.ts';
import { MONTHS } from './pension-input.ts';
import type { Ledger } from './pension-model.ts';
import { partOfYearBetween } from './retirement.ts';

/** The age that splits the year's population into working and retired as the birth years' own ages do. */
export function retirementAge(ledger: Ledger, year: number): number {
  return AGE_COUNT - sumAges(ledger.retirement.retired(year));
}

export function wageBill(ledger: Ledger, year: number): number {
  return ledger.wage(year) * ledger.total('contributors', year);
}

export function cost(ledger: Ledger, year: number): number {
  return costPerMonthlyUnit(ledger) * ledger.total('payAsYouGo', year);
}

export function subsidy(ledger: Ledger, year: number): number {
  return subsidyFor(cost(ledger, year), ledger, year);
}

/** The rate that the pensions need, whatever rate is fixed. */
export function contributionRate(ledger: Ledger, year: number): number | null {
  return ratio(unsubsidisedCost(ledger, year), wageBill(ledger, year));
}

/** Null where the system fixes no rate. */
export function fixedRate({ input }: Ledger, year: number): number | null {
  return input.fixedContributionRate ? pathValue(input.fixedContributionRate, year) : null;
}

export function contributions(ledger: Ledger, year: number): number {
  const rate = fixedRate(ledger, year);
  return rate === null ? unsubsidisedCost(ledger, year) : rate * wageBill(ledger, year);
}

export function deficit(ledger: Ledger, year: number): number {
  return unsubsidisedCost(ledger, year) - contributions(ledger, year);
}

/** The mean monthly pension at which the deficit would be zero. */
export function affordablePension(ledger: Ledger, year: number): number | null {
  const income = contributions(ledger, year) + annualSubsidy(ledger, year);
  const shareToPay = 1 - (ledger.input.subsidyRate ?? 0);
  return ratio(income, shareToPay * costPerMonthlyUnit(ledger) * ledger.total('pensioners', year));
}

export function meanPension(ledger: Ledger, year: number): number | null {
  return ratio(ledger.total('payAsYouGo', year), ledger.total('pensioners', year));
}

export function meanTotalPension(ledger: Ledger, year: number): number | null {
  const pensions =
    ledger.total('payAsYouGo', year) + ledger.total('carriedOver', year) + ledger.total('funded', year);
  return ratio(pensions, ledger.total('pensioners', year));
}

export function transitionCost(ledger: Ledger, year: number): number {
  return ledger.input.transition ? costPerMonthlyUnit(ledger) * ledger.total('carriedOver', year) : 0;
}

export function publicCost(ledger: Ledger, year: number): number {
  return cost(ledger, year) + transitionCost(ledger, year);
}

/** Everyone who will draw the funded pension saves for it, employed or not. */
export function fundedCost(ledger: Ledger, year: number): number {
  if (!ledger.input.funded) return 0;
  const people = ledger.projection.population(year);
  let monthly = 0;
  for (let age = 0; age < AGE_COUNT; age++) {
    const plan = ledger.savingPlan(year - age);
    const saving = plan ? partOfYearBetween(age, plan.fromAge, plan.retirementAge) : 0;
    if (saving === 0) continue;
    const payment = ledger.monthlySaving(year - age);
    monthly += saving * ledger.savers.MALE * people.MALE[age] * payment.MALE;
    monthly += saving * ledger.savers.FEMALE * people.FEMALE[age] * payment.FEMALE;
  }
  return MONTHS * monthly;
}

export function totalCost(ledger: Ledger, year: number): number {
  return publicCost(ledger, year) + fundedCost(ledger, year);
}

function unsubsidisedCost(ledger: Ledger, year: number): number {
  const whole = cost(ledger, year);
  return whole - subsidyFor(whole, ledger, year);
}

function subsidyFor(whole: number, ledger: Ledger, year: number): number {
  return Math.min(whole, (ledger.input.subsidyRate ?? 0) * whole + annualSubsidy(ledger, year));
}

function annualSubsidy({ input }: Ledger, year: number): number {
  return input.annualSubsidy ? pathValue(input.annualSubsidy, year) : 0;
}

function costPerMonthlyUnit({ input }: Ledger): number {
  return MONTHS * (1 + (input.adminCostRate ?? 0));
}
