/** Replaces each NaN by the line between its known neighbours, or by the nearest known value at an end. */
export function fillGaps(values: Float64Array): Float64Array {
  const filled = values.slice();
  let before = -1;
  for (let after = 0; after < values.length; after++) {
    if (Number.isNaN(values[after])) continue;
    for (let index = before + 1; index < after; index++) {
      filled[index] =
        before === -1
          ? values[after]
          : values[before] + ((values[after] - values[before]) * (index - before)) / (after - before);
    }
    before = after;
  }
  return before === -1 ? filled : filled.fill(values[before], before + 1);
}

/** The same on a logarithmic scale, as suits mortality. Zeros stay, but serve as nobody's neighbour. */
export function fillGapsInLogs(values: Float64Array): Float64Array {
  const logs = fillGaps(values.map((value) => (value > 0 ? Math.log(value) : NaN)));
  return values.map((value, index) => (Number.isNaN(value) ? Math.exp(logs[index]) || 0 : value));
}

/** Each sweep at least halves the error, so this many reach the last digit. */
const SWEEPS = 50;

/**
 * Splits each group's total over its single years, keeping the total and its sign. `bounds` has one
 * more entry than `totals`, and a NaN total stays NaN. The running sum is a cubic spline, kept
 * monotone as in Hyman (1983), "Accurate monotonicity preserving cubic interpolation".
 */
export function splitTotals(bounds: readonly number[], totals: ArrayLike<number>): number[] {
  const widths = bounds.slice(1).map((bound, group) => bound - bounds[group]);
  const means = widths.map((width, group) => totals[group] / width);
  if (widths.every((width) => width === 1)) return means;
  const densities = densitiesAtBounds(widths, means);
  const parts: number[] = [];
  widths.forEach((years, group) => {
    const [mean, start, end] = [means[group], densities[group], densities[group + 1]];
    const upTo = (t: number): number =>
      t * t * (3 - 2 * t) * mean + t * (1 - t) * ((1 - t) * start - t * end);
    for (let year = 0; year < years; year++)
      parts.push(years === 1 || !mean ? mean : years * (upTo((year + 1) / years) - upTo(year / years)));
  });
  return parts;
}

/** Solves the spline's equations by sweeps, so that the limit on each density can hold throughout. */
function densitiesAtBounds(widths: readonly number[], means: readonly number[]): Float64Array {
  const last = means.length;
  const densities = new Float64Array(last + 1);
  for (let bound = 0; bound <= last; bound++)
    densities[bound] = means[Math.min(bound, last - 1)] || means[Math.max(0, bound - 1)] || 0;
  for (let sweep = 0, isMoving = true; sweep < SWEEPS && isMoving; sweep++) {
    isMoving = false;
    for (let bound = 0; bound <= last; bound++) {
      // Never read beyond an array's ends: that makes the loop many times slower.
      const below = bound > 0 ? means[bound - 1] : NaN;
      const above = bound < last ? means[bound] : NaN;
      const before = bound > 0 ? densities[bound - 1] : NaN;
      const after = bound < last ? densities[bound + 1] : NaN;
      const old = densities[bound];
      if (Number.isNaN(below)) densities[bound] = atEdge(after, above);
      else if (Number.isNaN(above)) densities[bound] = atEdge(before, below);
      else {
        const share = widths[bound] / (widths[bound] + widths[bound - 1]);
        const smooth = (share * (3 * below - before) + (1 - share) * (3 * above - after)) / 2;
        const limit = below * above > 0 ? 3 * Math.min(Math.abs(below), Math.abs(above)) : 0;
        densities[bound] = Math.sign(above) * Math.min(limit, Math.max(0, Math.sign(above) * smooth));
      }
      isMoving ||= densities[bound] !== old;
    }
  }
  return densities;
}

/** At an outer edge, the line from the inner bound through the mean goes on, but not past zero. */
function atEdge(inner: number, mean: number): number {
  return mean ? mean * Math.max(0, 2 - inner / mean) : 0;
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
