/** Not a number, and so a miss, if the lists do not line up. */
export function largestGap(ours: readonly number[], theirs: readonly number[]): number {
  if (ours.length !== theirs.length || ours.length === 0) return NaN;
  return Math.max(...ours.map((value, index) => Math.abs(value - theirs[index])));
}
