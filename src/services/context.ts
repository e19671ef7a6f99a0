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
  /** Its text, which the client may have named by a hash alone. */
  query?: string;
  isMutation?: boolean;
  /** The payloads of the mutations that were carried out, by their keys in the answer. */
  readonly payloads: Map<string | number, unknown>;
}

const statements = oncePer(({ database, options }: Service) =>
  // One connection is kept for other callers.
  database.isEmbedded
    ? new FairQueue(1)
    : new FairQueue(options.databaseConnections, options.databaseConnections - 1),
);

const NEVER_ABORTED = new AbortController().signal;

export function createContext(
  service: Service,
  caller = LOCAL_USER,
  given: Partial<Pick<Context, 'logger' | 'signal' | 'budget' | 'progress'>> = {},
): Context {
  let db: Db | undefined;
  const context: Context = {
    service,
    get db() {
      return (db ??= gated(service.database, (statement) => statements(service).run(context, statement)));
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
