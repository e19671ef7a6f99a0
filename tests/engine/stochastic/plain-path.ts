import { emptyState, midYearStep, populationOf, totalIndex } from '../../../src/engine/core/mid-year-step.ts';
import { SEXES } from '../../../src/engine/core/sexes.ts';
import { leslieStep } from '../../../src/engine/methods/national/leslie.ts';
import type { Projection } from '../../../src/engine/population/projection.ts';
import { pathRates, type RandomModel } from '../../../src/engine/simulation/paths/random-model.ts';

/** One path through the deterministic engine's own steps: the definition that the fast path is held to. */
export function plainPath(model: RandomModel, seed: number, path: number): Projection {
  const { central, method } = model;
  const { baseYear, endYear } = central;
  const rates = pathRates(model, seed, path);
  const states = [emptyState()];
  for (const sex of SEXES) populationOf(states[0])[sex].set(central.population(baseYear)[sex]);
  for (let year = baseYear + 1; year <= endYear; year++) {
    const [previous, last, current] = [states[states.length - 1], rates(year - 1), rates(year)];
    states.push(
      method === 'LESLIE'
        ? leslieStep(previous, last, current)
        : midYearStep(previous, last.mortality, current),
    );
  }
  return {
    ...central,
    population: (year) => populationOf(states[year - baseYear]),
    flow: (flow, year, sex) =>
      flow === 'naturalisations' ? 0 : states[year - baseYear][totalIndex(flow, sex)],
    rates,
  };
}
