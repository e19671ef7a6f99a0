import { Prisma, type Run } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';
import { type Listing, type Slice, sliced, type Team, visibleTo } from './listing.ts';

export type RunRow = Run;

export function readRuns(db: Db, ids: string[]): Promise<RunRow[]> {
  return db.run.findMany({ where: { id: { in: ids } } });
}

export function runListing(db: Db, team: Team): Listing<RunRow> {
  const where = visibleTo(team);
  return { read: (slice) => db.run.findMany(sliced(where, slice)), count: () => db.run.count({ where }) };
}

export function insertRun(db: Db, data: Prisma.RunUncheckedCreateInput): Promise<RunRow> {
  return db.run.create({ data });
}

/** Returns the id of its set, or none if it was already gone. */
export function removeRun(db: Db, id: string): Promise<string[]> {
  return removeWhere(db, Prisma.sql`id = ${id}`, 1);
}

/** Removes up to `limit`, and returns the id of each one's set. */
export function removeExpiredRuns(db: Db, endedBefore: Date, limit: number): Promise<string[]> {
  // This condition alone decides which runs expire. An unfinished one has no end.
  return removeWhere(db, Prisma.sql`"endedAt" < ${endedBefore}`, limit);
}

async function removeWhere(db: Db, condition: Prisma.Sql, limit: number): Promise<string[]> {
  const rows = await db.$queryRaw<Pick<RunRow, 'assumptionSetId'>[]>`
    DELETE FROM "Run" WHERE id = ANY(ARRAY(SELECT id FROM "Run" WHERE ${condition} LIMIT ${limit} FOR UPDATE))
    RETURNING "assumptionSetId"`;
  return rows.map(({ assumptionSetId }) => assumptionSetId);
}

/** One slice of the runs that the team can see, for each of the scenarios. */
export function readScenarioRuns(db: Db, scenarioIds: string[], team: Team, slice: Slice): Promise<RunRow[]> {
  const { take, before = null } = slice;
  return db.$queryRaw`
    SELECT run.* FROM unnest(${scenarioIds}::text[]) AS scenario (id), LATERAL (
      SELECT * FROM "Run"
      WHERE "scenarioId" = scenario.id AND (team IS NULL OR team = ${team} OR shared)
        AND (${before}::int IS NULL OR position < ${before}::int)
      ORDER BY position DESC LIMIT ${take}
    ) AS run ORDER BY run.position DESC`;
}

export async function countScenarioRuns(db: Db, scenarioIds: string[], team: Team): Promise<number[]> {
  const groups = await db.run.groupBy({
    by: ['scenarioId'],
    where: { scenarioId: { in: scenarioIds }, ...visibleTo(team) },
    _count: true,
  });
  const counts = new Map(groups.map(({ scenarioId, _count }) => [scenarioId, _count]));
  return scenarioIds.map((id) => counts.get(id) ?? 0);
}
