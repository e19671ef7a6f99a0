import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { mean } from './regression.ts';

// Eilers and Marx (1996), "Flexible smoothing with B-splines and penalties": cubic B-splines over
// evenly spaced points, with a penalty on their coefficients' second differences.

/** Close enough to follow the rise in mortality in the late teens. */
const KNOT_SPACING = 3;
/** From nearly a straight line to nearly no smoothing. */
const PENALTIES = Array.from({ length: 15 }, (_, index) => 10 ** (5 - index / 2));
const MIN_POINTS = 5;
/** Fisher scoring on the log rates, with steps short enough not to overshoot where counts are sparse. */
const [MAX_STEPS, MAX_CHANGE, TOLERANCE] = [15, 2, 1e-4];

interface Fit {
  readonly values: number[];
  /** The effective number of parameters. */
  readonly dimension: number;
}

/** Smooths evenly spaced values, with the penalty that generalised cross-validation prefers. */
export function smoothValues(values: readonly number[]): number[] {
  if (values.length < MIN_POINTS) return [...values];
  const weights = values.map(() => 1);
  return bestOf(
    PENALTIES.map((penalty) => penalisedFit(values, weights, penalty)),
    (fit) => mean(values.map((y, i) => (y - fit.values[i]) ** 2)) / (values.length - fit.dimension) ** 2,
  );
}

/**
 * Smooths rates by Poisson likelihood, which gives zero counts their due, with the penalty of the
 * lowest BIC. At least one count must be above zero; points with no exposure are interpolated.
 */
export function smoothRates(counts: readonly number[], exposures: readonly number[]): number[] {
  const crude = mean(counts) / mean(exposures);
  let logRates = counts.map((count, i) => Math.log((count + 0.5) / (exposures[i] + 0.5 / crude)));
  const expected = (logs: readonly number[]): number[] => logs.map((log, i) => exposures[i] * Math.exp(log));
  const fits = PENALTIES.map((penalty) => {
    for (let step = 1; ; step++) {
      const weights = expected(logRates);
      const working = logRates.map((log, i) => log + (weights[i] && counts[i] / weights[i] - 1));
      const { values, dimension } = penalisedFit(working, weights, penalty);
      const changes = values.map((log, i) => Math.min(MAX_CHANGE, Math.max(-MAX_CHANGE, log - logRates[i])));
      logRates = logRates.map((log, i) => log + changes[i]);
      const isSettled = changes.every((change) => Math.abs(change) < TOLERANCE);
      if (isSettled || step === MAX_STEPS) return { values: logRates, dimension };
    }
  });
  const bic = ({ values, dimension }: Fit): number =>
    expected(values).reduce((sum, mu, i) => sum + 2 * (mu - counts[i] * values[i]), 0) +
    dimension * Math.log(counts.length);
  return bestOf(fits, bic).map(Math.exp);
}

function bestOf(fits: readonly Fit[], score: (fit: Fit) => number): number[] {
  return fits.reduce((best, fit) => (score(fit) < score(best) ? fit : best)).values;
}

/** Keeps the equations solvable where the data leave a coefficient free. */
const RIDGE = 1e-9;
const SECOND_DIFFERENCE = [1, -2, 1];

function penalisedFit(values: readonly number[], weights: readonly number[], penalty: number): Fit {
  const size = Math.floor((values.length - 1) / KNOT_SPACING) + 4;
  const [gram, moments] = [Matrix.zeros(size, size), Matrix.zeros(size, 1)];
  const rows = values.map((_, point) => basisAt(point));
  rows.forEach(({ first, heights }, point) => {
    addOuterProduct(gram, first, heights, weights[point]);
    heights.forEach((height, k) => {
      moments.set(first + k, 0, moments.get(first + k, 0) + weights[point] * height * values[point]);
    });
  });
  const system = Matrix.eye(size, size, RIDGE).add(gram);
  for (let first = 0; first < size - 2; first++) addOuterProduct(system, first, SECOND_DIFFERENCE, penalty);
  const factors = new CholeskyDecomposition(system);
  const coefficients = factors.solve(moments).to1DArray();
  return {
    values: rows.map(({ first, heights }) =>
      heights.reduce((sum, h, k) => sum + h * coefficients[first + k], 0),
    ),
    dimension: factors.solve(gram).trace(),
  };
}

/** The four B-splines that are not zero at a point. */
function basisAt(point: number): { first: number; heights: number[] } {
  const t = (point % KNOT_SPACING) / KNOT_SPACING;
  const inner = (u: number): number => (3 * u ** 3 - 6 * u ** 2 + 4) / 6;
  return {
    first: Math.floor(point / KNOT_SPACING),
    heights: [(1 - t) ** 3 / 6, inner(t), inner(1 - t), t ** 3 / 6],
  };
}

function addOuterProduct(matrix: Matrix, first: number, vector: readonly number[], weight: number): void {
  vector.forEach((a, i) =>
    vector.forEach((b, j) => {
      matrix.set(first + i, first + j, matrix.get(first + i, first + j) + weight * (a * b));
    }),
  );
}
