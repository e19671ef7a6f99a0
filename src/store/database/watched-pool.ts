import pg from 'pg';

type Callback = (error?: Error, client?: pg.PoolClient, release?: pg.PoolClient['release']) => void;

/** A connection that is lent out for longer than this makes the pool ask whether the server is still there. */
const SUSPICIOUS_MS = 1_000;
const PROBE_TIMEOUT_MS = 2_000;

/** Prisma wraps a driver's errors in many ways, so failed connections are noticed here, at their source. */
export function watchedPool(config: pg.PoolConfig, onLost: (error: Error) => void): pg.Pool {
  const pool = new pg.Pool(config).on('error', onLost);
  // The pool does not listen to a connection while it is lent out, and an unheard error ends the process.
  pool.on('connect', (client) => client.on('error', onLost));
  cutWhenSilent(pool, config);
  const connect = pool.connect.bind(pool);
  return Object.assign(pool, {
    connect(callback?: Callback): Promise<pg.PoolClient> {
      const connecting = connect();
      connecting.then(
        (client) => callback?.(undefined, client, (error) => client.release(error)),
        (error: Error) => {
          onLost(error);
          callback?.(error);
        },
      );
      return connecting;
    },
  });
}

/** A slow statement may go on, but one on a server that hangs or is cut off should fail soon. */
function cutWhenSilent(pool: pg.Pool, config: pg.ClientConfig): void {
  const timers = new Map<pg.PoolClient, NodeJS.Timeout>();
  let probing: Promise<boolean> | undefined;
  // Twice, because a busy event loop can make one attempt time out.
  const probe = async (): Promise<boolean> => (await answers(config)) || answers(config);

  async function check(client: pg.PoolClient, timer: NodeJS.Timeout): Promise<void> {
    const isThere = await (probing ??= probe().finally(() => (probing = undefined)));
    if (timers.get(client) !== timer) return;
    if (isThere) timer.refresh();
    else client.connection.stream.destroy();
  }

  pool.on('acquire', (client) => {
    const timer = setTimeout(() => void check(client, timer), SUSPICIOUS_MS).unref();
    timers.set(client, timer);
  });
  pool.on('release', (_error, client) => {
    clearTimeout(timers.get(client));
    timers.delete(client);
  });
}

/** A refusal, as for too many connections, is an answer too. */
async function answers(config: pg.ClientConfig): Promise<boolean> {
  const client = new pg.Client({ ...config, connectionTimeoutMillis: PROBE_TIMEOUT_MS }).on(
    'error',
    () => {},
  );
  try {
    await client.connect();
    void client.end();
    return true;
  } catch (error) {
    return error instanceof pg.DatabaseError;
  }
}
