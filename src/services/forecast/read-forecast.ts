import DataLoader from 'dataloader';
import { type Warning, within } from '../../engine/core/index.ts';
import type { AgeGrouping } from '../../engine/indicators/index.ts';

import type { Projection, SubpopulationChoice } from '../../engine/population/index.ts';
import type { Assumptions } from '../../engine/projection/index.ts';
import {
  chunksOf,
  COMMON_KEYS,
  Distribution,
  pathCost,
  PyramidDistribution,
  readerOf,
  type Reading,
  readingKey,
  type Sample,
  usesKernel,
} from '../../engine/simulation/index.ts';
import type { Context } from '../context.ts';
import { expandIndicator, type IndicatorRequest } from '../indicators/indicators.ts';
import { inTurn, whenIdle } from '../pace.ts';
import { projectSaved } from '../projections/project.ts';
import type { RunRow } from '../scenarios/runs.ts';
import { type Replays, replaysOf } from './forecasting.ts';
import { type ChunkedSimulation, loadSimulation, type Simulation } from './simulation.ts';
import { STORED_KEYS } from './stored-blocks.ts';

/** Against a request's budget, a reading counts as one projection for each of these values or path-years. */
const VALUES_PER_PROJECTION = 100_000;
/**
 * Or for each of these steps of the kernel, where the paths take plain steps. Eight readings share a replay,
 * so a request may replay about as much as the largest run allowed.
 */
const STEPS_PER_PROJECTION = 2_000_000;

/** Readings asked for together share a replay, as far as these allow. A value takes 16 bytes on its way. */
const MAX_BATCH_READINGS = 8;
const MAX_BATCH_VALUES = 8_000_000;

/** A finished simulation, for the length of one request. */
export interface Forecast extends Pick<Simulation, 'paths' | 'seed'> {
  readonly central: Projection;
  readonly sample: (reading: Reading) => Promise<Sample>;
  readonly warnings: () => Promise<Warning[]>;
}

/** In projections, for a reading of `columns` values on each path. */
export function readingCost(
  { paths, assumptions }: { readonly paths: number; readonly assumptions: Assumptions },
  columns: number,
): number {
  const values = Math.max(columns, assumptions.endYear - assumptions.baseYear);
  const byValues = (paths * values) / VALUES_PER_PROJECTION;
  return Math.ceil(Math.max(byValues, (paths * pathCost(assumptions)) / STEPS_PER_PROJECTION));
}

/** Null unless the run is a Monte Carlo run that has succeeded. */
export async function forecastOf(context: Context, run: RunRow): Promise<Forecast | null> {
  const { assumptionSetId, paths, seed, status } = run;
  if (status !== 'SUCCEEDED' || paths === null || seed === null) return null;
  const replays = await replaysOf(context.service);
  const simulation = await loadSimulation(context, { assumptionSetId, paths, seed });
  const { projection: central, assumptions } = await projectSaved(context, run);
  // Without the kernel, every replay is slow.
  const quickKeys = usesKernel(assumptions) ? COMMON_KEYS : STORED_KEYS;
  const read = batchReader(
    context,
    replays,
    { ...simulation, chunks: chunksOf(paths, assumptions) },
    quickKeys,
  );
  return {
    paths,
    seed,
    central,
    warnings: () => replays.warningsOf(context, simulation),
    sample(reading) {
      context.budget.check();
      // A fault shows on the central path at once, and so spoils no replay that other readings share.
      const { length } = within('indicator' in reading ? ['indicator'] : [], () =>
        readerOf(reading, central).read(central),
      );
      context.budget.spendReplays(readingCost({ paths, assumptions }, length));
      return inTurn(context, read(reading, paths * length));
    },
  };
}

/** Gathers the readings that a request asks for. Each comes with the number of its values on all paths together. */
function batchReader(
  context: Context,
  replays: Replays,
  simulation: ChunkedSimulation,
  quickKeys: readonly string[],
): (reading: Reading, values: number) => Promise<Sample> {
  const loaders = new Map<string, DataLoader<Reading, Sample, string>>();
  return (reading, values) => {
    const size = Math.min(MAX_BATCH_READINGS, Math.floor(MAX_BATCH_VALUES / values));
    const lane = size === 0 ? 'huge' : quickKeys.includes(readingKey(reading)) ? 'quick' : 'slow';
    const key = `${lane} ${size}`;
    const loader =
      loaders.get(key) ??
      new DataLoader((readings) => replays.read(context, { simulation, readings, lane }), {
        cacheKeyFn: readingKey,
        maxBatchSize: Math.max(1, size),
        batchScheduleFn: (dispatch) => whenIdle(context, dispatch),
      });
    loaders.set(key, loader);
    return loader.load(reading);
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
