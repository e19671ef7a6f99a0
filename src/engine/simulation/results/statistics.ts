/** All of these take values that are sorted. */

export interface Histogram {
  readonly edges: readonly number[];
  readonly counts: readonly number[];
}

/** Values this close, relatively, differ by the rounding of the kernel alone. */
const SAME_VALUE = 1e-8;

/** Linear between order statistics: definition 7 of Hyndman and Fan (1996), as in R and NumPy. */
export function quantile(sorted: Float64Array, p: number): number {
  const position = p * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (sorted[Math.ceil(position)] - sorted[below]) * (position - below);
}

export function shareAbove(sorted: Float64Array, threshold: number): number {
  return (sorted.length - countWhile(sorted, (value) => value <= threshold)) / sorted.length;
}

/** The share of values below this one, with those equal to it counted by half. */
export function rankOf(sorted: Float64Array, value: number): number {
  const margin = Math.abs(value) * SAME_VALUE;
  const below = countWhile(sorted, (other) => other < value - margin);
  const notAbove = countWhile(sorted, (other) => other <= value + margin);
  return (below + notAbove) / 2 / sorted.length;
}

/** Equal bins from the lowest value to the highest, each with its lower edge; the last has both. */
export function histogram(sorted: Float64Array, bins: number): Histogram {
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  // Values that are all the same get a range around them, so that the edges still rise.
  const margin =
    highest - lowest > Math.abs(lowest) * SAME_VALUE ? 0 : Math.max(1 / 2, Math.abs(lowest) * SAME_VALUE);
  const [from, to] = [lowest - margin, highest + margin];
  const edges = Array.from({ length: bins + 1 }, (_, bin) =>
    bin === bins ? to : from + ((to - from) * bin) / bins,
  );
  const before = edges.map((edge, bin) =>
    bin === bins ? sorted.length : countWhile(sorted, (value) => value < edge),
  );
  return { edges, counts: before.slice(1).map((count, bin) => count - before[bin]) };
}

function countWhile(sorted: Float64Array, holds: (value: number) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
