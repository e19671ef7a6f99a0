import type { ObservedData } from '../data/index.ts';
import type { Span } from '../population/index.ts';
import type { Assumptions } from './assumptions.ts';
import { type AssumptionChanges, changedAssumptions, type NamedParts } from './change-assumptions.ts';

/** What a new scenario on this data would assume, with the same defaults. */
export function newAssumptions(
  data: ObservedData,
  changes: AssumptionChanges & Span,
  named?: NamedParts,
): Assumptions {
  const blank: Assumptions = {
    data,
    baseYear: changes.baseYear,
    endYear: changes.endYear,
    method: 'DESTATIS',
    adjustments: [],
    mortality: { spec: {}, data },
    fertility: { spec: {}, data },
    migration: null,
    closedByDefault: true,
  };
  return changedAssumptions(blank, changes, named);
}
