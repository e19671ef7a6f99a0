import type { MessagePort } from 'node:worker_threads';
import type { Prisma, PrismaClient } from '../../generated/prisma/client.ts';

/** The client, or a transaction of it. Inside a transaction the outer client stalls on the embedded database. */
export type Db = Prisma.TransactionClient;

export interface Rows {
  readonly rows: Record<string, unknown>[];
}

/** Without values, the SQL may hold several statements. The rows are the last one's. */
export type Query = (sql: string, values?: unknown[]) => Promise<Rows>;

export interface Listener {
  readonly onMessage: (payload: string) => void;
  /** Called after a lost connection is back, because messages may have been missed meanwhile. */
  readonly onReconnect: () => void;
}

/** How another thread reaches an open database. A port must be transferred. */
export type DatabaseLink = { readonly url: string } | { readonly port: MessagePort };

/** What differs between a PostgreSQL server and the embedded database. */
export interface Driver {
  readonly isEmbedded: boolean;
  readonly adapter: NonNullable<Prisma.PrismaClientOptions['adapter']>;
  readonly query: Query;
  /** Runs `work` on one connection, with no time limit. */
  readonly withSession: (work: (query: Query) => Promise<void>) => Promise<void>;
  /** Hears `pg_notify(channel, …)` from every instance until the database is closed. */
  readonly listen: (channel: string, listener: Listener) => Promise<void>;
  readonly isUp: () => Promise<boolean>;
  /** What to tell the client, if the database's state and not the program is the cause of `error`. */
  readonly explain: (error: unknown) => Promise<string | undefined>;
  /** For `joinDatabase` on one other thread. */
  readonly link: () => DatabaseLink;
  readonly close: () => Promise<void>;
}

export interface Database extends Omit<Driver, 'adapter' | 'withSession'> {
  readonly prisma: PrismaClient;
}

export const UNREACHABLE = 'The database cannot be reached. Try again shortly.';

/** A fault in the surroundings that whoever runs the service can mend. Shown without a stack. */
export class SetupError extends Error {
  override readonly name: string = 'SetupError';
}
