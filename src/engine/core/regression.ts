import { Matrix, solve } from 'ml-matrix';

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

export function sumOf(values: Float64Array, from = 0, length = values.length): number {
  let total = 0;
  for (let index = from; index < from + length; index++) total += values[index];
  return total;
}

export interface LineFit {
  readonly slope: number;
  /** Null where y does not vary, so that there is nothing to explain. */
  readonly rSquared: number | null;
}

/** Least squares. Needs two different xs. */
export function fitLine(xs: readonly number[], ys: readonly number[]): LineFit {
  if (ys.every((y) => y === ys[0])) return { slope: 0, rSquared: null };
  const [meanX, meanY] = [mean(xs), mean(ys)];
  let [xx, xy, yy] = [0, 0, 0];
  xs.forEach((x, index) => {
    xx += (x - meanX) ** 2;
    xy += (x - meanX) * (ys[index] - meanY);
    yy += (ys[index] - meanY) ** 2;
  });
  return { slope: xy / xx, rSquared: Math.min(1, (xy * xy) / (xx * yy)) };
}

/** A line that a few stray points do not move: the median of all pairs' slopes (Theil and Sen). */
export function fitRobustLine(xs: readonly number[], ys: readonly number[]): (x: number) => number {
  const slope = median(xs.flatMap((x, i) => xs.slice(0, i).map((other, j) => (ys[i] - ys[j]) / (x - other))));
  const level = median(ys.map((y, index) => y - slope * xs[index]));
  return (x) => level + slope * x;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The least-squares polynomial through the points. Needs more points than `degree`. */
export function fitPolynomial(
  xs: readonly number[],
  ys: readonly number[],
  degree: number,
): (x: number) => number {
  // Centring keeps the powers of ages and years well conditioned.
  const centre = xs.reduce((sum, x) => sum + x, 0) / xs.length;
  const powers = xs.map((x) => Array.from({ length: degree + 1 }, (_, power) => (x - centre) ** power));
  const coefficients = solve(new Matrix(powers), Matrix.columnVector([...ys])).to1DArray();
  return (x) => coefficients.reduceRight((value, coefficient) => value * (x - centre) + coefficient, 0);
}
