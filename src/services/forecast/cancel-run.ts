import { UserError } from '../../engine/core/index.ts';
import { abandonRun, announceRun } from '../../store/forecast/run-progress.ts';
import { readRuns, removeRun } from '../../store/runs.ts';
import { throwNotFound } from '../access.ts';
import type { Context } from '../context.ts';
import { runs } from '../lookups.ts';
import type { RunRow } from '../scenarios/runs.ts';
import { forecasting } from './forecasting.ts';
import { deleting } from '../writing.ts';

export async function cancelRun(context: Context, id: string): Promise<RunRow> {
  const { db, service } = context;
  await runs.requireOwn(context, id, ['id']);
  await abandonRun(service.database, id, 'CANCELLED', null);
  const run = (await readRuns(db, [id])).at(0) ?? throwNotFound('run', id, ['id']);
  if (run.status !== 'CANCELLED') {
    throw new UserError('CONFLICT', ['id'], `The run has already ${run.status}, so it cannot be cancelled.`);
  }
  await (await forecasting(service)).queue.removeRun(id);
  return run;
}

/** A worker that has one of its chunks in hand finds no run to report to, and goes on to the next. */
export async function deleteRun(context: Context, id: string): Promise<void> {
  const { logger, service } = context;
  const { endedAt } = await runs.requireOwn(context, id, ['id']);
  const sets = await deleting(context, (db) => removeRun(db, id));
  if (sets.length === 0) throwNotFound('run', id, ['id']);
  if (endedAt) return;
  // The run is gone, so this must not be reported as refused. Workers drop such jobs too, and subscribers poll.
  await forecasting(service)
    .then(({ queue }) => queue.removeRun(id))
    .then(() => announceRun(service.database, id))
    .catch((err: unknown) => logger.warn({ err }, 'Could not take a deleted run off the queue'));
}
