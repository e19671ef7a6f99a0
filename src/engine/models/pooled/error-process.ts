import { sequence } from './curves.ts';

/**
 * How a series strays from its central path. Each year the error keeps a share of itself, and gains a shock and a
 * drift. The drift changes slowly, which is a change of pace. Sizes are standard deviations.
 */
export interface ErrorProcess {
  /** The error of the starting level. It joins the first year's shock. */
  readonly start: number;
  /** What is not known of the starting pace. It joins the first year's drift. */
  readonly startDrift: number;
  readonly sizes: (horizon: number) => { readonly shock: number; readonly drift: number };
  /** The share of the error that outlasts a year, given the central value. */
  readonly memory: (central: number) => number;
}

/** One year of the process in its innovations form, which has the same law and needs one normal draw, not two. */
export interface ErrorStep {
  readonly memory: number;
  /** What the year's draw adds to the error, and to the drift that is expected for the next year. */
  readonly toError: number;
  readonly toDrift: number;
  /** The standard deviation of the error in that year. */
  readonly spread: number;
}

/** Our choice: the share of the drift that outlasts a year. A fit cannot tell it from 1, at which paths would run away. */
export const DRIFT_MEMORY = 0.97;

/** Every error is Student's t with so many degrees of freedom: a path's normal errors are all widened alike. */
export const DEGREES_OF_FREEDOM = 4;

/** Shaw (2006), "Sampling Student's T distribution: use of the inverse cumulative distribution function". */
export function studentQuantile(p: number): number {
  if (p === 0.5) return 0;
  const root = Math.sqrt(4 * p * (1 - p));
  return Math.sign(p - 0.5) * 2 * Math.sqrt(Math.max(0, Math.cos(Math.acos(root) / 3) / root - 1));
}

/** The factor that makes a path's normal errors Student's t, from its first `DEGREES_OF_FREEDOM` draws. */
export function widening(normals: Float64Array): number {
  let squares = 0;
  for (let index = 0; index < DEGREES_OF_FREEDOM; index++) squares += normals[index] * normals[index];
  return Math.sqrt(DEGREES_OF_FREEDOM / squares);
}

/** The steps by horizon. The factors are those of a Kalman filter that learns the drift from the errors. */
export function errorSteps(
  { start, startDrift, sizes, memory: memoryAt }: ErrorProcess,
  central: (horizon: number) => number,
): (horizon: number) => ErrorStep {
  let unknownDrift = sizes(1).drift ** 2 + startDrift ** 2;
  let [variance, covariance, expectedDrift] = [0, 0, 0];
  return sequence({ memory: 0, toError: 0, toDrift: 0, spread: 0 }, (horizon) => {
    const { shock, drift } = sizes(horizon);
    const memory = memoryAt(central(horizon));
    const toError = Math.sqrt(unknownDrift + shock ** 2 + (horizon === 1 ? start ** 2 : 0));
    const toDrift = (DRIFT_MEMORY * unknownDrift) / toError;
    variance = memory ** 2 * variance + 2 * memory * covariance + expectedDrift + toError ** 2;
    covariance = DRIFT_MEMORY * (memory * covariance + expectedDrift) + toError * toDrift;
    expectedDrift = DRIFT_MEMORY ** 2 * expectedDrift + toDrift ** 2;
    unknownDrift = DRIFT_MEMORY ** 2 * unknownDrift - toDrift ** 2 + drift ** 2 * (1 - DRIFT_MEMORY ** 2);
    return { memory, toError, toDrift, spread: Math.sqrt(variance) };
  });
}
