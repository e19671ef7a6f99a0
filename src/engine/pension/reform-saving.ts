import { type Indicator, ratio } from '../indicators/indicator.ts';
import { publicCost, totalCost } from './accounts.ts';
import { type MoneyBasis, type MoneyFlow, moneyIndicator } from './money-basis.ts';
import type { PensionModel } from './pension-model.ts';

/** Both are summed and discounted on the reform's terms, so that like is taken from like. */
export interface Reform {
  readonly model: PensionModel;
  readonly baseline: PensionModel;
}

export const REFORM_SAVINGS = {
  PENSION_SAVING: (reform, basis) => saving(reform, totalCost, basis),
  PUBLIC_PENSION_SAVING: (reform, basis) => saving(reform, publicCost, basis),
  RELATIVE_PENSION_SAVING: relativeSaving,
} satisfies Record<string, (reform: Reform, basis?: MoneyBasis | null) => Indicator>;

export type SavingKind = keyof typeof REFORM_SAVINGS;

function saving({ model, baseline }: Reform, cost: MoneyFlow, basis?: MoneyBasis | null): Indicator {
  const saved: MoneyFlow = (ledger, year) => cost(baseline.on(ledger.projection), year) - cost(ledger, year);
  return moneyIndicator(model, saved, basis);
}

function relativeSaving(reform: Reform, basis?: MoneyBasis | null): Indicator {
  const baselineCost: MoneyFlow = ({ projection }, year) => totalCost(reform.baseline.on(projection), year);
  const [part, whole] = [saving(reform, totalCost, basis), moneyIndicator(reform.model, baselineCost, basis)];
  return {
    unit: 'FRACTION',
    valueAt(projection, year) {
      const saved = part.valueAt(projection, year);
      return saved === null ? null : ratio(saved, whole.valueAt(projection, year) ?? 0);
    },
  };
}
