import { invalidInput, within } from '../../core/errors.ts';
import { overridden, type Overrides } from '../../core/json.ts';
import { memoize, memoizeFor } from '../../core/memoize.ts';
import type { Schedule } from '../../core/rates.ts';
import type { FitWindow } from '../../core/years.ts';
import type { ObservedData } from '../../data/observed-data.ts';

/** An assumption together with the data that it reads. */
export interface Component<Spec> {
  readonly spec: Spec;
  readonly data: ObservedData;
  /** 0 is this component's own rates, 1 the other's. */
  readonly blend?: { readonly other: Component<Spec>; readonly weight: number };
}

/** Adds blending and memoization to the function that resolves one kind of component. */
export function componentResolver<Spec, Rates>(
  resolveOwn: (spec: Spec, data: ObservedData, baseYear: number) => Schedule<Rates>,
  mix: (own: Rates, other: Rates, weightOfOther: number) => Rates,
): (component: Component<Spec>, baseYear: number) => Schedule<Rates> {
  const resolve = memoizeFor(({ spec, data, blend }: Component<Spec>, baseYear: number): Schedule<Rates> => {
    const own = resolveOwn(spec, data, baseYear);
    if (!blend) return { at: memoize(own.at), warnings: own.warnings };
    const other = within(['blend'], () => resolve(blend.other, baseYear));
    return {
      at: memoize((year) => mix(own.at(year), other.at(year), blend.weight)),
      warnings: [...own.warnings, ...other.warnings],
    };
  });
  return resolve;
}

/** Changes to a spec in which the named groups of fields may be given in part. */
export type GroupOverrides<Spec, Group extends keyof Spec> = Overrides<Omit<Spec, Group>> & {
  readonly [Key in Group]?: Overrides<NonNullable<Spec[Key]>> | null;
};

/** Changes a group of a spec's fields one by one. An absent group is kept, and null removes it. */
export function mergedGroup<Group extends object>(
  base: Group | undefined,
  changes: Overrides<Group> | null | undefined,
): Group | null | undefined {
  return changes && overridden(base ?? ({} as Group), changes);
}

/** The same for `uncertainty`, where a new window displaces the inherited figures that it estimates. */
export function mergedUncertainty<Group extends { readonly window?: FitWindow }>(
  base: Group | undefined,
  changes: Overrides<Group> | null | undefined,
): Group | null | undefined {
  return mergedGroup(changes?.window ? undefined : base, changes);
}

export function missingUncertainty(field: string): never {
  throw invalidInput(['uncertainty', field], `uncertainty needs ${field}, or a window to estimate it from.`);
}

/** A blend takes the uncertainty of its first component that has both a weight and an uncertainty. */
export function noiseOf<Spec, Noise>(
  component: Component<Spec>,
  ownNoise: (component: Component<Spec>) => Noise | null,
): Noise | null {
  const { blend } = component;
  const own = blend?.weight === 1 ? null : ownNoise(component);
  return own ?? (blend && blend.weight > 0 ? within(['blend'], () => noiseOf(blend.other, ownNoise)) : null);
}

/** A component's rates come from one model, so one change cannot name two. */
export function checkOneModel(overrides: object, others: readonly string[]): void {
  const given = Object.entries(overrides).flatMap(([field, value]) => (value == null ? [] : [field]));
  const model = given.find((field) => field === 'leeCarter' || field === 'leeCarterParameters');
  const rival = given.find(
    (field) => field !== model && ['leeCarter', 'leeCarterParameters', ...others].includes(field),
  );
  if (model && rival)
    throw invalidInput([rival], `${rival} and ${model} exclude each other. Give one of them.`);
}
