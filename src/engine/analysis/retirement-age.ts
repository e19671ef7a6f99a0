import type { IndicatorInput } from '../indicators/choose-indicator.ts';
import { DEFAULT_RETIREMENT_AGE, DEFAULT_WORKING_AGE } from '../indicators/stocks.ts';
import type { PathPoint } from '../path.ts';
import { withRetirementAge } from '../pension/retirement.ts';

const RATIOS_THAT_READ_IT: readonly string[] = ['YOUTH_DEPENDENCY', 'OLD_AGE_DEPENDENCY', 'TOTAL_DEPENDENCY'];

export function readsRetirementAge({ kind, pension }: IndicatorInput): boolean {
  return pension != null || RATIOS_THAT_READ_IT.includes(kind);
}

export function workingAgeOf({ pension, workingAge }: IndicatorInput): number {
  return (pension ? pension.workingAge : workingAge) ?? DEFAULT_WORKING_AGE;
}

/** The same indicator with one retirement age, before and after `year` as well. */
export function setRetirementAge(input: IndicatorInput, age: number, year: number): IndicatorInput {
  const { pension } = input;
  return pension
    ? { ...input, pension: withRetirementAge(pension, age, year) }
    : { ...input, retirementAge: age };
}

/** The same indicator with its whole schedule of retirement ages moved. */
export function shiftRetirementAge(input: IndicatorInput, years: number, year: number): IndicatorInput {
  const { pension } = input;
  const schedule = pension?.retirementAgeByBirthYear ? 'retirementAgeByBirthYear' : 'retirementAge';
  if (!pension) return { ...input, retirementAge: (input.retirementAge ?? DEFAULT_RETIREMENT_AGE) + years };
  const path: readonly PathPoint[] = pension[schedule] ?? [{ year, value: DEFAULT_RETIREMENT_AGE }];
  const moved = path.map((point) => ({ year: point.year, value: point.value + years }));
  return { ...input, pension: { ...pension, [schedule]: moved } };
}
