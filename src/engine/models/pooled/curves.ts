/** Keeps a value within limits, which give way where the central path itself lies beyond them. */
export function limited(value: number, central: number, low: number, high: number): number {
  if (value < low) return Math.max(value, Math.min(low, central));
  return value > high ? Math.min(value, Math.max(high, central)) : value;
}

/** Linear between its knots, and constant beyond the outer ones. */
export function curveAt(knots: readonly number[], values: readonly number[], x: number): number {
  if (x <= knots[0]) return values[0];
  for (let at = 1; at < knots.length; at++) {
    if (x > knots[at]) continue;
    return (
      values[at - 1] + ((values[at] - values[at - 1]) * (x - knots[at - 1])) / (knots[at] - knots[at - 1])
    );
  }
  return values[knots.length - 1];
}

/** A sequence by horizon that is computed only as far as it is read. `next` is called for 1, 2 and so on. */
export function sequence<Value>(first: Value, next: (horizon: number) => Value): (horizon: number) => Value {
  const known = [first];
  return (horizon) => {
    while (known.length <= horizon) known.push(next(known.length));
    return known[Math.max(0, horizon)];
  };
}
