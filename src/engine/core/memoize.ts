export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** Results live only as long as their immutable owner, so a cache that limits the owners limits them too. */
export function memoizeFor<Owner extends object, Key, Value>(
  compute: (owner: Owner, key: Key) => Value,
): (owner: Owner, key: Key) => Value {
  const owners = new WeakMap<Owner, (key: Key) => Value>();
  return (owner, key) => {
    let lookUp = owners.get(owner);
    if (!lookUp) owners.set(owner, (lookUp = memoize((wanted) => compute(owner, wanted))));
    return lookUp(key);
  };
}

/** Keeps one result for each owner. For large results, of which callers can ask for any number. */
export function latestFor<Owner extends object, Value>(): (
  owner: Owner,
  key: string,
  compute: () => Value,
) => Value {
  const latest = new WeakMap<Owner, { readonly key: string; readonly value: Value }>();
  return (owner, key, compute) => {
    const known = latest.get(owner);
    if (known?.key === key) return known.value;
    const value = compute();
    latest.set(owner, { key, value });
    return value;
  };
}
