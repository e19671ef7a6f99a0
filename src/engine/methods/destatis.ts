import { midYearStep } from '../core/index.ts';
import { nationalMethod } from './national/index.ts';

/** Statistisches Bundesamt's method. Its step lies in the core, because residual migration is derived with it. */
export const DESTATIS = nationalMethod({
  step: (previous, last, rates) => midYearStep(previous, last.mortality, rates),
  kernel: 'MIGRANTS_AT_MID_YEAR',
});
