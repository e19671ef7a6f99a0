import { type Indicator, ratio, type Unit } from '../indicators/indicator.ts';
import * as accounts from './accounts.ts';
import type { MoneyFlow } from './money-basis.ts';
import { MONTHS } from './pension-input.ts';
import type { Ledger, PensionModel } from './pension-model.ts';

type Figure = (ledger: Ledger, year: number) => number | null;

/** The results that can be summed, discounted and set against the wage bill. */
export const MONEY_FLOWS = {
  WAGE_BILL: accounts.wageBill,
  PENSION_COST: accounts.cost,
  PENSION_CONTRIBUTIONS: accounts.contributions,
  PENSION_SUBSIDY: accounts.subsidy,
  PENSION_DEFICIT: accounts.deficit,
  TRANSITION_COST: accounts.transitionCost,
  PUBLIC_PENSION_COST: accounts.publicCost,
  FUNDED_PENSION_COST: accounts.fundedCost,
  TOTAL_PENSION_COST: accounts.totalCost,
} satisfies Record<string, MoneyFlow>;

export const YEARLY_FIGURES = {
  PENSIONERS: ['PERSONS', (ledger, year) => ledger.total('pensioners', year)],
  CONTRIBUTORS: ['PERSONS', (ledger, year) => ledger.total('contributors', year)],
  RETIREMENT_AGE: ['YEARS', accounts.retirementAge],
  CONTRIBUTION_RATE: ['FRACTION', accounts.contributionRate],
  MEAN_PENSION: ['CURRENCY', accounts.meanPension],
  MEAN_TOTAL_PENSION: ['CURRENCY', accounts.meanTotalPension],
  PENSION_LEVEL: ['FRACTION', overWage(accounts.meanPension)],
  AFFORDABLE_PENSION: ['CURRENCY', accounts.affordablePension],
  AFFORDABLE_PENSION_LEVEL: ['FRACTION', overWage(accounts.affordablePension)],
} satisfies Record<string, [Unit, Figure]>;

export type MoneyKind = keyof typeof MONEY_FLOWS;
export type FigureKind = keyof typeof YEARLY_FIGURES;

export function yearlyIndicator(model: PensionModel, kind: FigureKind): Indicator {
  const [unit, figure] = YEARLY_FIGURES[kind];
  return { unit, valueAt: (projection, year) => figure(model.on(projection), year) };
}

/** True for a result that answers what a fixed rate pays for, where the system fixes none. */
export function lacksFixedRate({ input }: PensionModel, kind: MoneyKind | FigureKind): boolean {
  const needing = ['PENSION_DEFICIT', 'AFFORDABLE_PENSION', 'AFFORDABLE_PENSION_LEVEL'];
  return !input.fixedContributionRate && needing.includes(kind);
}

function overWage(monthlyPension: Figure): Figure {
  return (ledger, year) => {
    const pension = monthlyPension(ledger, year);
    return pension === null ? null : ratio(MONTHS * pension, ledger.wage(year));
  };
}
