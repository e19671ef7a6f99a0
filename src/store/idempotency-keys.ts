import type { IdempotencyKey } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';

const KEY_LIFETIME_MS = 30 * 24 * 3_600_000;

/** A key counts within one team and one operation. */
type Claim = Pick<IdempotencyKey, 'team' | 'operation' | 'key'>;
type Use = Pick<IdempotencyKey, 'inputHash' | 'resultIds'>;

export function readKeyUse(db: Db, claim: Claim): Promise<Use | null> {
  return db.idempotencyKey.findUnique({ where: { team_operation_key: claim } });
}

/** False if the key is taken. Waits for a concurrent transaction that claims it too. */
export async function claimKey(db: Db, claim: Claim, use: Use): Promise<boolean> {
  const { count } = await db.idempotencyKey.createMany({ data: { ...claim, ...use }, skipDuplicates: true });
  return count > 0;
}

export async function forgetOldKeys(db: Db): Promise<void> {
  await db.idempotencyKey.deleteMany({
    where: { createdAt: { lt: new Date(Date.now() - KEY_LIFETIME_MS) } },
  });
}
