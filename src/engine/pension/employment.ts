import { type AgeVector, ageVector, MAX_AGE } from '../ages.ts';
import { AGES, checkBounds, checkNumber, FRACTION } from '../checks.ts';
import { DEFAULT_WORKING_AGE } from '../indicators/stocks.ts';
import { type BySex, bySex } from '../sex.ts';
import { invalidInput, within } from '../user-error.ts';
import type { EmploymentBand, PensionInput } from './pension-input.ts';

/** Myšičková (2007), chapter 6. */
const DEFAULT_EMPLOYMENT_RATE = 0.7;

/** The share of each age who contribute as long as they are not retired. */
export function employmentRates(input: PensionInput): BySex<AgeVector> {
  return bySex((sex) => {
    const rates = ageVector().fill(input.employmentRate ?? DEFAULT_EMPLOYMENT_RATE);
    for (const band of input.employmentByAge ?? []) {
      if ((band.sex ?? sex) === sex) rates.fill(band.rate, band.fromAge ?? 0, (band.toAge ?? MAX_AGE) + 1);
    }
    return rates.fill(0, 0, input.workingAge ?? DEFAULT_WORKING_AGE);
  });
}

export function checkEmploymentBands(bands: readonly EmploymentBand[]): void {
  bands.forEach((band, index) =>
    within(['employmentByAge', index], () => {
      checkBounds(band, ['fromAge', 'toAge'], AGES);
      checkNumber(['rate'], band.rate, FRACTION);
      const first = bands.findIndex((other) => overlap(band, other));
      if (first < index) {
        throw invalidInput([], `employmentByAge[${index}] overlaps employmentByAge[${first}].`);
      }
    }),
  );
}

function overlap(a: EmploymentBand, b: EmploymentBand): boolean {
  if (a.sex && b.sex && a.sex !== b.sex) return false;
  return Math.max(a.fromAge ?? 0, b.fromAge ?? 0) <= Math.min(a.toAge ?? MAX_AGE, b.toAge ?? MAX_AGE);
}
