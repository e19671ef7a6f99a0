import type { Database, Db } from '../database/database.ts';
import { ownChannel } from '../database/schema.ts';
import type { Team } from '../listing.ts';
import type { ChunkJob } from './chunk-queue.ts';

/** Carries the id of each run that has changed. */
export const RUN_CHANNEL = 'kohorte_runs';

const IS_UNFINISHED = `status IN ('QUEUED', 'RUNNING')`;
const NOTIFY = `pg_notify(${ownChannel(RUN_CHANNEL)}, id)`;
/** Prisma keeps times in UTC, without a zone. */
const NOW = `now() AT TIME ZONE 'UTC'`;

export interface UnfinishedRun {
  readonly id: string;
  readonly status: 'QUEUED' | 'RUNNING';
  readonly pendingChunks: readonly number[];
}

export interface SimulationRow {
  readonly assumptionSetId: string;
  readonly paths: number;
  readonly seed: number;
}

export async function unfinishedRuns({ query }: Database): Promise<UnfinishedRun[]> {
  const { rows } = await query(`SELECT id, status, "pendingChunks" FROM "Run" WHERE ${IS_UNFINISHED}`);
  return rows as unknown as UnfinishedRun[];
}

/** Holds a lock until the transaction ends, so that concurrent requests cannot pass a limit together. */
export async function countUnfinishedRuns(db: Db, team: Team): Promise<number> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${RUN_CHANNEL}), hashtext(${team ?? ''}))`;
  return db.run.count({ where: { team, status: { in: ['QUEUED', 'RUNNING'] } } });
}

export async function announceRun({ query }: Database, id: string): Promise<void> {
  await query(`SELECT ${NOTIFY} FROM (SELECT $1::text AS id) AS run`, [id]);
}

/** Marks the run as RUNNING. Null if the chunk is no longer wanted. */
export async function startChunk(
  { query }: Database,
  { runId, chunk }: ChunkJob,
): Promise<SimulationRow | null> {
  const { rows } = await query(
    `WITH started AS (UPDATE "Run" SET status = 'RUNNING' WHERE id = $1 AND status = 'QUEUED' RETURNING ${NOTIFY})
     SELECT "assumptionSetId", paths, seed FROM "Run"
     WHERE id = $1 AND ${IS_UNFINISHED} AND $2::int = ANY("pendingChunks")`,
    [runId, chunk],
  );
  return (rows.at(0) as SimulationRow | undefined) ?? null;
}

/** One statement, so that each chunk counts once, and exactly one worker ends the run. */
export async function finishChunk({ query }: Database, { runId, chunk }: ChunkJob): Promise<void> {
  await query(
    `UPDATE "Run" SET
       "pendingChunks" = array_remove("pendingChunks", $2::int),
       progress = (chunks - cardinality("pendingChunks") + 1)::float8 / chunks,
       status = CASE WHEN cardinality("pendingChunks") = 1 THEN 'SUCCEEDED' ELSE status END,
       "endedAt" = CASE WHEN cardinality("pendingChunks") = 1 THEN ${NOW} END
     WHERE id = $1 AND ${IS_UNFINISHED} AND $2::int = ANY("pendingChunks")
     RETURNING ${NOTIFY}`,
    [runId, chunk],
  );
}

/** Changes nothing if the run has already ended. */
export async function abandonRun(
  { query }: Database,
  id: string,
  status: 'CANCELLED' | 'FAILED',
  error: string | null,
): Promise<void> {
  await query(
    `UPDATE "Run" SET status = $2::text::"RunStatus", error = $3, "pendingChunks" = '{}', "endedAt" = ${NOW}
     WHERE id = $1 AND ${IS_UNFINISHED} RETURNING ${NOTIFY}`,
    [id, status, error],
  );
}
