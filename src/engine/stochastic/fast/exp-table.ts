import type { AgeVector } from '../../ages.ts';

/**
 * exp(b d) is a tabulated exp(b g), for the nearest grid point g, times the cubic Taylor polynomial
 * of exp(z) with z = b (d - g). The grid keeps |z| within this, so by Lagrange's form of the
 * remainder the relative error is below z^4 exp(|z|)/24 = 2.6e-9.
 */
export const MAX_REMAINDER = 1 / 64;
/** Rows kept on each side of zero. Those further out are computed each time, with the same result. */
const KEPT_ROWS = 1024;
/** Keeps a factor from turning a rate of zero or infinity into NaN. */
const MAX_EXPONENT = 230;

/** exp(b(x) g) at every age, for g on a grid. */
export class ExpTable {
  readonly step: number;
  private readonly rows = new Array<AgeVector | undefined>(2 * KEPT_ROWS + 1).fill(undefined);

  constructor(readonly b: AgeVector) {
    this.step = (2 * MAX_REMAINDER) / Math.max(1e-9, ...b.map(Math.abs));
  }

  row(index: number): AgeVector {
    if (Math.abs(index) > KEPT_ROWS) return this.compute(index);
    return (this.rows[index + KEPT_ROWS] ??= this.compute(index));
  }

  private compute(index: number): AgeVector {
    return this.b.map((b) =>
      Math.exp(Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, b * index * this.step))),
    );
  }
}
