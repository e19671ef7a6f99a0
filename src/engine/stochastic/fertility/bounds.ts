import { invalidInput } from '../../user-error.ts';

/** The total fertility rate never leaves these. */
export interface Bounds {
  readonly lowerBound: number;
  readonly upperBound: number;
}

/** Myšičková (2007), section 3.3. */
export const DEFAULT_BOUNDS: Bounds = { lowerBound: 0, upperBound: 4 };

/** g = ln((F - L)/(U - F)). `subject` names the value, should it lie outside the bounds. */
export function toLogit(total: number, { lowerBound, upperBound }: Bounds, subject: string): number {
  if (total > lowerBound && total < upperBound) return Math.log((total - lowerBound) / (upperBound - total));
  throw invalidInput(
    ['uncertainty', total <= lowerBound ? 'lowerBound' : 'upperBound'],
    `${subject} is ${Number(total.toPrecision(4))}, but must lie strictly between lowerBound (${lowerBound}) and upperBound (${upperBound}).`,
  );
}

export function fromLogit(g: number, { lowerBound, upperBound }: Bounds): number {
  return lowerBound + (upperBound - lowerBound) / (1 + Math.exp(-g));
}
