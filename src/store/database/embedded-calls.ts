import type { MessagePort } from 'node:worker_threads';
import type { SqlQuery, SqlResultSet } from '@prisma/driver-adapter-utils';
import { type BirpcReturn, createBirpc } from 'birpc';
import type { Query } from './database.ts';

/** What the embedded database's thread does for each port. */
export interface DatabaseCalls {
  readonly query: Query;
  readonly queryRaw: (query: SqlQuery, transaction?: number) => Promise<SqlResultSet>;
  readonly executeRaw: (query: SqlQuery, transaction?: number) => Promise<number>;
  /** Others wait until it ends or its port closes. A snapshot only reads, and lets their single reads pass. */
  readonly begin: (isSnapshot: boolean) => Promise<number>;
  readonly end: (transaction: number, how: 'COMMIT' | 'ROLLBACK') => Promise<void>;
  readonly listen: (channel: string) => Promise<void>;
  /** Whether the disk has room for writes. */
  readonly hasRoom: () => Promise<boolean>;
  /** Serves one more port. */
  readonly link: (port: MessagePort) => void;
}

/** What that thread calls in return. */
export interface ClientCalls {
  readonly notify: (channel: string, payload: string) => void;
}

/** The parts of birpc's messages that matter here: the method, its arguments and an error. */
interface Message {
  readonly m?: string;
  readonly a?: MessagePort[];
  readonly e?: Error & { readonly code?: string };
}

/** Offers `own` on the port, and returns the other side's calls. They fail once the port is closed. */
export function callsOver<Theirs extends object, Own extends object>(
  port: MessagePort,
  own: Own,
): BirpcReturn<Theirs, Own> {
  const calls = createBirpc<Theirs, Own>(own, {
    post: (message: Message) => port.postMessage(message, message.m === 'link' ? message.a : undefined),
    on: (listener) => void port.on('message', listener),
    // A cloned error would lose its name and code. Prisma knows a driver's error by its name and cause.
    serialize({ e, ...rest }: Message) {
      return { ...rest, e: e && { name: e.name, message: e.message, code: e.code, cause: e.cause } };
    },
    deserialize: ({ e, ...rest }: Message) => ({ ...rest, e: e && Object.assign(new Error(), e) }),
    timeout: -1,
  });
  port.once('close', () => calls.$close(new Error('The embedded database is closed.')));
  return calls;
}
