import { Matrix, solve } from 'ml-matrix';
import { clamp } from '../../src/engine/core/index.ts';

export interface Unknown {
  readonly start: number;
  readonly min: number;
  readonly max: number;
}

/** A sum of one loss for each output of a model. */
export interface Problem {
  readonly unknowns: readonly Unknown[];
  readonly outputs: (values: readonly number[]) => Float64Array;
  /** The loss of one output, its slope, and a positive stand-in for its curvature. */
  readonly loss: (output: number, index: number) => readonly [number, number, number];
}

const MAX_STEPS = 60;
const MAX_TRIES = 8;
/** Of an unknown's range. */
const NUDGE = 1e-4;
/** A step that lowers the mean loss by less is the last. */
export const LEAST_GAIN = 2e-5;

/**
 * Marquardt (1963), "An algorithm for least-squares estimation of nonlinear parameters", within bounds and for any
 * loss. `gain` is how far the mean loss fell.
 */
export function minimise(
  { unknowns, outputs, loss }: Problem,
  from: number[],
  steps = MAX_STEPS,
): { values: number[]; gain: number } {
  const evaluate = (values: number[]) => {
    const at = outputs(values);
    return {
      values,
      at,
      meanLoss: at.reduce((total, output, index) => total + loss(output, index)[0], 0) / at.length,
    };
  };
  const first = evaluate(from);
  let [best, damping] = [first, 1e-3];
  for (let step = 0; step < steps; step++) {
    const { values, at, meanLoss } = best;
    const [slopes, curvatures] = [1, 2].map((part) => at.map((output, index) => loss(output, index)[part]));
    const free = unknowns
      .map(({ min, max }, which) => {
        const column = outputs(values.with(which, values[which] + NUDGE * (max - min))).map(
          (output, index) => (output - at[index]) / NUDGE,
        );
        return { which, min, max, column, slope: meanProduct(column, slopes) };
      })
      .filter(({ which, min, max, slope }) => (slope > 0 ? values[which] > min : values[which] < max));
    if (free.length === 0) break;
    const curvature = new Matrix(
      free.map(({ column }) => {
        const weighted = column.map((value, index) => value * curvatures[index]);
        return free.map((other) => meanProduct(weighted, other.column));
      }),
    );
    for (let tries = 0; tries < MAX_TRIES && best.values === values; tries++) {
      const moves = solve(
        Matrix.eye(free.length, free.length, damping).add(curvature),
        Matrix.columnVector(free.map(({ slope }) => -slope)),
      ).to1DArray();
      const moved = [...values];
      free.forEach(({ which, min, max }, row) => {
        moved[which] = clamp(values[which] + moves[row] * (max - min), min, max);
      });
      const trial = evaluate(moved);
      if (trial.meanLoss < meanLoss) best = trial;
      damping *= best === trial ? 1 / 4 : 6;
    }
    if (meanLoss - best.meanLoss < LEAST_GAIN) break;
  }
  return { values: best.values, gain: first.meanLoss - best.meanLoss };
}

function meanProduct(xs: Float64Array, ys: Float64Array): number {
  let total = 0;
  for (let index = 0; index < xs.length; index++) total += xs[index] * ys[index];
  return total / xs.length;
}
