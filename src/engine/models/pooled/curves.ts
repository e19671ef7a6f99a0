/** Keeps a value within limits, which give way where the central path itself lies beyond them. */
export function limited(value: number, central: number, low: number, high: number): number {
  if (value < low) return Math.max(value, Math.min(low, central));
  return value > high ? Math.min(value, Math.max(high, central)) : value;
}

/** A sequence by horizon that is computed only as far as it is read. `next` is called for 1, 2 and so on. */
export function sequence<Value>(first: Value, next: (horizon: number) => Value): (horizon: number) => Value {
  const known = [first];
  return (horizon) => {
    while (known.length <= horizon) known.push(next(known.length));
    return known[Math.max(0, horizon)];
  };
}
