import { type Indicator, ratio, type Unit } from '../common/index.ts';
import { type MoneyFlow, moneyIndicator, type MoneyOptions } from './money-basis.ts';
import {
  affordablePension,
  contributionRate,
  contributions,
  cost,
  deficit,
  fundedCost,
  meanPension,
  meanTotalPension,
  publicCost,
  retirementAge,
  subsidy,
  totalCost,
  transitionCost,
  wageBill,
} from './pension-accounts.ts';
import { MONTHS } from './pension-input.ts';
import type { Ledger, PensionModel } from './pension-model.ts';
import { ofBaseline } from './pension-warnings.ts';

type Figure = (ledger: Ledger, year: number) => number | null;

/** The results that can be summed, discounted and set against the wage bill. */
export const MONEY_FLOWS = {
  WAGE_BILL: wageBill,
  PENSION_COST: cost,
  PENSION_CONTRIBUTIONS: contributions,
  PENSION_SUBSIDY: subsidy,
  PENSION_DEFICIT: deficit,
  TRANSITION_COST: transitionCost,
  PUBLIC_PENSION_COST: publicCost,
  FUNDED_PENSION_COST: fundedCost,
  TOTAL_PENSION_COST: totalCost,
} satisfies Record<string, MoneyFlow>;

export const YEARLY_FIGURES = {
  PENSIONERS: ['PERSONS', (ledger, year) => ledger.total('pensioners', year)],
  CONTRIBUTORS: ['PERSONS', (ledger, year) => ledger.total('contributors', year)],
  RETIREMENT_AGE: ['YEARS', retirementAge],
  CONTRIBUTION_RATE: ['FRACTION', contributionRate],
  MEAN_PENSION: ['CURRENCY', meanPension],
  MEAN_TOTAL_PENSION: ['CURRENCY', meanTotalPension],
  PENSION_LEVEL: ['FRACTION', overWage(meanPension)],
  AFFORDABLE_PENSION: ['CURRENCY', affordablePension],
  AFFORDABLE_PENSION_LEVEL: ['FRACTION', overWage(affordablePension)],
} satisfies Record<string, [Unit, Figure]>;

export type MoneyKind = keyof typeof MONEY_FLOWS;
export type FigureKind = keyof typeof YEARLY_FIGURES;

export function yearlyIndicator(model: PensionModel, kind: FigureKind): Indicator {
  const [unit, figure] = YEARLY_FIGURES[kind];
  return {
    unit,
    warnings: model.warnings,
    valueAt: (projection, year) => figure(model.on(projection), year),
  };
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

/** Both are summed over the reform's years, so that like is taken from like. */
export interface Reform {
  readonly model: PensionModel;
  readonly baseline: PensionModel;
}

export const REFORM_SAVINGS = {
  PENSION_SAVING: (reform, options) => saving(reform, totalCost, options),
  PUBLIC_PENSION_SAVING: (reform, options) => saving(reform, publicCost, options),
  RELATIVE_PENSION_SAVING: relativeSaving,
} satisfies Record<string, (reform: Reform, options: MoneyOptions) => Indicator>;

export type SavingKind = keyof typeof REFORM_SAVINGS;

function saving({ model, baseline }: Reform, cost: MoneyFlow, options: MoneyOptions): Indicator {
  const saved: MoneyFlow = (ledger, year) => cost(baseline.on(ledger.projection), year) - cost(ledger, year);
  const warnings = [...model.warnings, ...baseline.warnings.map(ofBaseline)];
  return { ...moneyIndicator(model, saved, options), warnings };
}

function relativeSaving(reform: Reform, options: MoneyOptions): Indicator {
  const baselineCost: MoneyFlow = ({ projection }, year) => totalCost(reform.baseline.on(projection), year);
  const [part, whole] = [
    saving(reform, totalCost, options),
    moneyIndicator(reform.model, baselineCost, options),
  ];
  return {
    unit: 'FRACTION',
    warnings: part.warnings,
    valueAt(projection, year) {
      const saved = part.valueAt(projection, year);
      return saved === null ? null : ratio(saved, whole.valueAt(projection, year) ?? 0);
    },
  };
}
