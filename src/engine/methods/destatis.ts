import { midYearStep } from '../core/index.ts';
import type { NationalStep } from './national/index.ts';

/** Statistisches Bundesamt's method. Its step lies in the core, because residual migration is derived with it. */
export const DESTATIS: NationalStep = {
  step: (previous, last, rates, departed) => midYearStep(previous, last.mortality, rates, departed),
  kernel: 'MIGRANTS_AT_MID_YEAR',
};
