import { dot } from './moments.ts';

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
