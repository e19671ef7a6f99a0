import { type Indicator, ratio } from '../indicators/indicator.ts';
import { memoizeFor } from '../memoize.ts';
import { invalidInput } from '../user-error.ts';
import { wageBill } from './accounts.ts';
import type { Ledger, PensionModel } from './pension-model.ts';
import { runningSum } from './running-sum.ts';

export type MoneyBasis = 'YEARLY' | 'CUMULATIVE' | 'PRESENT_VALUE' | 'SHARE_OF_WAGE_BILL';

/** Money paid within one year. */
export type MoneyFlow = (ledger: Ledger, year: number) => number;

export function moneyIndicator(model: PensionModel, flow: MoneyFlow, basis?: MoneyBasis | null): Indicator {
  switch (basis ?? 'YEARLY') {
    case 'YEARLY':
      return { unit: 'CURRENCY', valueAt: (projection, year) => flow(model.on(projection), year) };
    case 'SHARE_OF_WAGE_BILL':
      return {
        unit: 'FRACTION',
        valueAt(projection, year) {
          const ledger = model.on(projection);
          return ratio(flow(ledger, year), wageBill(ledger, year));
        },
      };
    case 'CUMULATIVE':
      return summed(model, flow, 0);
    case 'PRESENT_VALUE':
      if (model.input.discountRate != null) return summed(model, flow, model.input.discountRate);
      throw invalidInput(['basis'], 'PRESENT_VALUE needs a pension system with a discountRate.');
  }
}

function summed(model: PensionModel, flow: MoneyFlow, discountRate: number): Indicator {
  const sumFor = memoizeFor<Ledger, void, (toYear: number) => number | null>((ledger) =>
    runningSum(
      ledger.firstYear,
      (year) => flow(ledger, year) / (1 + discountRate) ** (year - ledger.referenceYear),
    ),
  );
  return {
    unit: 'CURRENCY',
    valueAt(projection, year) {
      const ledger = model.on(projection);
      return year < ledger.firstYear ? null : sumFor(ledger)(year);
    },
  };
}
