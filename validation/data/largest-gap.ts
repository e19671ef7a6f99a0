import type { Figure } from '../suite.ts';

export interface Pair {
  /** Such as a year or an age. */
  readonly where: string;
  readonly published: number;
  readonly ours: number;
}

/** The pair that differs most stands for all of them. One that is not a number comes first. */
export function largestGap(subject: string, pairs: readonly Pair[], tolerance: number): Figure {
  const gap = ({ published, ours }: Pair): number =>
    Number.isNaN(ours - published) ? Infinity : Math.abs(ours - published);
  const { where, published, ours } = pairs.reduce((worst, pair) => (gap(pair) > gap(worst) ? pair : worst));
  const name = pairs.length > 1 ? `${subject}: the largest gap of ${pairs.length}, ${where}` : subject;
  return { name, published, ours, tolerance: { absolute: tolerance } };
}
