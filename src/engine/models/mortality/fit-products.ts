/** One age in one year, of one sex or of both. */
export interface DeathCell {
  readonly age: number;
  readonly year: number;
  /** The year minus the age. */
  readonly cohort: number;
  readonly deaths: number;
  readonly exposure: number;
}

/** What a model's predictor stands for: ln m with Poisson deaths, or logit q with binomial ones. */
export type Link = 'LOG_RATE' | 'LOGIT_PROBABILITY';

/** A value for each age, year or cohort. */
export interface Factor {
  readonly by: 'age' | 'year' | 'cohort';
  readonly keys: readonly number[];
  /** The fit overwrites them, unless they are fixed. */
  readonly values: number[];
  readonly isFixed?: boolean;
}

/** A factor, or one times its loadings by age. */
export type Product = readonly [Factor, Factor?];

const MAX_ROUNDS = 20_000;
/** The fit has converged when a round moves no predictor by more than this. */
const TOLERANCE = 1e-8;
/** Newton's step overshoots where deaths are few, so no step moves a predictor further. */
const MAX_STEP = 1;
/** A predictor beyond this is a rate of zero or a certain death: the likelihood has no maximum. */
const MAX_PREDICTOR = 30;

/**
 * Maximum likelihood for a predictor that is a sum of products, by one Newton step for each factor in
 * turn, as in Brouhns, Denuit and Vermunt (2002), "A Poisson log-bilinear regression approach to the
 * construction of projected lifetables". Returns the deviance, or null if the likelihood has no maximum.
 */
export function fitProducts(cells: readonly DeathCell[], link: Link, products: Product[]): number | null {
  const isLogit = link === 'LOGIT_PROBABILITY';
  const deaths = Float64Array.from(cells, (cell) => cell.deaths);
  // Those who die were at risk from the start of the year, and live half of it.
  const atRisk = Float64Array.from(cells, ({ deaths, exposure }) =>
    isLogit ? Math.max(deaths, exposure + deaths / 2) : exposure,
  );
  const risk = (predictor: number): number =>
    isLogit ? 1 / (1 + Math.exp(-predictor)) : Math.exp(predictor);
  const predictors = new Float64Array(cells.length);
  const slotsOf = ({ by, keys }: Factor): Int32Array =>
    Int32Array.from(cells, (cell) => keys.indexOf(cell[by]));

  /** The function returned takes a step, and tells how far that moved a predictor. */
  const stepper = (own: Factor, other: Factor): (() => number) => {
    const [slots, otherSlots] = [slotsOf(own), slotsOf(other)];
    return () => {
      const [slope, curvature, reach] = [0, 1, 2].map(() => new Float64Array(own.keys.length));
      for (let cell = 0; cell < slots.length; cell++) {
        const slot = slots[cell];
        const weight = other.values[otherSlots[cell]];
        const share = risk(predictors[cell]);
        slope[slot] += (deaths[cell] - atRisk[cell] * share) * weight;
        curvature[slot] += atRisk[cell] * share * (isLogit ? 1 - share : 1) * weight * weight;
        reach[slot] = Math.max(reach[slot], Math.abs(weight));
      }
      const moves = slope.map((value, slot) =>
        curvature[slot] > 0
          ? Math.max(-MAX_STEP, Math.min(MAX_STEP, (value / curvature[slot]) * reach[slot]))
          : 0,
      );
      const steps = moves.map((move, slot) => move && move / reach[slot]);
      steps.forEach((step, slot) => (own.values[slot] += step));
      for (let cell = 0; cell < slots.length; cell++)
        predictors[cell] += steps[slots[cell]] * other.values[otherSlots[cell]];
      return Math.max(...moves.map(Math.abs));
    };
  };

  // Each product joins once those before it have settled, so that it starts from what they leave.
  const steppers: (() => number)[] = [];
  for (const [factor, loadings] of products) {
    const other = loadings ?? { ...factor, values: factor.keys.map(() => 1), isFixed: true };
    const [slots, otherSlots] = [slotsOf(factor), slotsOf(other)];
    slots.forEach((slot, cell) => (predictors[cell] += factor.values[slot] * other.values[otherSlots[cell]]));
    if (!factor.isFixed) steppers.push(stepper(factor, other));
    if (!other.isFixed) steppers.push(stepper(other, factor));
    for (let round = 0; Math.max(...steppers.map((step) => step())) > TOLERANCE; round++)
      if (round === MAX_ROUNDS || predictors.some((value) => !(Math.abs(value) < MAX_PREDICTOR))) return null;
  }

  const excess = (seen: number, mean: number): number =>
    (seen > 0 ? seen * Math.log(seen / mean) : 0) - seen + mean;
  return deaths.reduce((deviance, seen, cell) => {
    const mean = atRisk[cell] * risk(predictors[cell]);
    return (
      deviance + 2 * (excess(seen, mean) + (isLogit ? excess(atRisk[cell] - seen, atRisk[cell] - mean) : 0))
    );
  }, 0);
}
