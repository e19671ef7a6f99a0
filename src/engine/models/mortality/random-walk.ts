import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { dot, sum } from '../../core/index.ts';

/** All per year, whatever the spacing of the observations. */
export interface RandomWalk {
  readonly drift: number;
  readonly sigma: number;
  /** The standard error of the drift. */
  readonly driftError: number;
  /** Each step's departure from the drift, scaled to one year. */
  readonly shocks: readonly number[];
}

/** Needs three observations. A step over several years has that many years' drift and variance. */
export function fitRandomWalk(years: readonly number[], values: readonly number[]): RandomWalk {
  const last = years.length - 1;
  const span = years[last] - years[0];
  const drift = (values[last] - values[0]) / span;
  const shocks = years.slice(1).map((year, index) => {
    const gap = year - years[index];
    return (values[index + 1] - values[index] - drift * gap) / Math.sqrt(gap);
  });
  const sigma = Math.sqrt(dot(shocks, shocks) / (shocks.length - 1));
  return { drift, sigma, driftError: sigma / Math.sqrt(span), shocks };
}

/** A random walk with drift, seen through noise. */
export interface NoisyWalk extends RandomWalk {
  /** The walk itself, as well as all the observations tell it. */
  readonly smoothed: readonly number[];
}

const GRID_POINTS = 20;

/**
 * The observations have known `variances`. Sigma is averaged over a flat prior up to `maxSigma`,
 * because its likeliest value is often 0, which would promise certainty. Harvey (1989), "Forecasting,
 * structural time series models and the Kalman filter", calls this the local level model with drift.
 */
export function fitNoisyWalk(
  years: readonly number[],
  values: readonly number[],
  variances: readonly number[],
  maxSigma: number,
): NoisyWalk {
  const [gaps, steps] = [differences(years), differences(values)];

  /** Generalised least squares on the steps, which share the noise of the observation between them. */
  const given = (
    sigma: number,
  ): { drift: number; precision: number; weighted: number[]; logLikelihood: number } => {
    const covariance = Matrix.diag(gaps.map((gap, t) => sigma ** 2 * gap + variances[t] + variances[t + 1]));
    for (let t = 1; t < gaps.length; t++)
      covariance.set(t, t - 1, -variances[t]).set(t - 1, t, -variances[t]);
    const factors = new CholeskyDecomposition(covariance);
    const solve = (vector: number[]): number[] => factors.solve(Matrix.columnVector(vector)).to1DArray();
    const weights = solve(gaps);
    const precision = dot(weights, gaps);
    const drift = dot(weights, steps) / precision;
    const residuals = steps.map((step, t) => step - drift * gaps[t]);
    const weighted = solve(residuals);
    const logDeterminant = 2 * sum(factors.lowerTriangularMatrix.diag().map(Math.log));
    const logLikelihood = -(logDeterminant + Math.log(precision) + dot(residuals, weighted)) / 2;
    return { drift, precision, weighted, logLikelihood };
  };

  const grid = Array.from({ length: GRID_POINTS }, (_, index) => (maxSigma * (index + 1 / 2)) / GRID_POINTS);
  const logs = grid.map((sigma) => given(sigma).logLikelihood);
  const posterior = logs.map((log) => Math.exp(log - Math.max(...logs)));
  const sigma = dot(grid, posterior) / sum(posterior);
  const { drift, precision, weighted } = given(sigma);
  return {
    drift,
    sigma,
    driftError: Math.sqrt(1 / precision),
    shocks: weighted.map((value, t) => sigma ** 2 * Math.sqrt(gaps[t]) * value),
    smoothed: values.map((value, t) => value - variances[t] * ((weighted[t - 1] ?? 0) - (weighted[t] ?? 0))),
  };
}

function differences(values: readonly number[]): number[] {
  return values.slice(1).map((value, t) => value - values[t]);
}
