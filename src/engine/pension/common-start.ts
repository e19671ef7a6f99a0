import type { IndicatorInput } from '../indicators/choose-indicator.ts';
import { invalidInput } from '../user-error.ts';
import type { PensionInput } from './pension-input.ts';

/**
 * The indicator as if every projection began in `year`. Amounts and sums otherwise start from each one's
 * own base year, so the earlier of two would have more years of wage growth and of costs.
 */
export function startingIn(year: number, input: IndicatorInput): IndicatorInput {
  const moved = (system?: PensionInput | null): PensionInput | null | undefined =>
    system && {
      ...system,
      referenceYear: system.referenceYear ?? year,
      earliestYear: Math.max(year, system.earliestYear ?? year),
    };
  return { ...input, pension: moved(input.pension), baselinePension: moved(input.baselinePension) };
}

/** Refuses a projection that begins after `year`, if the indicator adds up money from then on. */
export function checkSumsReach(year: number, input: IndicatorInput, baseYear: number): void {
  const isSum = input.basis === 'CUMULATIVE' || input.basis === 'PRESENT_VALUE' || input.birthYear != null;
  const firstYear = Math.max(year, input.pension?.referenceYear ?? year);
  if (!isSum || baseYear <= firstYear) return;
  throw invalidInput(
    [],
    `The indicator's sums start in ${firstYear}, but this scenario in ${baseYear}. Give the pension system the referenceYear ${baseYear}.`,
  );
}
