import type { Run } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';
import { type Slice, type Team, visibleTo } from './listing.ts';

export type RunRow = Run;

/** One slice of the runs that the team can see, for each of the scenarios. */
export function readRuns(db: Db, scenarioIds: string[], team: Team, slice: Slice): Promise<RunRow[]> {
  const { take, before = null } = slice;
  return db.$queryRaw`
    SELECT run.* FROM unnest(${scenarioIds}::text[]) AS scenario (id), LATERAL (
      SELECT * FROM "Run"
      WHERE "scenarioId" = scenario.id AND (team IS NULL OR team = ${team} OR shared)
        AND (${before}::int IS NULL OR position < ${before}::int)
      ORDER BY position DESC LIMIT ${take}
    ) AS run ORDER BY run.position DESC`;
}

export async function countRuns(db: Db, scenarioIds: string[], team: Team): Promise<number[]> {
  const groups = await db.run.groupBy({
    by: ['scenarioId'],
    where: { scenarioId: { in: scenarioIds }, ...visibleTo(team) },
    _count: true,
  });
  const counts = new Map(groups.map(({ scenarioId, _count }) => [scenarioId, _count]));
  return scenarioIds.map((id) => counts.get(id) ?? 0);
}
