import { type LeeCarterTerms, normalised, type Surface } from '../common/index.ts';

/** A cell without exposure carries no information, so it drops out of every sum. */
export interface Counts {
  readonly deaths: Surface;
  readonly exposures: Surface;
}

const MAX_ROUNDS = 2000;
/** The fit has converged when a round moves no log rate by more than this. */
const TOLERANCE = 1e-8;
/** Newton's step overshoots where deaths are few, so no step moves a log rate further. */
const MAX_STEP = 1;

/**
 * Maximum likelihood with Poisson deaths, by one Newton step for each set of terms in turn. Brouhns,
 * Denuit and Vermunt (2002), "A Poisson log-bilinear regression approach to the construction of
 * projected lifetables". Null if it does not converge, as where an age has deaths in hardly any year.
 */
export function fitPoisson({ deaths, exposures }: Counts, start: LeeCarterTerms): LeeCarterTerms | null {
  const [a, b, k] = [[...start.a], [...start.b], [...start.k]];
  const expected = (age: number, t: number): number => exposures[age][t] * Math.exp(a[age] + b[age] * k[t]);
  const ones = k.map(() => 1);

  for (let round = 0; round < MAX_ROUNDS; round++) {
    let moved = 0;
    const step = (weights: number[], seen: (i: number) => number, fitted: (i: number) => number): number => {
      let [slope, curvature, reach] = [0, 0, 0];
      for (let i = 0; i < weights.length; i++) {
        const mean = fitted(i);
        slope += (seen(i) - mean) * weights[i];
        curvature += mean * weights[i] * weights[i];
        reach = Math.max(reach, Math.abs(weights[i]));
      }
      if (curvature === 0) return 0;
      const size = Math.min(MAX_STEP, Math.abs((slope / curvature) * reach));
      moved = Math.max(moved, size);
      return (Math.sign(slope) * size) / reach;
    };
    const alongYears = (age: number, weights: number[]): number =>
      step(
        weights,
        (t) => deaths[age][t],
        (t) => expected(age, t),
      );
    for (let age = 0; age < a.length; age++) a[age] += alongYears(age, ones);
    for (let t = 0; t < k.length; t++) {
      k[t] += step(
        b,
        (age) => deaths[age][t],
        (age) => expected(age, t),
      );
    }
    for (let age = 0; age < a.length; age++) b[age] += alongYears(age, k);
    if (moved < TOLERANCE) return normalised({ a, b, k });
  }
  return null;
}

export function poissonDeviance({ deaths, exposures }: Counts, { a, b, k }: LeeCarterTerms): number {
  let deviance = 0;
  deaths.forEach((row, age) =>
    row.forEach((seen, t) => {
      const mean = exposures[age][t] * Math.exp(a[age] + b[age] * k[t]);
      deviance += 2 * ((seen > 0 ? seen * Math.log(seen / mean) : 0) - (seen - mean));
    }),
  );
  return deviance;
}
