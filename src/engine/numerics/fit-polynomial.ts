import { Matrix, solve } from 'ml-matrix';

/** The least-squares polynomial through the points. Needs more points than `degree`. */
export function fitPolynomial(
  xs: readonly number[],
  ys: readonly number[],
  degree: number,
): (x: number) => number {
  // Centring keeps the powers of ages and years well conditioned.
  const centre = xs.reduce((sum, x) => sum + x, 0) / xs.length;
  const powers = xs.map((x) => Array.from({ length: degree + 1 }, (_, power) => (x - centre) ** power));
  const coefficients = solve(new Matrix(powers), Matrix.columnVector([...ys])).to1DArray();
  return (x) => coefficients.reduceRight((value, coefficient) => value * (x - centre) + coefficient, 0);
}
