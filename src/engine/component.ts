import type { ObservedData } from './data/observed-data.ts';
import { memoize, memoizeFor } from './memoize.ts';
import { within } from './user-error.ts';
import type { Warning } from './warning.ts';

/** An assumption together with the data that it reads. */
export interface Component<Spec> {
  readonly spec: Spec;
  readonly data: ObservedData;
  /** 0 is this component's own rates, 1 the other's. */
  readonly blend?: { readonly other: Component<Spec>; readonly weight: number };
}

/** What a component resolves to: rates for any year, however far ahead. */
export interface Schedule<Rates> {
  readonly at: (year: number) => Rates;
  readonly warnings: readonly Warning[];
}

/** Changes to a spec: an absent field is kept, and null removes it. */
export type Overrides<Spec> = { readonly [Key in keyof Spec]?: Spec[Key] | null };

export function overridden<Spec extends object>(spec: Spec, overrides: Overrides<Spec>): Spec {
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  const merged = Object.entries({ ...spec, ...Object.fromEntries(given) });
  return Object.fromEntries(merged.filter(([, value]) => value !== null)) as Spec;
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
