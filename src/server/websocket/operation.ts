import { randomUUID } from 'node:crypto';
import {
  createSourceEventStream,
  type ExecutionArgs,
  getOperationAST,
  GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  OperationTypeNode,
  parse,
} from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { type Caller, createContext } from '../../services/context.ts';
import type { Service } from '../../services/service.ts';
import { formatErrors } from '../graphql/format-errors.ts';
import type { Asker, Dispatcher } from '../jobs/dispatcher.ts';
import { faultReply, type Job, jsonReply, type Reply } from '../jobs/job.ts';

export interface OperationParts {
  readonly schema: GraphQLSchema;
  readonly service: Service;
  readonly dispatcher: Dispatcher;
}

/**
 * One operation on a WebSocket. Each of its answers is a request of its own for the dispatcher. It sends them
 * itself, because graphql-ws would have a thread's answer parsed and written again on the event loop.
 */
export class Operation {
  private readonly left = new AbortController();
  private readonly asker: Asker;
  private args!: ExecutionArgs;
  private events?: AsyncIterator<unknown>;

  constructor(
    private readonly parts: OperationParts,
    caller: Caller,
    private readonly socket: WebSocket,
    private readonly id: string,
    private readonly payload: SubscribePayload,
  ) {
    const logger = parts.service.logger.child({ requestId: randomUUID() });
    this.asker = { caller, logger, signal: this.left.signal };
  }

  /** Its faults, or what graphql-ws needs in order to have it started. */
  async validate(): Promise<ExecutionArgs | readonly GraphQLError[]> {
    let errors: GraphQLFormattedError[] = [];
    await this.parts.dispatcher.answer(this.asker, this.job('validate'), ({ body }) => {
      ({ errors } = JSON.parse(Buffer.from(body as Uint8Array).toString()) as { errors: typeof errors });
    });
    if (errors.length > 0)
      return errors.map((error) => Object.assign(new GraphQLError(error.message), { toJSON: () => error }));
    const { query, operationName, variables } = this.payload;
    const document = parse(query);
    this.args = { schema: this.parts.schema, document, operationName, variableValues: variables };
    return { ...this.args, contextValue: this };
  }

  /** Yields nothing. graphql-ws reports the end, and calls `return` if the client leaves first. */
  start(): AsyncIterableIterator<never> {
    const end = { done: true, value: undefined } as const;
    const { signal } = this.left;
    const stopped = new Promise((resolve) => signal.addEventListener('abort', resolve));
    // The client may have left while the operation was being validated.
    if (this.socket.readyState !== this.socket.OPEN) this.left.abort();
    const answered = this.answer().catch(async (error: unknown) =>
      this.send(await faultReply(error, { ...this.parts, ...this.asker })),
    );
    const iterator: AsyncIterableIterator<never> = {
      [Symbol.asyncIterator]: () => iterator,
      next: () => Promise.race([answered, stopped]).then(() => end),
      return: async () => {
        this.left.abort();
        await this.events?.return?.();
        return end;
      },
    };
    return iterator;
  }

  private async answer(): Promise<void> {
    const { service, dispatcher } = this.parts;
    const { caller, logger, signal } = this.asker;
    const execute = (event?: unknown): Promise<void> =>
      dispatcher.answer(this.asker, { ...this.job('execute'), event }, (reply) => this.send(reply));
    const { document, operationName } = this.args;
    if (getOperationAST(document, operationName)?.operation !== OperationTypeNode.SUBSCRIPTION)
      return execute();

    const contextValue = createContext(service, caller, { logger });
    const source = await createSourceEventStream({ ...this.args, contextValue });
    if (!(Symbol.asyncIterator in source))
      return this.send(jsonReply(200, { errors: await formatErrors(source.errors ?? [], contextValue) }));
    const events = (this.events = source[Symbol.asyncIterator]());
    while (!signal.aborted) {
      const next = await events.next();
      if (next.done) return;
      await execute(next.value);
    }
  }

  private job(kind: Job['kind']): Job {
    return { kind, method: 'POST', search: '', headers: {}, body: Buffer.from(JSON.stringify(this.payload)) };
  }

  /** Resolves when the system has taken the message, so that a slow reader holds up only itself. */
  private send({ body }: Reply): Promise<void> {
    if (this.left.signal.aborted) return Promise.resolve();
    const head = `{"id":${JSON.stringify(this.id)},"type":"next","payload":`;
    const message = Buffer.concat([Buffer.from(head), body as Uint8Array, Buffer.from('}')]);
    return new Promise((resolve) => this.socket.send(message, { binary: false }, () => resolve()));
  }
}
