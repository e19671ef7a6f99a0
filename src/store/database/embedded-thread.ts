// The embedded database's thread. It tells its parent when it is open, and closes at the parent's first message.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { callsOver, type ClientCalls, type DatabaseCalls } from './embedded-calls.ts';
import { openCluster } from './open-cluster.ts';
import { SharedConnection } from './shared-connection.ts';

const { directory, port: firstPort } = workerData as { directory: string; port: MessagePort };
const client = await openCluster(directory);
const connection = await SharedConnection.to(client);
const ports = new Set<MessagePort>();

function serve(port: MessagePort): void {
  const gone = new AbortController();
  const channels = new Set<string>();
  const caller = callsOver<ClientCalls, DatabaseCalls>(port, {
    query: (sql, values) => connection.query(sql, values),
    queryRaw: (query, transaction) => connection.forPrisma('queryRaw', query, transaction),
    executeRaw: (query, transaction) => connection.forPrisma('executeRaw', query, transaction),
    begin: () => connection.begin(gone.signal),
    end: (transaction, how) => connection.end(transaction, how),
    async listen(channel) {
      channels.add(channel);
      await connection.query(`LISTEN "${channel}"`);
    },
    link: serve,
  });
  const stopListening = client.onNotification((channel, payload) => {
    if (channels.has(channel)) void caller.notify.asEvent(channel, payload);
  });
  ports.add(port);
  port.once('close', () => {
    ports.delete(port);
    stopListening();
    gone.abort();
  });
}

serve(firstPort);
parentPort?.once('message', () => {
  for (const port of ports) port.close();
  void connection.close().then(() => process.exit(0));
});
parentPort?.postMessage('open');
