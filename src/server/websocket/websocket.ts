import { type IncomingMessage, type Server, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { type ExecutionArgs, GraphQLError } from 'graphql';
import { CloseCode, type Context as Connection, type SubscribePayload } from 'graphql-ws';
import { type Extra, useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { LIMITS } from '../../services/limits.ts';
import type { Identity } from '../gate/authenticate.ts';
import type { Gate } from '../gate/gate.ts';
import { describeError, Refusal } from '../gate/refusal.ts';
import { Operation, type OperationParts } from './operation.ts';

type Parameters = Partial<Record<string, unknown>> & { headers?: Partial<Record<string, unknown>> };
type Client = Connection<Parameters | undefined, Extra & { identity?: Identity }>;

/** Imports go over HTTP. A message is read before its sender is known, so it is kept small. */
const MAX_MESSAGE_BYTES = 2 ** 20;
/** A close code that clients retry, and do not take for a bad token. */
const TRY_AGAIN_LATER = 1013;
const MAX_REASON_BYTES = 123;
const CLOSE_TIMEOUT_MS = 1_000;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Serves graphql-ws at /graphql, with the checks and the masking of HTTP. Returns the way to stop. */
export function serveWebSocket(
  server: Server,
  { gate, ...parts }: OperationParts & { readonly gate: Gate },
): () => Promise<void> {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const clients = new Set<Client>();
  server.on('upgrade', (request, socket, head) => {
    if (admit(request, socket, gate))
      sockets.handleUpgrade(request, socket, head, (ws) => sockets.emit('connection', ws, request));
  });

  async function begin(
    client: Client,
    id: string,
    payload: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    const { identity } = client.extra;
    if (!identity) throw new Error('An operation began before its connection was accepted.');
    checkSubscriptions([...clients].filter(({ extra }) => extra.identity?.id === identity.id));
    await gate.countRequest(identity);
    return new Operation(parts, identity, client.extra.socket, id, payload).validate();
  }

  const { dispose } = useServer<Parameters | undefined, { identity: Identity }>(
    {
      async onConnect(client) {
        const identity = await gate.authenticate(authorizationOf(client)).catch((error: unknown) => {
          if (!(error instanceof Refusal)) return;
          const code = error.code === 'UNAVAILABLE' ? TRY_AGAIN_LATER : CloseCode.Forbidden;
          client.extra.socket.close(code, error.message.replace(/[^ -~]/g, '?').slice(0, MAX_REASON_BYTES));
        });
        if (!identity) return false;
        const { socket } = Object.assign(client.extra, { identity });
        if (socket.readyState !== socket.OPEN) return false;
        clients.add(client);
        const lifetime = Math.min((identity.expiresAt ?? Infinity) - Date.now(), MAX_TIMER_MS);
        const expiry = setTimeout(() => socket.close(CloseCode.Forbidden, 'The token has expired'), lifetime);
        socket.once('close', () => {
          clearTimeout(expiry);
          clients.delete(client);
        });
        return true;
      },
      onSubscribe: (client, id, payload) =>
        begin(client, id, payload).catch((error: unknown) => [toGraphQLError(error)]),
      execute: start,
      subscribe: start,
    },
    sockets,
  );
  return async () => {
    // A client that has gone to sleep never answers the closing handshake.
    setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), CLOSE_TIMEOUT_MS).unref();
    await dispose();
  };
}

function start({ contextValue }: ExecutionArgs): AsyncIterableIterator<never> {
  return (contextValue as Operation).start();
}

function admit(request: IncomingMessage, socket: Duplex, gate: Gate): boolean {
  try {
    gate.checkSite(request.headers);
    if (request.url?.split('?')[0] === '/graphql') return true;
    throw new Refusal(404, 'NOT_FOUND', 'WebSocket is served at /graphql.');
  } catch (error) {
    const { status, message } = error as Refusal;
    socket
      .on('error', () => {})
      .end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n${message}`);
    return false;
  }
}

/** Browsers cannot set a WebSocket's headers, so clients put them among the connection's parameters. */
function authorizationOf({ connectionParams, extra }: Client): string | undefined {
  const given = Object.entries({ ...connectionParams?.headers, ...connectionParams });
  const value = given.find(([name]) => name.toLowerCase() === 'authorization')?.[1];
  return typeof value === 'string' ? value : extra.request.headers.authorization;
}

/** graphql-ws has already entered the operation that is being checked. */
function checkSubscriptions(clients: readonly Client[]): void {
  const open = clients.reduce((count, { subscriptions }) => count + Object.keys(subscriptions).length, 0);
  if (open <= LIMITS.subscriptions) return;
  throw new Refusal(
    429,
    'LIMIT_EXCEEDED',
    `The limit is ${LIMITS.subscriptions} open subscriptions for each caller.`,
  );
}

function toGraphQLError(error: unknown): GraphQLError {
  if (error instanceof GraphQLError) return error;
  if (!(error instanceof Refusal)) throw error;
  return new GraphQLError(error.message, { extensions: describeError(error).extensions });
}
