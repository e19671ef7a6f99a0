export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function dot(xs: readonly number[], ys: readonly number[]): number {
  return xs.reduce((total, x, index) => total + x * ys[index], 0);
}

/** Of two series of shocks, whose means are zero. 0 if either never varies. */
export function shockCorrelation(xs: readonly number[], ys: readonly number[]): number {
  const scale = Math.sqrt(dot(xs, xs) * dot(ys, ys));
  return scale > 0 ? Math.max(-1, Math.min(1, dot(xs, ys) / scale)) : 0;
}
