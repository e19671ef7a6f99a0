import { UserError } from '../../engine/core/index.ts';
import { abandonRun } from '../../store/forecast/run-progress.ts';
import { readRun } from '../../store/runs.ts';
import type { Context } from '../context.ts';
import { runs } from '../lookups.ts';
import type { RunRow } from '../scenarios/runs.ts';
import { forecasting } from './forecasting.ts';

export async function cancelRun(context: Context, id: string): Promise<RunRow> {
  const { db, service } = context;
  await runs.requireOwn(context, id, ['id']);
  await abandonRun(service.database, id, 'CANCELLED', null);
  const run = await readRun(db, id);
  if (run.status !== 'CANCELLED') {
    throw new UserError('CONFLICT', ['id'], `The run has already ${run.status}, so it cannot be cancelled.`);
  }
  await (await forecasting(service)).queue.removeRun(id);
  return run;
}
