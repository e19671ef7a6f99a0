import type { Component } from '../component.ts';
import type { Adjustment, AdjustmentTarget } from '../projection/adjustments.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import { canonicalJson } from './canonical-json.ts';

/** `other` is all that belongs to no component, above all the starting population and the method. */
export const CAUSES = ['mortality', 'fertility', 'migration', 'other'] as const;
export type Cause = (typeof CAUSES)[number];

const CAUSE_OF: Record<AdjustmentTarget, Cause> = {
  MORTALITY: 'mortality',
  FERTILITY: 'fertility',
  IMMIGRATION: 'migration',
  EMIGRATION: 'migration',
  INTERCANTONAL_IMMIGRATION: 'migration',
  INTERCANTONAL_EMIGRATION: 'migration',
  // Its rates come from the dataset, not from a component.
  NATURALISATION: 'other',
};

export function differingCauses(a: Assumptions, b: Assumptions): Cause[] {
  const isSame = (cause: Cause): boolean =>
    cause === 'other'
      ? a.data === b.data && canonicalJson(otherSettings(a)) === canonicalJson(otherSettings(b))
      : isSameComponent(a[cause], b[cause]);
  return CAUSES.filter(
    (cause) =>
      !isSame(cause) || canonicalJson(adjustmentsOf(a, cause)) !== canonicalJson(adjustmentsOf(b, cause)),
  );
}

/** The baseline with these causes, and their adjustments, taken from `scenario`. */
export function hybrid(baseline: Assumptions, scenario: Assumptions, taken: readonly Cause[]): Assumptions {
  const source = (cause: Cause): Assumptions => (taken.includes(cause) ? scenario : baseline);
  return {
    ...source('other'),
    mortality: source('mortality').mortality,
    fertility: source('fertility').fertility,
    migration: source('migration').migration,
    adjustments: CAUSES.flatMap((cause) => adjustmentsOf(source(cause), cause)),
  };
}

function adjustmentsOf({ adjustments }: Assumptions, cause: Cause): Adjustment[] {
  return adjustments.filter(({ target }) => CAUSE_OF[target] === cause);
}

function otherSettings(assumptions: Assumptions): object {
  const { data, mortality, fertility, migration, adjustments, endYear, ...settings } = assumptions;
  return settings;
}

function isSameComponent(a?: Component<object> | null, b?: Component<object> | null): boolean {
  if (a === b || !a || !b) return a === b;
  return (
    a.data === b.data &&
    canonicalJson(a.spec) === canonicalJson(b.spec) &&
    a.blend?.weight === b.blend?.weight &&
    isSameComponent(a.blend?.other, b.blend?.other)
  );
}
