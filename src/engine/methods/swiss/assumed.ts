import { type CantonFactor, type Cells, GROUP_LENGTH } from './cell-layout.ts';

/** The canton's opening cohorts; with a kind, each zone's are multiplied by its factor. */
export type Cohorts = (weightedBy?: CantonFactor) => Cells;

/** Everyone at the start of the year. The cohorts of age 0 only stand in for babies not yet born. */
export function residentsOf(cohorts: Cohorts): number {
  return cohorts().reduce((total, count, cell) => (cell % GROUP_LENGTH === 0 ? total : total + count), 0);
}

/** One year's rates. They can depend on its cohorts, as when they must add up to a given total. */
export interface Assumed<Rates> {
  /** Every number besides the cohorts that `given` reads. */
  readonly inputs: readonly Float64Array[];
  readonly given: (cohorts: Cohorts) => Rates;
}

/** Starts a list of inputs, so that different formulas over the same numbers never share a step. */
export const FORMULA = {
  fixed: 0,
  blend: 1,
  scaledFertility: 2,
  scaledMigration: 3,
  unsplitMigration: 4,
  migrationBySex: 5,
} as const;

const FIXED = Float64Array.of(FORMULA.fixed);

export function fixed<Rates>(rates: Rates, inputs: readonly Float64Array[]): Assumed<Rates> {
  return { inputs: [FIXED, ...inputs], given: () => rates };
}

export function blended<Rates>(
  mix: (own: Rates, other: Rates, weightOfOther: number) => Rates,
): (own: Assumed<Rates>, other: Assumed<Rates>, weightOfOther: number) => Assumed<Rates> {
  return (own, other, weight) => ({
    inputs: [Float64Array.of(FORMULA.blend, weight), ...own.inputs, ...other.inputs],
    given: (cohorts) => mix(own.given(cohorts), other.given(cohorts), weight),
  });
}

/** Whether a spec asks for nothing beyond these fields. Its uncertainty does not move the central path. */
export function setsOnly<Spec extends object>(spec: Spec, fields: readonly (keyof Spec)[]): boolean {
  return Object.entries(spec).every(
    ([field, value]) => value == null || field === 'uncertainty' || fields.includes(field as keyof Spec),
  );
}
