import { once } from 'node:events';
import {
  createServer,
  IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { SetupError } from '../store/database/database.ts';
import { explorerRedirect, pathPrefix, removePrefix } from './path-prefix.ts';

/** Longer than the idle timeouts of common load balancers, so that they close a connection first. */
const KEEP_ALIVE_MS = 65_000;

export interface Listening {
  readonly url: string;
  /** Takes no new connections, and resolves when the requests under way are answered. */
  readonly drain: () => Promise<void>;
}

/** Node would hand over any request with an Upgrade header, such as the offer of HTTP/2 that Java's client makes. */
class WebSocketOrPlainRequest extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(isOffered: boolean) {
    this.offersUpgrade = isOffered;
  }
}

/** The app, and whoever listens for upgrades, see paths without the public URL's prefix. */
export function createHttpServer(app: RequestListener, publicUrl?: string): Server {
  const prefix = pathPrefix(publicUrl);
  return createServer({ IncomingMessage: WebSocketOrPlainRequest, keepAliveTimeout: KEEP_ALIVE_MS })
    .on('upgrade', (request) => removePrefix(request, prefix))
    .on('request', (request, response) => {
      const location = explorerRedirect(request, prefix);
      if (location) return void response.writeHead(302, { location }).end();
      removePrefix(request, prefix);
      app(request, response);
    });
}

export async function listen(server: Server, host: string, port: number): Promise<Listening> {
  const underWay = new Set<ServerResponse>();
  const connections = new Set<Socket>();
  server.on('connection', (socket) =>
    connections.add(socket.once('close', () => connections.delete(socket))),
  );
  server.prependListener('request', (request, response) => {
    if (!server.listening) response.setHeader('connection', 'close');
    underWay.add(response);
    if (!response.socket) closeWith(request.socket, response);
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
      // Node counts a connection that was opened in advance, and never used, as busy.
      for (const socket of connections) if (socket.bytesRead === 0) socket.destroy();
      await closed;
    },
  };
}

/** Node does not tell a response that waits behind another when their connection closes, and it would stay for ever. */
function closeWith(socket: Socket, response: ServerResponse): void {
  const close = (): boolean => response.destroy().emit('close');
  socket.setMaxListeners(0).once('close', close);
  response.once('socket', () => socket.off('close', close));
}
