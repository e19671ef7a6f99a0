import pg from 'pg';
import { markAsConnectionFault, reasonOf } from './postgres-faults.ts';

const CHECK_MS = 500;
const PATIENCE_MS = 3_000;
const TICK_MS = 100;
const SILENT = new Error('the server does not answer');

export interface PoolOptions {
  readonly size: number;
  readonly config: () => pg.ClientConfig;
  /** Runs first on each connection. */
  readonly sessionSql: () => string;
  readonly onLost: (error: unknown) => void;
}

export interface WatchedPool {
  readonly pool: pg.Pool;
  readonly isUp: () => Promise<boolean>;
}

/**
 * Waiting for a connection has no time limit, because it says nothing about the server. When no work gets done, a
 * connection outside the pool asks whether the server is there. If not, all work fails until it is back.
 */
export function watchedPool({ size, config, sessionSql, onLost }: PoolOptions): WatchedPool {
  const clients = new Set<pg.Client>();
  let isDown = false;
  let finished = 0;
  let probing: Promise<boolean> | undefined;

  class Client extends pg.Client {
    constructor() {
      super(config());
      // The statements under way fail with this same error.
      this.on('error', (error) => onLost(markAsConnectionFault(error)));
      this.once('end', () => clients.delete(this));
    }

    /** The pool always gives a callback. */
    override connect(callback?: unknown): Promise<pg.Client> {
      const done = callback as (error?: Error) => void;
      return this.open()
        .then(
          () => done(),
          (error: unknown) => {
            this.connection.stream.destroy();
            onLost(error);
            done(markAsConnectionFault(new Error(`No connection to PostgreSQL: ${reasonOf(error)}`)));
          },
        )
        .then(() => this);
    }

    private async open(): Promise<void> {
      if (isDown) throw SILENT;
      clients.add(this);
      await patiently(super.connect());
      await this.query(sessionSql());
    }
  }
  // `onLost` has already heard these errors from the connection itself.
  const pool = new pg.Pool({ max: size, Client }).on('error', () => {});
  pool.on('release', (error: unknown) => void (error || finished++));
  const inUse = (): number => pool.totalCount - pool.idleCount;

  async function probe(): Promise<boolean> {
    const before = finished;
    // A pooler that is full keeps the probe waiting, while the pool's own connections work.
    isDown = !(await answers(config)) && finished === before;
    if (isDown) for (const client of clients) client.connection.stream.destroy();
    return !isDown;
  }
  const ask = (): Promise<boolean> => (probing ??= probe().finally(() => (probing = undefined)));

  let stuckAt: number | undefined;
  const watch = setInterval(() => {
    if (pool.ended) return clearInterval(watch);
    if (isDown || (inUse() > 0 && stuckAt === finished)) void ask();
    stuckAt = inUse() > 0 ? finished : undefined;
  }, CHECK_MS).unref();

  return {
    pool,
    isUp: () =>
      inUse() + pool.waitingCount >= size ? ask() : pool.query('SELECT 1').then(Boolean, () => false),
  };
}

/** A refusal, as for too many connections, is an answer too. But class 08 is how a pooler says that its server is gone. */
async function answers(config: () => pg.ClientConfig): Promise<boolean> {
  let client: pg.Client | undefined;
  try {
    client = new pg.Client(config()).on('error', () => {});
    await patiently(client.connect().then((connected) => connected.query('SELECT 1')));
    void client.end();
    return true;
  } catch (error) {
    client?.connection.stream.destroy();
    return error instanceof pg.DatabaseError && !error.code?.startsWith('08');
  }
}

/** Counts ticks instead of time, so that a stall of this process is not held against the server. */
export function patiently<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    let ticks = PATIENCE_MS / TICK_MS;
    const timer = setInterval(() => --ticks === 0 && reject(SILENT), TICK_MS);
    void work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}
