/** Changes to a spec: an absent field is kept, and null removes it. */
export type Overrides<Spec> = { readonly [Key in keyof Spec]?: Spec[Key] | null };

export function overridden<Spec extends object>(spec: Spec, overrides: Overrides<Spec>): Spec {
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  const merged = Object.entries({ ...spec, ...Object.fromEntries(given) });
  return Object.fromEntries(merged.filter(([, value]) => value !== null)) as Spec;
}

/** Equal for equal values, whatever the order of their keys. Null counts as absent. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_, inner: unknown) => {
    if (typeof inner !== 'object' || inner === null || Array.isArray(inner)) return inner;
    const entries = Object.entries(inner).filter(([, field]) => field != null);
    return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}
