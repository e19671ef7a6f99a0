import { infantYearsLived, type Sex } from '../../core/index.ts';
import type { IndicatorInput } from '../../indicators/index.ts';
import { LANE, STATE } from './kernel-memory.ts';

/** The kernel keeps the sums for these, so they cost next to nothing. */
export const COMMON_INDICATORS: readonly IndicatorInput[] = [
  { kind: 'POPULATION' },
  { kind: 'BIRTHS' },
  { kind: 'DEATHS' },
  { kind: 'TOTAL_FERTILITY_RATE' },
  { kind: 'LIFE_EXPECTANCY', sex: 'MALE' },
  { kind: 'LIFE_EXPECTANCY', sex: 'FEMALE' },
  { kind: 'OLD_AGE_DEPENDENCY' },
  { kind: 'OLD_AGE_DEPENDENCY', retirementAge: 65 },
];

/** Writes year `t` of each, in the order above. One that is undefined is NaN. */
export function readCommon(heap: Float64Array, state: number, out: readonly Float64Array[], t: number): void {
  const working = bothSexes(heap, state + STATE.working);
  const retiring = bothSexes(heap, state + STATE.retiring);
  const retired = bothSexes(heap, state + STATE.retired);
  out[0][t] = bothSexes(heap, state + STATE.total);
  out[1][t] = bothSexes(heap, state + STATE.births);
  out[2][t] = bothSexes(heap, state + STATE.deaths);
  out[3][t] = heap[state + STATE.totalFertilityRate + LANE.FEMALE];
  out[4][t] = lifeExpectancyAtBirth(heap, state + LANE.MALE, 'MALE');
  out[5][t] = lifeExpectancyAtBirth(heap, state + LANE.FEMALE, 'FEMALE');
  out[6][t] = per100(retired, working + retiring);
  out[7][t] = per100(retiring + retired, working);
}

function per100(people: number, others: number): number {
  const quotient = (100 * people) / others;
  return quotient < Infinity ? quotient : NaN;
}

function bothSexes(heap: Float64Array, pair: number): number {
  return heap[pair] + heap[pair + 1];
}

/** Those who reach age 1 live that year, one more for each later birthday, and half of their last. */
function lifeExpectancyAtBirth(heap: Float64Array, lane: number, sex: Sex): number {
  const q0 = heap[lane + STATE.q0];
  return (1 - q0) * (1 + heap[lane + STATE.birthdays] + 1 / 2) + q0 * infantYearsLived(q0, sex);
}
