import { invalidInput, within } from '../core/index.ts';
import { chooseIndicator, type Indicator, type IndicatorInput } from '../indicators/index.ts';
import { checkProjectedYear, type Projection } from '../population/index.ts';
import type { Assumptions } from '../projection/index.ts';

/** Lets a caller count or cache the projections that an analysis makes. */
export type Projector = (assumptions: Assumptions) => Projection;

/** Its errors name their field below `indicator`, also those that only a projection reveals, such as an unknown region. */
export function askedIndicator(input: IndicatorInput): Indicator {
  const indicator = within(['indicator'], () => chooseIndicator(input));
  return {
    ...indicator,
    valueAt: (projection, year) => within(['indicator'], () => indicator.valueAt(projection, year)),
  };
}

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
