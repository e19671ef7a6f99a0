/** Makes one value for each owner, on first use: a thread pool for a service, say. A failure is not kept. */
export function oncePer<Owner extends object, Value>(
  create: (owner: Owner) => Value,
): (owner: Owner) => Value {
  const values = new WeakMap<Owner, Value>();
  return (owner) => {
    if (values.has(owner)) return values.get(owner) as Value;
    const value = create(owner);
    values.set(owner, value);
    if (value instanceof Promise) value.catch(() => values.delete(owner));
    return value;
  };
}
