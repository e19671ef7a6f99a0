import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { invalidInput, mean, sum } from '../../core/index.ts';

/** A row for each age, a column for each year. */
export type Surface = readonly (readonly number[])[];

/** value(x, t) = a(x) + b(x) k(t), with b summing to 1 and k to 0. */
export interface LeeCarterTerms {
  readonly a: readonly number[];
  readonly b: readonly number[];
  readonly k: readonly number[];
}

/** Below this, a size is rounding error. */
const NEGLIGIBLE = 1e-9;

/**
 * The least-squares terms, by singular value decomposition. Lee and Carter (1992), "Modeling and
 * forecasting U.S. mortality".
 */
export function firstComponent(surface: Surface): LeeCarterTerms {
  const a = surface.map(mean);
  const centred = new Matrix(surface.map((row, age) => row.map((value) => value - a[age])));
  const svd = new SingularValueDecomposition(centred, { autoTranspose: true });
  const [size] = svd.diagonal;
  if (size < NEGLIGIBLE) {
    throw invalidInput(
      [],
      'The rates are the same in every year of the window, so there is no change to fit.',
    );
  }
  const k = svd.rightSingularVectors.getColumn(0).map((value) => value * size);
  return normalised({ a, b: svd.leftSingularVectors.getColumn(0), k });
}

/** The same surface, with b summing to 1 and k to 0. */
export function normalised({ a, b, k }: LeeCarterTerms): LeeCarterTerms {
  const [scale, centre] = [sum(b), mean(k)];
  if (Math.abs(scale) < NEGLIGIBLE) {
    throw invalidInput([], 'Rises at some ages cancel falls at others, so the window has no common trend.');
  }
  return {
    a: a.map((value, age) => value + b[age] * centre),
    b: b.map((value) => value / scale),
    k: k.map((value) => (value - centre) * scale),
  };
}

/** The share of the variance around each age's mean that the terms account for. */
export function varianceExplained(surface: Surface, { a, b, k }: LeeCarterTerms): number {
  let [unexplained, total] = [0, 0];
  surface.forEach((row, age) => {
    const centre = mean(row);
    row.forEach((value, t) => {
      unexplained += (value - a[age] - b[age] * k[t]) ** 2;
      total += (value - centre) ** 2;
    });
  });
  return 1 - unexplained / total;
}
