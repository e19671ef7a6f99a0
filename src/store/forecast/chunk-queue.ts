import PgBoss from 'pg-boss';
import type { Database, Query } from '../database/database.ts';
import { explainRefusal } from '../database/postgres-faults.ts';
import { sha256 } from '../sha256.ts';

const QUEUE = 'chunks';
/** Whoever takes a job decides when to give up on it, because the run must fail with it. */
const NEVER_GIVE_UP = 1_000_000;

/** One chunk of one run. */
export interface ChunkJob {
  readonly runId: string;
  readonly chunk: number;
}

type TakenJob = ChunkJob & { readonly earlierAttempts: number };

/**
 * The chunks that wait for a worker, on pg-boss. A job not renewed or removed in time goes to the next
 * worker. The run's own row says what is done, so a job that is lost or done twice does no harm.
 */
export class ChunkQueue {
  /** Each process goes round the teams by itself, which is fair in sum and needs no shared state. */
  private lastTeam = '';
  private taking: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly boss: PgBoss,
    private readonly query: Query,
    private readonly timeoutSeconds: number,
  ) {}

  static async open(database: Database, timeoutSeconds: number): Promise<ChunkQueue> {
    const query = await inQueueSchema(database.query);
    const install = async (): Promise<PgBoss> => {
      // Without its own timers and pool, pg-boss holds nothing that needs stopping or reconnecting.
      const boss = new PgBoss({ db: { executeSql: query }, supervise: false, schedule: false });
      await boss.start();
      await boss.createQueue(QUEUE);
      return boss;
    };
    // Where instances start at once, all but one can lose the race to create the schema.
    const boss = await install().catch(install).catch(explainRefusal);
    return new ChunkQueue(boss, query, timeoutSeconds);
  }

  /** Adds those that are not yet queued. A team's early chunks go first, so its small run need not wait for a large one. */
  async add(runId: string, chunks: readonly number[]): Promise<void> {
    const { rows } = await this.query('SELECT team FROM "Run" WHERE id = $1', [runId]);
    await this.boss.insert(
      chunks.map((chunk) => ({
        id: jobId({ runId, chunk }),
        name: QUEUE,
        data: { runId, chunk, team: rows.at(0)?.team },
        singletonKey: runId,
        priority: -chunk,
        expireInSeconds: this.timeoutSeconds,
        retryLimit: NEVER_GIVE_UP,
      })),
    );
  }

  /** Teams take turns. Null if there is none, or if the database cannot be reached. */
  take(): Promise<TakenJob | null> {
    return (this.taking = this.taking.then(() => this.takeOfNextTeam()).catch(() => null));
  }

  /** As pg-boss fetches, which knows only a fixed order. */
  private async takeOfNextTeam(): Promise<TakenJob | null> {
    const team = `coalesce(data->>'team', '')`;
    const { rows } = await this.query(
      `UPDATE pgboss.job
       SET state = 'active', started_on = now(), retry_count = retry_count + (started_on IS NOT NULL)::int
       WHERE name = $1 AND id = (
         SELECT id FROM pgboss.job WHERE name = $1 AND state < 'active'
         ORDER BY ${team} <= $2, ${team}, priority DESC, created_on, id LIMIT 1 FOR UPDATE SKIP LOCKED
       ) RETURNING data, ${team} AS team, retry_count`,
      [QUEUE, this.lastTeam],
    );
    const job = rows.at(0);
    if (!job) return null;
    this.lastTeam = job.team as string;
    const { runId, chunk } = job.data as ChunkJob;
    return { runId, chunk, earlierAttempts: job.retry_count as number };
  }

  async remove(job: ChunkJob): Promise<void> {
    await this.boss.deleteJob(QUEUE, jobId(job));
  }

  async removeRun(runId: string): Promise<void> {
    await this.query('DELETE FROM pgboss.job WHERE name = $1 AND singleton_key = $2', [QUEUE, runId]);
  }

  /** Gives jobs their full time again, which pg-boss 10 has no call for. */
  async renew(jobs: readonly ChunkJob[]): Promise<void> {
    if (jobs.length === 0) return;
    await this.query(
      `UPDATE pgboss.job SET started_on = now() WHERE name = $1 AND id IN (
         SELECT id FROM pgboss.job WHERE id = ANY($2::uuid[]) AND state = 'active' FOR UPDATE SKIP LOCKED
       )`,
      [QUEUE, jobs.map(jobId)],
    );
  }

  /** Offers the jobs of dead workers again. */
  async releaseOverdue(): Promise<void> {
    await this.boss.expire();
  }

  /** How many jobs each run has, whether waiting or taken. */
  async jobsByRun(): Promise<Map<string, number>> {
    const { rows } = await this.query(
      'SELECT singleton_key AS id, count(*)::int AS jobs FROM pgboss.job WHERE name = $1 GROUP BY 1',
      [QUEUE],
    );
    return new Map(rows.map(({ id, jobs }) => [id as string, jobs as number]));
  }
}

/**
 * The schema `pgboss` goes with tables in `public`. Any other deployment, and one whose role cannot have that schema,
 * keeps the queue beside its tables. pg-boss's own option will not do: it takes only lower-case names, and always
 * runs CREATE SCHEMA, which needs the right to even where the schema exists.
 */
async function inQueueSchema(query: Query): Promise<Query> {
  const { rows } = await query(
    `SELECT oid IS NULL AS "isMissing", current_schema() = 'public'
       AND coalesce(has_schema_privilege(oid, 'USAGE'), has_database_privilege(current_database(), 'CREATE')) AS "isApart"
     FROM (SELECT) AS one LEFT JOIN pg_namespace ON nspname = 'pgboss'`,
  );
  const [{ isMissing, isApart }] = rows;
  return (sql, values) => {
    const placed = isApart ? sql : sql.replaceAll('pgboss.', '');
    return query(
      isApart && isMissing ? placed : placed.replace('CREATE SCHEMA IF NOT EXISTS pgboss', ''),
      values,
    );
  };
}

/** Thirty-two hexadecimal digits are a UUID to PostgreSQL. */
function jobId({ runId, chunk }: ChunkJob): string {
  return sha256(`${runId}/${chunk}`).slice(0, 32);
}
