import { once } from 'node:events';
import type { Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { SetupError } from '../store/database/database.ts';

/** Longer than the idle timeouts of common load balancers, so that they close a connection first. */
const KEEP_ALIVE_MS = 65_000;

export interface Listening {
  readonly url: string;
  /** Takes no new connections, and resolves when the requests under way are answered. */
  readonly drain: () => Promise<void>;
}

export async function listen(server: Server, host: string, port: number): Promise<Listening> {
  const underWay = new Set<ServerResponse>();
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  server.prependListener('request', (_request, response) => {
    if (!server.listening) response.setHeader('connection', 'close');
    underWay.add(response);
    response.once('close', () => {
      underWay.delete(response);
      if (!server.listening) server.closeIdleConnections();
    });
  });
  await once(server.listen(port, host), 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    throw new SetupError(
      code === 'EADDRINUSE'
        ? `PORT ${port} is in use on ${host}.`
        : `Cannot listen on HOST ${host} and PORT ${port}: ${message}`,
    );
  });
  const { address, port: boundPort } = server.address() as AddressInfo;
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[address] ?? address;
  return {
    url: `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${boundPort}`,
    async drain() {
      const closed = once(server.close(), 'close');
      for (const response of underWay) if (!response.headersSent) response.setHeader('connection', 'close');
      await closed;
    },
  };
}
