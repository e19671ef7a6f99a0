import { Prisma } from '../generated/prisma/client.ts';
import type { Database, Db } from './database/database.ts';
import { transaction } from './transaction.ts';

/** Small enough that tidying holds up a user's deletion only briefly. */
export const DELETION_BATCH = 200;

const { sql, raw } = Prisma;

function isNotIn(table: string, column: string): Prisma.Sql {
  return raw(`NOT EXISTS (SELECT FROM "${table}" WHERE "${column}" = part.id)`);
}

/** The tables of what others are made of: when a row is an orphan, and what it refers to. Each refers to no earlier one. */
const PARTS = {
  set: {
    table: raw('"AssumptionSet"'),
    isOrphan: sql`${isNotIn('ScenarioVersion', 'assumptionSetId')} AND ${isNotIn('Run', 'assumptionSetId')}`,
    references: raw('"datasetId", "mortalityId", "fertilityId", "migrationId"'),
  },
  component: {
    table: raw('"Component"'),
    isOrphan: sql`(NOT listed OR "deletedAt" IS NOT NULL) AND ${isNotIn('Component', 'blendWithId')}
      AND ${isNotIn('AssumptionSet', 'mortalityId')} AND ${isNotIn('AssumptionSet', 'fertilityId')}
      AND ${isNotIn('AssumptionSet', 'migrationId')}`,
    references: raw('"datasetId", "blendWithId"'),
  },
  dataset: {
    table: raw('"Dataset"'),
    isOrphan: sql`"deletedAt" IS NOT NULL
      AND ${isNotIn('AssumptionSet', 'datasetId')} AND ${isNotIn('Component', 'datasetId')}`,
    references: Prisma.empty,
  },
};

export type PartKind = 'dataset' | 'component';

/**
 * Runs `work`, which returns the ids of the sets, components or datasets that it let go of, and removes in the same
 * transaction whatever that leaves unneeded. Returns those ids.
 */
export function withOrphansRemoved(
  database: Database,
  work: (db: Db) => Promise<string[]> | string[],
): Promise<string[]> {
  return transaction(database, async (db) => {
    // One at a time, or two deletions could each leave a part for the other's sake.
    await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('kohorte_deletions'))`;
    const released = await work(db);
    await removeOrphansAmong(db, released);
    return released;
  });
}

async function removeOrphansAmong(db: Db, ids: readonly string[]): Promise<void> {
  const candidates = new Set(ids);
  for (const { table, isOrphan, references } of Object.values(PARTS)) {
    // Each round frees the next link of a chain of blends.
    while (candidates.size > 0) {
      // A locked row is being taken into use. Waiting for it could deadlock.
      const locked = await db.$queryRaw<{ id: string }[]>`
        SELECT id FROM ${table} AS part WHERE id = ANY(${[...candidates]}::text[]) AND ${isOrphan}
        FOR UPDATE SKIP LOCKED`;
      if (locked.length === 0) break;
      // Asks again, because a use may have been saved just before the lock was taken.
      const removed = await db.$queryRaw<{ id: string; freed: string[] }[]>`
        DELETE FROM ${table} AS part WHERE id = ANY(${locked.map(({ id }) => id)}::text[]) AND ${isOrphan}
        RETURNING id, array_remove(ARRAY[${references}]::text[], NULL) AS freed`;
      for (const { freed } of removed) freed.forEach((id) => candidates.add(id));
      for (const { id } of removed) candidates.delete(id);
    }
  }
}

/** Waits for requests that are saving a use of it, and keeps later ones waiting. False if it is already deleted. */
export async function hidePart(db: Db, kind: PartKind, id: string): Promise<boolean> {
  const { table } = PARTS[kind];
  const count = await db.$executeRaw`
    UPDATE ${table} SET "deletedAt" = ${new Date()}
    WHERE id = (SELECT id FROM ${table} WHERE id = ${id} AND "deletedAt" IS NULL FOR UPDATE)`;
  return count > 0;
}

/** Searches whole tables, for what an earlier release left, or a deletion spared for a request that then failed. */
export async function deleteOrphans(database: Database): Promise<void> {
  for (const { table, isOrphan } of Object.values(PARTS)) {
    const rows = await database.prisma.$queryRaw<{ id: string }[]>`
      SELECT id FROM ${table} AS part WHERE ${isOrphan}`;
    while (rows.length > 0) {
      await withOrphansRemoved(database, () => rows.splice(-DELETION_BATCH).map(({ id }) => id));
    }
  }
}
