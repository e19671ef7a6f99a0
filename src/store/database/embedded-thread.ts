// The embedded database's thread. It tells its parent when it is open or has failed, and closes when told to.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { DiskSpace } from './disk-space.ts';
import { callsOver, type ClientCalls, type DatabaseCalls } from './embedded-calls.ts';
import { openCluster } from './open-cluster.ts';
import { SharedConnection } from './shared-connection.ts';

const { directory, port: firstPort } = workerData as { directory: string; port: MessagePort };
const client = await openCluster(directory, (failure) => {
  parentPort?.postMessage({ failure });
  process.exit(1);
});
const disk = new DiskSpace(directory);
const connection = await SharedConnection.to(client, disk);
const ports = new Set<MessagePort>();

function serve(port: MessagePort): void {
  const gone = new AbortController();
  const channels = new Set<string>();
  const caller = callsOver<ClientCalls, DatabaseCalls>(port, {
    query: (sql, values) => connection.query(sql, values),
    queryRaw: (query, transaction) => connection.queryRaw(query, transaction),
    executeRaw: (query, transaction) => connection.executeRaw(query, transaction),
    begin: (isSnapshot) => connection.begin(isSnapshot, gone.signal),
    end: (transaction, how) => connection.end(transaction, how),
    async listen(channel) {
      channels.add(channel);
      await connection.query(`LISTEN "${channel}"`);
    },
    hasRoom: () => Promise.resolve(disk.hasRoom()),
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
parentPort?.postMessage({});
