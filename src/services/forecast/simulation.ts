import { ENGINE_VERSION } from '../../engine/methods/index.ts';

import { type Chunk, type Reading, readingKey, SIMULATION_VERSION } from '../../engine/simulation/index.ts';
import type { SimulationRow } from '../../store/forecast/run-progress.ts';
import { sha256 } from '../../store/sha256.ts';
import { loadDefinition } from '../assumptions/load.ts';
import { fingerprint } from '../assumptions/resolve.ts';
import type { Context } from '../context.ts';
import type { ScenarioDefinition } from '../definitions.ts';

/** All that a Monte Carlo run's results depend on. It holds no dataset, so it is cheap to hand to a thread. */
export interface Simulation {
  readonly definition: ScenarioDefinition;
  /** The same for equal assumptions, in every process. */
  readonly assumptionsKey: string;
  readonly paths: number;
  readonly seed: number;
}

/** A simulation with the pieces in which it is worked and stored. */
export interface ChunkedSimulation extends Simulation {
  readonly chunks: readonly Chunk[];
}

export async function loadSimulation(
  context: Context,
  { assumptionSetId, paths, seed }: SimulationRow,
): Promise<Simulation> {
  const definition = await loadDefinition(context, assumptionSetId);
  return { definition, assumptionsKey: fingerprint(definition), paths, seed };
}

/** Names one reading on some paths by its content, so that runs of any size share the chunks that they have in common. */
export function resultKey(
  { assumptionsKey, seed }: Simulation,
  { firstPath, paths }: Chunk,
  reading: Reading,
): string {
  const parts = [ENGINE_VERSION, SIMULATION_VERSION, assumptionsKey, seed, firstPath, paths];
  return sha256([...parts, readingKey(reading)].join('/'));
}
