import {
  checkInteger,
  distinctWarnings,
  invalidInput,
  MAX_AGE,
  memoize,
  type Pausable,
  type Warning,
  within,
} from '../core/index.ts';
import { chooseIndicator, type IndicatorInput, type Series, seriesOf } from '../indicators/index.ts';
import type { Projection } from '../population/index.ts';
import {
  type Assumptions,
  project,
  projectAlone,
  type RateField,
  withPlaceholders,
} from '../projection/index.ts';
import { forecastWarnings } from './forecast-warnings.ts';
import { isStochastic, type PathRunner, plainRunner, usesKernel } from './paths/index.ts';
import type { Distribution } from './results/index.ts';
import { pathRunner } from './simulate-chunk.ts';
import { checkPaths, type Draws, MAX_PATHS, pathCost, simulating } from './simulate.ts';

/** In steps of the kernel. Cohorts live on past the end year, where the kernel has no rates. */
const COHORT_YEAR_COST = 8;

/** The time that these paths take, in steps of the kernel. It reads the specs alone. */
export function forecastCost(assumptions: Assumptions, { kind }: IndicatorInput, paths: number): number {
  if (!isStochastic(assumptions)) return 0;
  checkPaths(paths, assumptions);
  const { baseYear, endYear } = assumptions;
  const followsCohorts = kind === 'COHORT_LIFE_EXPECTANCY' || kind === 'ANNUITY_VALUE';
  return (
    paths * (pathCost(assumptions) + (followsCohorts ? (endYear - baseYear + MAX_AGE) * COHORT_YEAR_COST : 0))
  );
}

/** A central path and its random paths, computed on the calling thread: of a population, or of one component `alone`. */
export class Forecaster {
  readonly projection: Projection;
  readonly isStochastic: boolean;
  private readonly runner: () => PathRunner;

  constructor(
    readonly assumptions: Assumptions,
    readonly alone?: RateField,
  ) {
    this.projection = alone ? projectAlone(assumptions, alone) : project(assumptions);
    this.isStochastic = isStochastic(assumptions);
    this.runner = memoize<void, PathRunner>(() =>
      alone ? runnerOfNobody(assumptions, alone) : pathRunner(assumptions),
    );
  }

  warnings(draws: Draws): readonly Warning[] {
    const { projection, alone } = this;
    if (!this.isStochastic) return projection.warnings;
    if (!alone) return forecastWarnings(this.runner(), draws);
    return distinctWarnings([...projection.warnings, ...(this.runner().model[alone]?.warnings ?? [])]);
  }

  /** The indicators share their paths. */
  *distributions(indicators: readonly IndicatorInput[], draws: Draws): Pausable<Distribution[]> {
    for (const indicator of indicators) this.check(indicator, draws);
    return yield* simulating(this.runner(), draws, indicators);
  }

  /** The indicator on each path from the `firstPath`, which counts from 0. */
  *paths(indicator: IndicatorInput, draws: Draws, firstPath = 0): Pausable<Series[]> {
    this.check(indicator, draws);
    checkInteger(['firstPath'], firstPath, { min: 0, max: MAX_PATHS - draws.paths });
    const chosen = chooseIndicator(indicator);
    const paths: Series[] = [];
    for (let path = firstPath; path < firstPath + draws.paths; path++) {
      paths.push(seriesOf(this.runner().run(draws.seed, path, this.projection.endYear), chosen));
      yield;
    }
    return paths;
  }

  private check(indicator: IndicatorInput, { paths }: Draws): void {
    within(['indicator'], () => seriesOf(this.projection, chooseIndicator(indicator)));
    checkPaths(paths, this.assumptions);
    if (this.isStochastic) return;
    const message =
      'This model is not random, so it has only its central path. Give automatic, leeCarter or an uncertainty.';
    throw invalidInput(this.alone ? [this.alone] : [], message);
  }
}

/** Nobody stays nobody, so paths that the kernel cannot run need no steps at all. */
function runnerOfNobody(assumptions: Assumptions, field: RateField): PathRunner {
  const runner = pathRunner(withPlaceholders(assumptions, field));
  if (usesKernel(assumptions)) return runner;
  const { steps } = runner.model;
  const under: typeof steps.under = (shocks) => ({ ...steps.under(shocks), step: (previous) => previous });
  return plainRunner({ ...runner.model, steps: { ...steps, under } });
}
