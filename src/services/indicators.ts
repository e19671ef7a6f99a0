import { chooseIndicator, type IndicatorInput } from '../engine/indicators/choose-indicator.ts';
import type { Indicator } from '../engine/indicators/indicator.ts';
import { within } from '../engine/user-error.ts';
import type { Context } from './context.ts';

/** Errors name their field below `indicator`. */
export function resolveIndicator(_context: Context, input: IndicatorInput): Promise<Indicator> {
  return Promise.resolve(within(['indicator'], () => chooseIndicator(input)));
}
