import { setMaxListeners } from 'node:events';
import type { Logger } from 'pino';
import type { Db } from '../store/database/database.ts';
import { gated } from '../store/gated.ts';
import type { Team } from '../store/listing.ts';
import { Budget } from './budget.ts';
import { FairQueue } from './fair-queue.ts';
import { oncePer } from './once-per.ts';
import type { Service } from './service.ts';

export const ROLES = ['reader', 'editor'] as const;

export interface Caller {
  /** Tells callers apart for the limits. Holds no secret. */
  readonly id: string;
  readonly team: Team;
  readonly role: (typeof ROLES)[number];
}

/** The single user of a service without authentication. */
export const LOCAL_USER: Caller = { id: 'local', team: null, role: 'editor' };

/** What lives as long as one request. */
export interface Context {
  readonly service: Service;
  /** Only for handing to the store's functions. Its statements take turns with those of other requests. */
  readonly db: Db;
  readonly caller: Caller;
  readonly logger: Logger;
  /** Aborted when the client has left, or the request has been moved to a thread. */
  readonly signal: AbortSignal;
  readonly budget: Budget;
  readonly progress: Progress;
  /** The request's DataLoaders. Emptied around each mutation. */
  readonly loaders: Map<unknown, unknown>;
}

/** What a request takes along when it starts again on a thread. */
export interface Progress {
  isMutation?: boolean;
  /** The payloads of the mutations that were carried out, by their keys in the answer. */
  readonly payloads: Map<string | number, unknown>;
}

/** Apart, so that reads go on while writes wait for a lock or a backup. Each keeps a connection for other callers. */
const connections = oncePer(({ database, options }: Service) => {
  const queueOf = (places: number): FairQueue => new FairQueue(places, Math.max(1, places - 1));
  const size = database.isEmbedded ? 1 : options.databaseConnections;
  return { reading: queueOf(size), writing: queueOf(Math.ceil(size / 2)) };
});

/** Waits for the request's turn at the database. `context.db` does so by itself; a transaction must. */
export function withConnection<Result>(context: Context, work: () => PromiseLike<Result>): Promise<Result> {
  return connections(context.service)[context.progress.isMutation ? 'writing' : 'reading'].run(context, work);
}

const NEVER_ABORTED = new AbortController().signal;
setMaxListeners(0, NEVER_ABORTED);

export function createContext(
  service: Service,
  caller = LOCAL_USER,
  given: Partial<Pick<Context, 'logger' | 'signal' | 'budget' | 'progress'>> = {},
): Context {
  let db: Db | undefined;
  const context: Context = {
    service,
    get db() {
      return (db ??= gated(service.database, (statement) => withConnection(context, statement)));
    },
    caller,
    logger: service.logger,
    signal: NEVER_ABORTED,
    budget: new Budget(),
    progress: { payloads: new Map() },
    loaders: new Map(),
    ...given,
  };
  return context;
}
