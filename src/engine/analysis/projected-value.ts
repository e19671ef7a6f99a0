import type { Indicator } from '../indicators/indicator.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import { checkProjectedYear, type Projection } from '../projection/projection.ts';
import { invalidInput } from '../user-error.ts';

/** Lets a caller count or cache the projections that an analysis makes. */
export type Projector = (assumptions: Assumptions) => Projection;

/** Projects no further than `year`, because no step depends on the years after it. */
export function projectedValue(
  assumptions: Assumptions,
  indicator: Indicator,
  year: number,
  projector: Projector,
): number | null {
  return indicator.valueAt(projector({ ...assumptions, endYear: year }), year);
}

export function checkIndicatorYear(assumptions: Assumptions, indicator: Indicator, year: number): void {
  checkProjectedYear(['year'], year, assumptions);
  if (indicator.isFlow && year === assumptions.baseYear) {
    throw invalidInput(['year'], `A flow has no value in the base year ${year}; it starts one year later.`);
  }
}
