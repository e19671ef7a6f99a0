/**
 * Splits each group's total over its single years, keeping the total and its sign. `bounds` has one
 * more entry than `totals`, and a NaN total stays NaN. The running sum is a cubic spline, kept
 * monotone as in Hyman (1983), "Accurate monotonicity preserving cubic interpolation".
 */
export function splitTotals(bounds: readonly number[], totals: ArrayLike<number>): number[] {
  const width = (group: number): number => bounds[group + 1] - bounds[group];
  const density = (group: number): number => totals[group] / width(group);

  /** At the lower bound of `group`; NaN without a known group on both sides. */
  function densityAtBound(group: number): number {
    const [below, above] = [density(group - 1), density(group)];
    if (below * above <= 0) return 0;
    const between = (below * width(group) + above * width(group - 1)) / (width(group) + width(group - 1));
    return Math.sign(between) * Math.min(Math.abs(between), 3 * Math.abs(below), 3 * Math.abs(above));
  }

  return bounds.slice(1).flatMap((_, group) => {
    const [years, mean] = [width(group), density(group)];
    if (years === 1 || !mean) return new Array<number>(years).fill(mean);
    const [left, right] = [densityAtBound(group), densityAtBound(group + 1)];
    const start = Number.isNaN(left) ? mirrored(right, mean) : left;
    const end = Number.isNaN(right) ? mirrored(left, mean) : right;
    const upTo = (t: number): number =>
      t * t * (3 - 2 * t) * mean + t * (1 - t) * ((1 - t) * start - t * end);
    return Array.from(
      { length: years },
      (_, year) => years * (upTo((year + 1) / years) - upTo(year / years)),
    );
  });
}

/** At an outer edge, the line from the inner bound through the mean goes on, but not past zero. */
function mirrored(inner: number, mean: number): number {
  if (Number.isNaN(inner)) return mean;
  return mean * Math.max(0, 2 - inner / mean);
}
