import type { Database } from '../store/database/database.ts';
import { pruneBlocks } from '../store/forecast/blocks.ts';
import { forgetOldKeys } from '../store/idempotency-keys.ts';
import { deleteOrphans, DELETION_BATCH, withOrphansRemoved } from '../store/orphans.ts';
import { removeExpiredRuns } from '../store/runs.ts';
import { pruneSteps } from '../store/steps.ts';
import { vacuum } from '../store/vacuum.ts';
import type { Service } from './service.ts';

const DAY_MS = 24 * 3_600_000;

/** Frees what is no longer needed. Safe on several instances at once. */
export async function tidy({ database, options }: Service): Promise<void> {
  await pruneSteps(database.prisma, options.stepCacheBytes);
  await pruneBlocks(database, options.forecastCacheBytes);
  await forgetOldKeys(database.prisma);
  if (options.runRetentionDays !== undefined) await expireRuns(database, options.runRetentionDays);
  await deleteOrphans(database);
  if (database.isEmbedded) await vacuum(database);
}

async function expireRuns(database: Database, days: number): Promise<void> {
  const limit = new Date(Date.now() - days * DAY_MS);
  for (;;) {
    const sets = await withOrphansRemoved(database, (db) => removeExpiredRuns(db, limit, DELETION_BATCH));
    if (sets.length < DELETION_BATCH) return;
  }
}
