import { type Warning, within } from '../../engine/core/index.ts';
import type { AgeGrouping } from '../../engine/indicators/index.ts';
import type { Projection, SubpopulationChoice } from '../../engine/population/index.ts';
import {
  Distribution,
  pathCost,
  PyramidDistribution,
  readerOf,
  type Reading,
  type Sample,
} from '../../engine/simulation/index.ts';
import type { Context } from '../context.ts';
import { expandIndicator, type IndicatorRequest } from '../indicators/indicators.ts';
import { projectSaved } from '../projections/project.ts';
import type { RunRow } from '../scenarios/runs.ts';
import { forecasting } from './forecasting.ts';
import { loadSimulation, type Simulation } from './simulation.ts';

/** Against a request's budget, a reading counts as one projection for each of these values or path-years. */
const VALUES_PER_PROJECTION = 100_000;
/**
 * Or for each of these steps of the kernel, where the paths take plain steps. Eight readings share a replay,
 * so a request may replay about as much as the largest run allowed.
 */
const STEPS_PER_PROJECTION = 2_000_000;

/** A finished simulation, for the length of one request. */
export interface Forecast extends Simulation {
  readonly central: Projection;
  readonly sample: (reading: Reading) => Promise<Sample>;
  readonly warnings: () => Promise<Warning[]>;
}

/** In projections, for a reading of `columns` values on each path. */
export function readingCost({ paths, assumptions }: Simulation, columns: number): number {
  const values = Math.max(columns, assumptions.endYear - assumptions.baseYear);
  const byValues = (paths * values) / VALUES_PER_PROJECTION;
  return Math.ceil(Math.max(byValues, (paths * pathCost(assumptions)) / STEPS_PER_PROJECTION));
}

/** Null unless the run is a Monte Carlo run that has succeeded. */
export async function forecastOf(context: Context, run: RunRow): Promise<Forecast | null> {
  const { assumptionSetId, paths, seed, status } = run;
  if (status !== 'SUCCEEDED' || paths === null || seed === null) return null;
  const simulation = await loadSimulation(context, { assumptionSetId, paths, seed });
  const { projection: central } = await projectSaved(context, run);
  const { samples } = await forecasting(context.service);
  const read = samples.readerFor(simulation);
  return {
    ...simulation,
    central,
    warnings: () => samples.warningsOf(simulation),
    sample(reading) {
      context.budget.spendProjections(0);
      // A fault shows on the central path at once, and so spoils no replay that other readings share.
      const { length } = within('indicator' in reading ? ['indicator'] : [], () =>
        readerOf(reading, central).read(central),
      );
      context.budget.spendProjections(readingCost(simulation, length));
      return read(reading, paths * length);
    },
  };
}

export async function distributionOf(
  context: Context,
  forecast: Forecast,
  request: IndicatorRequest,
): Promise<Distribution> {
  const indicator = await expandIndicator(context, request);
  return new Distribution(indicator, forecast.central, await forecast.sample({ indicator }));
}

export async function pyramidOf(
  forecast: Forecast,
  year: number,
  grouping: AgeGrouping & SubpopulationChoice,
): Promise<PyramidDistribution> {
  return new PyramidDistribution(year, grouping, await forecast.sample({ pyramid: { ...grouping, year } }));
}
