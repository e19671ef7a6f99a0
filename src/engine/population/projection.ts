import type { AgeVector } from '../core/ages.ts';
import { checkInteger } from '../core/checks.ts';
import type { FieldPath } from '../core/errors.ts';
import type { YearRates } from '../core/rates.ts';
import type { BySex, Sex } from '../core/sexes.ts';
import type { Warning } from '../core/warnings.ts';
import type { Part } from '../methods/swiss/swiss.ts';

export type Flow = 'births' | 'deaths' | 'immigration' | 'emigration' | 'naturalisations';

/** A population through the years: all that an indicator may read, whatever produced it. */
export interface Projection {
  readonly baseYear: number;
  readonly endYear: number;
  /** On 31 December, from the base year to the end year. */
  readonly population: (year: number) => BySex<AgeVector>;
  /** As realised, from the year after the base year. */
  readonly flow: (flow: Flow, year: number, sex: Sex) => number;
  /** As assumed, from the base year on and also past the end year. */
  readonly rates: (year: number) => YearRates;
  readonly warnings: readonly Warning[];
  /** Set by the method SWISS, whose projections can be divided. */
  readonly part?: Part;
}

export function checkProjectedYear(
  field: FieldPath,
  year: number,
  { baseYear, endYear }: Pick<Projection, 'baseYear' | 'endYear'>,
): void {
  checkInteger(field, year, { min: baseYear, max: endYear });
}
