import type { IndicatorInput } from '../../indicators/choose-indicator.ts';
import { ratio } from '../../indicators/indicator.ts';
import type { YearFrame } from './year-frames.ts';

/** An indicator that every run stores, read from the sums that the fast path keeps anyway. */
export interface CommonIndicator {
  readonly indicator: IndicatorInput;
  readonly read: (frame: YearFrame) => number | null;
}

function oldAgeDependency(under: 'under65' | 'under67'): CommonIndicator['read'] {
  return ({ MALE, FEMALE }) => {
    const younger = MALE[under] + MALE.people[0] + (FEMALE[under] + FEMALE.people[0]);
    const old = Math.max(0, MALE.total + FEMALE.total - younger);
    return ratio(100 * old, MALE[under] - MALE.young + (FEMALE[under] - FEMALE.young));
  };
}

export const COMMON_INDICATORS: readonly CommonIndicator[] = [
  { indicator: { kind: 'POPULATION' }, read: ({ MALE, FEMALE }) => MALE.total + FEMALE.total },
  { indicator: { kind: 'BIRTHS' }, read: ({ MALE, FEMALE }) => MALE.births + FEMALE.births },
  { indicator: { kind: 'DEATHS' }, read: ({ MALE, FEMALE }) => MALE.deaths + FEMALE.deaths },
  { indicator: { kind: 'TOTAL_FERTILITY_RATE' }, read: (frame) => frame.totalFertilityRate },
  { indicator: { kind: 'LIFE_EXPECTANCY', sex: 'MALE' }, read: ({ MALE }) => MALE.lifeExpectancy },
  { indicator: { kind: 'LIFE_EXPECTANCY', sex: 'FEMALE' }, read: ({ FEMALE }) => FEMALE.lifeExpectancy },
  { indicator: { kind: 'OLD_AGE_DEPENDENCY' }, read: oldAgeDependency('under67') },
  { indicator: { kind: 'OLD_AGE_DEPENDENCY', retirementAge: 65 }, read: oldAgeDependency('under65') },
];
