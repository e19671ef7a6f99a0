import { EventEmitter } from 'node:events';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { SqlDriverAdapter, SqlQueryable } from '@prisma/driver-adapter-utils';
import type { Driver, Query } from './database.ts';
import { NO_SPACE } from './disk-space.ts';
import { callsOver, type ClientCalls, type DatabaseCalls } from './embedded-calls.ts';

const ADAPTER_INFO = { provider: 'postgres', adapterName: 'kohorte-embedded' } as const;

/** The embedded database, as any thread but its own sees it. */
export function portDriver(port: MessagePort): Driver {
  const channels = new EventEmitter();
  const database = callsOver<DatabaseCalls, ClientCalls>(port, {
    notify: (channel, payload) => void channels.emit(channel, payload),
  });
  const query: Query = (sql, values) => database.query(sql, values);
  return {
    isEmbedded: true,
    adapter: { ...ADAPTER_INFO, connect: () => Promise.resolve(prismaAdapter(database)) },
    query,
    withSession: (work) => work(query),
    listen(channel, { onMessage }) {
      channels.on(channel, onMessage);
      return database.listen(channel);
    },
    isUp: () => database.hasRoom().catch(() => false),
    explain: (error) =>
      Promise.resolve((error as Error | undefined)?.message === NO_SPACE ? NO_SPACE : undefined),
    link() {
      const { port1, port2 } = new MessageChannel();
      database.link(port1).catch(() => port1.close());
      return { port: port2 };
    },
    close: () => Promise.resolve(port.close()),
  };
}

function prismaAdapter(database: DatabaseCalls): SqlDriverAdapter {
  const statementsIn = (transaction?: number): SqlQueryable => ({
    ...ADAPTER_INFO,
    queryRaw: (query) => database.queryRaw(query, transaction),
    executeRaw: (query) => database.executeRaw(query, transaction),
  });
  return {
    ...statementsIn(),
    // Transactions run one at a time, which meets every level. This one is asked for only to read a snapshot.
    async startTransaction(isolationLevel) {
      const transaction = await database.begin(isolationLevel === 'REPEATABLE READ');
      return {
        ...statementsIn(transaction),
        options: { usePhantomQuery: true },
        commit: () => database.end(transaction, 'COMMIT'),
        rollback: () => database.end(transaction, 'ROLLBACK'),
      };
    },
    executeScript: async (script) => void (await database.query(script)),
    getConnectionInfo: () => ({ supportsRelationJoins: true }),
    dispose: () => Promise.resolve(),
  };
}
