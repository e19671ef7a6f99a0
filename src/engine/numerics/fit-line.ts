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

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
