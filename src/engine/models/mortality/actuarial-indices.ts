import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { dot, pathValue, type Sex, shockCorrelation, sum } from '../../core/index.ts';
import { drawNormals } from '../common/index.ts';
import { fitRandomWalk } from './random-walk.ts';

/** One summand of a model's predictor: a loading for each age, times a value for each year. */
export interface IndexTerm {
  readonly kind: 'LEVEL' | 'SLOPE' | 'DEVIATION' | 'COHORT';
  /** Null if both sexes share it. */
  readonly sex: Sex | null;
  /** Calendar years, or for a cohort effect years of birth. */
  readonly years: readonly number[];
  readonly values: readonly number[];
  /** For each fitted age. */
  readonly loadings: readonly number[];
}

/** After its last year, k(t) = phi k(t - 1) + drift + a shock. A walk has a phi of 1, and the others no drift. */
interface Process {
  readonly phi: number;
  readonly drift: number;
  readonly driftError: number;
  readonly sigma: number;
  /** Of each step between its years, scaled to one year. */
  readonly shocks: readonly number[];
}

export interface MortalityIndex extends IndexTerm, Process {
  /** Of its shocks with those of each of the model's indices. */
  readonly correlations: readonly number[];
}

/** Levels and slopes are random walks with drift. Deviations and cohort effects return to 0. */
export function withProcesses(terms: readonly IndexTerm[]): MortalityIndex[] {
  const indices = terms.map((term) => ({
    ...term,
    ...(term.kind === 'LEVEL' || term.kind === 'SLOPE'
      ? { ...fitRandomWalk(term.years, term.values), phi: 1 }
      : fitReversion(term)),
  }));
  return indices.map((one) => ({
    ...one,
    correlations: indices.map((other) => {
      if (other === one) return 1;
      const isSameAxis = (one.kind === 'COHORT') === (other.kind === 'COHORT');
      return isSameAxis ? shockCorrelation(one.shocks, other.shocks) : 0;
    }),
  }));
}

/** The values of phi that are tried. At the highest, a gap takes 69 years to halve. */
const PERSISTENCES = Array.from({ length: 991 }, (_, index) => index / 1000);

/** An AR(1) around 0, by the likelihood given its first value. Unlike `fitAutoregression`, it takes any steps. */
function fitReversion({ years, values }: IndexTerm): Process {
  const gaps = years.slice(1).map((year, t) => year - years[t]);
  const fits = PERSISTENCES.map((phi) => {
    const variances = gaps.map((gap) => (1 - phi ** (2 * gap)) / (1 - phi ** 2));
    const shocks = gaps.map((gap, t) => (values[t + 1] - phi ** gap * values[t]) / Math.sqrt(variances[t]));
    const squares = dot(shocks, shocks);
    const misfit = gaps.length * Math.log(squares) + sum(variances.map(Math.log));
    return { phi, shocks, sigma: Math.sqrt(squares / (gaps.length - 1)), misfit };
  });
  const { phi, shocks, sigma } = fits.reduce((best, fit) => (fit.misfit < best.misfit ? fit : best));
  return { phi, shocks, sigma, drift: 0, driftError: 0 };
}

/** An index without shocks, in any year: as fitted up to its last one, and as expected after it. */
export function centralIndex({ years, values, phi, drift }: MortalityIndex): (year: number) => number {
  const fitted = years.map((year, t) => ({ year, value: values[t] }));
  const last = fitted[fitted.length - 1];
  return (year) =>
    year <= last.year
      ? pathValue(fitted, year)
      : last.value * phi ** (year - last.year) + drift * (year - last.year);
}

/** The symmetric root of the correlations. Unlike Cholesky's, it exists where two indices move as one. */
export function shockMixture(indices: readonly MortalityIndex[]): number[][] {
  const { eigenvectorMatrix: vectors, realEigenvalues } = new EigenvalueDecomposition(
    new Matrix(indices.map(({ correlations }) => [...correlations])),
    { assumeSymmetric: true },
  );
  const roots = Matrix.diag(realEigenvalues.map((value) => Math.sqrt(Math.max(0, value))));
  return vectors.mmul(roots).mmul(vectors.transpose()).to2DArray();
}

/**
 * Each index's gap to its central path, from 0 to `steps` years after its own last year. Each path
 * draws its errors in the drifts once, and they are correlated as the shocks are.
 */
export function drawGaps(
  indices: readonly MortalityIndex[],
  mixture: readonly (readonly number[])[],
  { steps, seed, path }: { readonly steps: number; readonly seed: number; readonly path: number },
): Float64Array[] {
  const count = indices.length;
  const normals = new Float64Array(2 * Math.ceil((count * (steps + 1)) / 2));
  drawNormals(normals, seed, path, 'mortality');
  return indices.map(({ phi, sigma, driftError }, index) => {
    const correlated = (step: number): number => {
      let value = 0;
      for (let other = 0; other < count; other++)
        value += mixture[index][other] * normals[count * step + other];
      return value;
    };
    const [gaps, drift] = [new Float64Array(steps + 1), driftError * correlated(0)];
    for (let step = 1; step <= steps; step++)
      gaps[step] = phi * gaps[step - 1] + drift + sigma * correlated(step);
    return gaps;
  });
}
