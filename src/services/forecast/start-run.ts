import { UserError } from '../../engine/core/index.ts';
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
import { fingerprint } from '../assumptions/resolve.ts';
import type { Context } from '../context.ts';
import { createOnce, type Prepared } from '../idempotency.ts';
import { runs } from '../lookups.ts';
import { storeSteps } from '../projections/stored-steps.ts';
import { newRun, type RunRow } from '../scenarios/runs.ts';
import { forecasting } from './forecasting.ts';
import { blamingSubject, prepareSubject, type SubjectInput } from './run-subject.ts';

export interface SimulateInput extends SubjectInput {
  readonly paths?: number | null;
  readonly seed?: number | null;
  readonly idempotencyKey?: string | null;
}

/** `operation` is the one within which the idempotency key counts. */
export async function startRun(
  context: Context,
  input: SimulateInput,
  { operation = 'scenarioSimulate', shared = false } = {},
): Promise<RunRow> {
  const [run] = await createOnce(context, {
    operation,
    input,
    results: runs,
    prepare: async () => [await prepareRun(context, input, shared)],
  });
  if (run.status === 'QUEUED') {
    // The run is saved, so it must not be reported as refused. The workers' sweep would queue it too.
    await enqueue(context, run).catch((err: unknown) =>
      context.logger.warn({ err }, 'Could not queue a saved run'),
    );
  }
  return run;
}

async function prepareRun(
  context: Context,
  input: SimulateInput,
  shared: boolean,
): Promise<Prepared<RunRow>> {
  const { source, definition, assumptions, write } = await prepareSubject(context, input);
  const { blocks, threads } = await forecasting(context.service);
  if (context.service.options.workerThreads > 0) threads.start();
  const draws = { paths: input.paths ?? DEFAULT_PATHS, seed: input.seed ?? DEFAULT_SEED };
  checkPaths(draws.paths, assumptions);
  await blamingSubject(input, () => randomModel(assumptions));
  const chunks = chunksOf(draws.paths, assumptions);
  const assumptionsKey = fingerprint(definition);
  const pendingChunks = await blocks.missingChunks({ definition, assumptionsKey, ...draws, chunks });
  const data = {
    ...newRun(context, source),
    ...draws,
    ...(await storeSteps(context, assumptions)),
    shared,
    chunks: chunks.length,
    pendingChunks,
    pathsReused: pendingChunks.reduce((paths, chunk) => paths - chunks[chunk].paths, draws.paths),
    progress: (chunks.length - pendingChunks.length) / chunks.length,
  };
  return {
    id: data.id,
    async write(db) {
      await write?.(db);
      if (pendingChunks.length === 0) {
        const now = new Date();
        return insertRun(db, { ...data, status: 'SUCCEEDED', createdAt: now, endedAt: now });
      }
      await checkRoomInQueue(context, db);
      return insertRun(db, { ...data, status: 'QUEUED' });
    },
  };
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
