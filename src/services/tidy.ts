import { pruneBlocks } from '../store/forecast/blocks.ts';
import { forgetOldKeys } from '../store/idempotency-keys.ts';
import { deleteOrphans } from '../store/orphans.ts';
import { pruneSteps } from '../store/steps.ts';
import { vacuum } from '../store/vacuum.ts';
import type { Service } from './service.ts';

/** Frees what is no longer needed. Safe on several instances at once. */
export async function tidy({ database, options }: Service): Promise<void> {
  await pruneSteps(database.prisma, options.stepCacheBytes);
  await pruneBlocks(database, options.forecastCacheBytes);
  await forgetOldKeys(database.prisma);
  await deleteOrphans(database.prisma);
  if (database.isEmbedded) await vacuum(database);
}
