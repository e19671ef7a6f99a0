import { UserError } from '../../engine/core/index.ts';
import type { Assumptions } from '../../engine/projection/index.ts';
import {
  checkPaths,
  chunksOf,
  DEFAULT_PATHS,
  DEFAULT_SEED,
  randomModel,
} from '../../engine/simulation/index.ts';
import type { Db } from '../../store/database/database.ts';
import { announceRun, countUnfinishedRuns } from '../../store/forecast/run-progress.ts';
import { insertRun } from '../../store/runs.ts';
import { resolveAssumptions } from '../assumptions/resolve.ts';
import type { Context } from '../context.ts';
import { createOnce, type Prepared } from '../idempotency.ts';
import { runs, scenarios } from '../lookups.ts';
import { storeSteps } from '../projections/stored-steps.ts';
import { newRun, type RunRow } from '../scenarios/runs.ts';
import { forecasting } from './forecasting.ts';
import { loadSimulation } from './simulation.ts';

export interface SimulateInput {
  readonly scenarioId: string;
  readonly paths?: number | null;
  readonly seed?: number | null;
  readonly idempotencyKey?: string | null;
}

export async function startRun(context: Context, input: SimulateInput): Promise<RunRow> {
  const [run] = await createOnce(context, {
    operation: 'scenarioSimulate',
    input,
    results: runs,
    prepare: async () => [await prepareRun(context, input)],
  });
  if (run.status === 'QUEUED') {
    // The run is saved, so it must not be reported as refused. The workers' sweep would queue it too.
    await enqueue(context, run).catch((err: unknown) =>
      context.logger.warn({ err }, 'Could not queue a saved run'),
    );
  }
  return run;
}

async function prepareRun(context: Context, input: SimulateInput): Promise<Prepared<RunRow>> {
  const scenario = await scenarios.require(context, input.scenarioId, ['scenarioId']);
  const { blocks, threads } = await forecasting(context.service);
  if (context.service.options.workerThreads > 0) threads.start();
  const run = {
    ...newRun(context, scenario),
    paths: input.paths ?? DEFAULT_PATHS,
    seed: input.seed ?? DEFAULT_SEED,
  };
  const simulation = await loadSimulation(context, run);
  const assumptions = await resolveAssumptions(context, simulation.definition);
  checkSimulation(assumptions, run.paths);
  const chunks = chunksOf(run.paths, assumptions);
  const pendingChunks = await blocks.missingChunks({ ...simulation, chunks });
  const data = {
    ...run,
    ...(await storeSteps(context, assumptions)),
    chunks: chunks.length,
    pendingChunks,
    pathsReused: pendingChunks.reduce((paths, chunk) => paths - chunks[chunk].paths, run.paths),
    progress: (chunks.length - pendingChunks.length) / chunks.length,
  };
  return {
    id: run.id,
    async write(db) {
      if (pendingChunks.length === 0) {
        const now = new Date();
        return insertRun(db, { ...data, status: 'SUCCEEDED', createdAt: now, endedAt: now });
      }
      await checkRoomInQueue(context, db);
      return insertRun(db, { ...data, status: 'QUEUED' });
    },
  };
}

/** A fault in the assumptions is the chosen scenario's, since the input has no field for them. */
function checkSimulation(assumptions: Assumptions, paths: number): void {
  checkPaths(paths, assumptions);
  try {
    randomModel(assumptions);
  } catch (error) {
    throw error instanceof UserError ? new UserError(error.code, ['scenarioId'], error.message) : error;
  }
}

async function checkRoomInQueue({ caller, service }: Context, db: Db): Promise<void> {
  const limit = service.options.maxQueuedRuns;
  if ((await countUnfinishedRuns(db, caller.team)) < limit) return;
  const message = `The limit of ${limit} queued and running runs is reached. Wait for one to end, or cancel one.`;
  throw new UserError('LIMIT_EXCEEDED', [], message);
}

async function enqueue({ service }: Context, { id, pendingChunks }: RunRow): Promise<void> {
  const { queue } = await forecasting(service);
  await queue.add(id, pendingChunks);
  await announceRun(service.database, id);
}
