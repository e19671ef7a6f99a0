import type { MoneyOptions } from '../pension/money-basis.ts';
import type { PensionInput } from '../pension/pension-input.ts';
import type { Career } from '../pension/person.ts';
import type { Sex } from '../sex.ts';
import type { Indicator } from './indicator.ts';

export interface IndicatorOptions extends MoneyOptions {
  readonly sex?: Sex | null;
  readonly age?: number | null;
  readonly fromAge?: number | null;
  readonly toAge?: number | null;
  readonly workingAge?: number | null;
  readonly retirementAge?: number | null;
  readonly pension?: PensionInput | null;
  readonly baselinePension?: PensionInput | null;
  readonly birthYear?: number | null;
  readonly career?: Career | null;
}

/** One kind of indicator: the options that it takes, and how it is made from them. */
export interface Definition {
  readonly reads: readonly (keyof IndicatorOptions)[];
  readonly create: (options: IndicatorOptions) => Indicator;
}
