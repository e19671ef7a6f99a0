import PgBoss from 'pg-boss';
import type { Database } from '../database/database.ts';
import { sha256 } from '../sha256.ts';

const QUEUE = 'chunks';
/** Whoever takes a job decides when to give up on it, because the run must fail with it. */
const NEVER_GIVE_UP = 1_000_000;

/** One chunk of one run. */
export interface ChunkJob {
  readonly runId: string;
  readonly chunk: number;
}

/**
 * The chunks that wait for a worker, on pg-boss. A job not renewed or removed in time goes to the next
 * worker. The run's own row says what is done, so a job that is lost or done twice does no harm.
 */
export class ChunkQueue {
  private constructor(
    private readonly boss: PgBoss,
    private readonly database: Database,
    private readonly timeoutSeconds: number,
  ) {}

  static async open(database: Database, timeoutSeconds: number): Promise<ChunkQueue> {
    const install = async (): Promise<PgBoss> => {
      // Without its own timers and pool, pg-boss holds nothing that needs stopping or reconnecting.
      const boss = new PgBoss({ db: { executeSql: database.query }, supervise: false, schedule: false });
      await boss.start();
      await boss.createQueue(QUEUE);
      return boss;
    };
    // Where instances start at once, all but one can lose the race to create the schema.
    return new ChunkQueue(await install().catch(install), database, timeoutSeconds);
  }

  /** Adds those that are not yet queued. Early chunks go first, so a small run need not wait for a large one. */
  async add(runId: string, chunks: readonly number[]): Promise<void> {
    await this.boss.insert(
      chunks.map((chunk) => ({
        id: jobId({ runId, chunk }),
        name: QUEUE,
        data: { runId, chunk },
        singletonKey: runId,
        priority: -chunk,
        expireInSeconds: this.timeoutSeconds,
        retryLimit: NEVER_GIVE_UP,
      })),
    );
  }

  /** Null if there is none, or if the database cannot be reached. */
  async take(): Promise<(ChunkJob & { readonly earlierAttempts: number }) | null> {
    const options = { includeMetadata: true, ignoreStartAfter: true } as const;
    const job = (await this.boss.fetch<ChunkJob>(QUEUE, options)).at(0);
    return job ? { ...job.data, earlierAttempts: job.retryCount } : null;
  }

  async remove(job: ChunkJob): Promise<void> {
    await this.boss.deleteJob(QUEUE, jobId(job));
  }

  async removeRun(runId: string): Promise<void> {
    await this.database.query('DELETE FROM pgboss.job WHERE name = $1 AND singleton_key = $2', [
      QUEUE,
      runId,
    ]);
  }

  /** Gives jobs their full time again, which pg-boss 10 has no call for. */
  async renew(jobs: readonly ChunkJob[]): Promise<void> {
    if (jobs.length === 0) return;
    await this.database.query(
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
    const { rows } = await this.database.query(
      'SELECT singleton_key AS id, count(*)::int AS jobs FROM pgboss.job WHERE name = $1 GROUP BY 1',
      [QUEUE],
    );
    return new Map(rows.map(({ id, jobs }) => [id as string, jobs as number]));
  }
}

/** Thirty-two hexadecimal digits are a UUID to PostgreSQL. */
function jobId({ runId, chunk }: ChunkJob): string {
  return sha256(`${runId}/${chunk}`).slice(0, 32);
}
