import { describeYears, dot, invalidInput } from '../../core/index.ts';
import { drawNormals, type Sampler } from './sampler.ts';

/** y(t) = phi y(t-1) + u(t) + theta u(t-1), where u has the standard deviation sigma. */
export interface Arma {
  readonly phi: number;
  readonly theta: number;
  readonly sigma: number;
}

export interface ArmaFit extends Arma {
  /** u in the last year. */
  readonly lastShock: number;
}

/** Keeps an estimate stationary and invertible. */
const MAX_COEFFICIENT = 0.995;
/** Fewer cannot tell persistence from noise. */
const MIN_PAIRS = 8;
/** Each round searches a grid ten times finer around the best theta so far. */
const GRID_STEPS = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6];

/**
 * Conditional least squares, for deviations from the long-run level. Box and Jenkins (1970), "Time
 * series analysis: forecasting and control", chapter 7.
 */
export function fitArma(years: readonly number[], deviations: readonly number[]): ArmaFit {
  let best = fitGivenTheta(years, deviations, 0, 2);
  for (const step of GRID_STEPS) {
    const centre = best.theta;
    for (let theta = centre - 10 * step; theta <= centre + 10 * step; theta += step) {
      const fit = fitGivenTheta(years, deviations, bounded(theta), 2);
      if (fit.sigma < best.sigma) best = fit;
    }
  }
  return best;
}

/** The same with theta held at 0: an AR(1). */
export function fitAutoregression(years: readonly number[], deviations: readonly number[]): ArmaFit {
  return fitGivenTheta(years, deviations, 0, 1);
}

/** With theta known, the shocks are linear in phi, which is then a regression. */
function fitGivenTheta(
  years: readonly number[],
  deviations: readonly number[],
  theta: number,
  parameters: number,
): ArmaFit {
  const [current, lagged]: number[][] = [[], []];
  let [y, x] = [0, 0];
  for (let t = 1; t < years.length; t++) {
    // After a gap, the last shock is unknown and counts as zero.
    if (years[t] - years[t - 1] > 1) [y, x] = [0, 0];
    else {
      current.push((y = deviations[t] - theta * y));
      lagged.push((x = deviations[t - 1] - theta * x));
    }
  }
  if (current.length < MIN_PAIRS) {
    const message = `The fit needs at least ${MIN_PAIRS} pairs of consecutive years, but the dataset's years in the window are: ${describeYears(years)}.`;
    throw invalidInput([], message);
  }
  const spread = dot(lagged, lagged);
  const phi = spread > 0 ? bounded(dot(current, lagged) / spread) : 0;
  const shocks = current.map((value, t) => value - phi * lagged[t]);
  const sigma = Math.sqrt(dot(shocks, shocks) / (shocks.length - parameters));
  return { phi, theta, sigma, lastShock: y - phi * x };
}

function bounded(coefficient: number): number {
  return Math.max(-MAX_COEFFICIENT, Math.min(MAX_COEFFICIENT, coefficient));
}

/** Draws the process from a first shock in the year `firstYear`, which may precede the base year. */
export function armaDrawer(
  { phi, theta, sigma }: Arma,
  stream: 'fertility' | 'migration',
  { baseYear, firstYear }: { readonly baseYear: number; readonly firstYear: number },
): Sampler<unknown>['drawer'] {
  const first = firstYear - baseYear;
  return (lastYear) => {
    const out = new Float64Array(lastYear - baseYear + 1);
    const [gaps, normals] = [[out], new Float64Array(2 * Math.ceil(Math.max(0, out.length - first) / 2))];
    return (seed, path) => {
      drawNormals(normals, seed, path, stream);
      let value = 0;
      let lastShock = 0;
      for (let t = first; t < out.length; t++) {
        const shock = sigma * normals[t - first];
        value = phi * value + shock + theta * lastShock;
        lastShock = shock;
        if (t >= 0) out[t] = value;
      }
      return gaps;
    };
  };
}
