import { type Indicator, ratio } from '../indicators/indicator.ts';
import { publicCost, totalCost } from './accounts.ts';
import { type MoneyFlow, moneyIndicator, type MoneyOptions } from './money-basis.ts';
import type { PensionModel } from './pension-model.ts';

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
  return moneyIndicator(model, saved, options);
}

function relativeSaving(reform: Reform, options: MoneyOptions): Indicator {
  const baselineCost: MoneyFlow = ({ projection }, year) => totalCost(reform.baseline.on(projection), year);
  const [part, whole] = [
    saving(reform, totalCost, options),
    moneyIndicator(reform.model, baselineCost, options),
  ];
  return {
    unit: 'FRACTION',
    valueAt(projection, year) {
      const saved = part.valueAt(projection, year);
      return saved === null ? null : ratio(saved, whole.valueAt(projection, year) ?? 0);
    },
  };
}
