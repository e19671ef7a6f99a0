// The models of mortality.

export { automaticMortality } from './automatic-mortality.ts';
export type { ActuarialFit } from './actuarial-rates.ts';
export { actuarialFit } from './actuarial.ts';
export { fitMortality, type LeeCarterOptions } from './fit-lee-carter.ts';
export { fitTrend, type TrendFit } from './fit-trend.ts';
export { jumpOffOf } from './jump-off.ts';
export { firstTailAge, logisticTail } from './logistic-tail.ts';
export type { MortalitySampler } from './mortality-noise.ts';
export {
  describeMortality,
  fitOptions,
  MORTALITY,
  type MortalityDescription,
  type MortalityOverrides,
  mortalitySchedule,
  type MortalitySpec,
} from './mortality.ts';
export { smoothSlopes, trendSlopesOf } from './trend-slopes.ts';
export type { TrendSpec } from './trend.ts';
