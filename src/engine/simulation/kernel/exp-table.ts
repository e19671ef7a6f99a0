import { AGE_COUNT, type AgeVector } from '../../core/index.ts';

/**
 * exp(b d) is a tabulated exp(b g), for the nearest grid point g, times the cubic Taylor polynomial
 * of exp(z) with z = b (d - g). The grid keeps |z| within this, so by Lagrange's form of the
 * remainder the relative error is below z^4 exp(|z|)/24 = 2.6e-9.
 */
const MAX_REMAINDER = 1 / 64;
/** A power of two. Grid points this far apart share a place, and displace each other. */
const ROWS = 1024;
/** Keeps a factor from turning a rate of zero or infinity into NaN. */
const MAX_EXPONENT = 230;

/** exp(b(x) g)/6 at every age, for g on a grid, computed as needed into `heap`. The 6 is the polynomial's. */
export class ExpTable {
  static readonly SIZE = ROWS * AGE_COUNT;
  readonly step: number;
  private readonly held = new Float64Array(ROWS).fill(NaN);

  constructor(
    private readonly b: AgeVector,
    private readonly heap: Float64Array,
    private readonly start: number,
  ) {
    this.step = (2 * MAX_REMAINDER) / Math.max(1e-9, ...b.map(Math.abs));
  }

  /** Where in the heap the row for g = point x step lies, until the next call. */
  row(point: number): number {
    const place = point & (ROWS - 1);
    if (this.held[place] !== point) this.fill(place, point);
    return this.start + place * AGE_COUNT;
  }

  private fill(place: number, point: number): void {
    for (let age = 0; age < AGE_COUNT; age++) {
      const exponent = Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, this.b[age] * point * this.step));
      this.heap[this.start + place * AGE_COUNT + age] = Math.exp(exponent) / 6;
    }
    this.held[place] = point;
  }
}
