import type { Indicator } from '../indicators/indicator.ts';
import { cost } from './accounts.ts';
import { moneyIndicator } from './money-basis.ts';
import type { PensionInput } from './pension-input.ts';
import { pensionModel } from './pension-model.ts';
import { yearlyIndicator } from './system-indicators.ts';

export type { PensionInput };

export type PensionIndicators = Record<
  'pensioners' | 'contributors' | 'cost' | 'cumulativeCost' | 'contributionRate',
  Indicator
>;

/** The main results of a pay-as-you-go system. */
export function payAsYouGo(input: PensionInput): PensionIndicators {
  const model = pensionModel(input);
  return {
    pensioners: yearlyIndicator(model, 'PENSIONERS'),
    contributors: yearlyIndicator(model, 'CONTRIBUTORS'),
    cost: moneyIndicator(model, cost),
    cumulativeCost: moneyIndicator(model, cost, 'CUMULATIVE'),
    contributionRate: yearlyIndicator(model, 'CONTRIBUTION_RATE'),
  };
}
