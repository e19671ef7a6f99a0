import type { Figure } from '../suite.ts';

/** The largest gap between two lists. Not a number, and so a miss, if they do not line up. */
export function largestGap(
  subject: string,
  ours: readonly number[],
  theirs: readonly number[],
  absolute: number,
): Figure {
  const linesUp = ours.length === theirs.length && ours.length > 0;
  return {
    name: `${subject}: largest gap`,
    published: 0,
    ours: linesUp ? Math.max(...ours.map((value, index) => Math.abs(value - theirs[index]))) : NaN,
    tolerance: { absolute },
    scale: theirs.reduce((sum, value) => sum + Math.abs(value), 0) / theirs.length,
  };
}
