import { pipeline } from 'node:stream/promises';
import express, { type Request, type RequestHandler, type Response } from 'express';
import { LIMITS } from '../../services/limits.ts';
import { Refusal } from '../gate/refusal.ts';
import type { Dispatcher } from '../jobs/dispatcher.ts';
import { HeldBytes, overdrawn } from '../jobs/held-bytes.ts';
import type { Job, Reply } from '../jobs/job.ts';
import { unreadable } from '../jobs/read-json.ts';

const receive = express.raw({ type: 'application/json', limit: LIMITS.bodyBytes });

/** About the most that gzip can reach. */
const MAX_COMPRESSION = 1_000;

/** Hands a request to the dispatcher, and its reply to the client. */
export function jobRoute(dispatcher: Dispatcher, kind: Job['kind'], idleSeconds: number): RequestHandler {
  return async (request, response) => {
    if (request.socket.destroyed) return;
    const left = new AbortController();
    const closed = new Promise((resolve) => response.once('close', resolve)).then(
      () => response.writableFinished || left.abort(),
    );
    const { method, headers, url, params } = request;
    const job: Job = {
      kind,
      method,
      headers,
      search: /\?.*/s.exec(url)?.[0] ?? '',
      file: params.file as string | undefined,
      body: await bodyOf(request, response),
    };
    const { caller, logger } = response.locals;
    await dispatcher.answer({ caller, logger, signal: left.signal }, job, async (reply) => {
      // Node closes the connection once nothing has moved on it for this long.
      response.setTimeout(idleSeconds * 1000);

      sendReply(response, reply);
      await closed;
    });
  };
}

export function sendReply(response: Response, { status, headers, body, fileName }: Reply): void {
  response.status(status).set(headers);
  if (fileName) response.attachment(fileName);
  if (body instanceof Uint8Array)
    return void response.send(Buffer.from(body.buffer, body.byteOffset, body.length));
  pipeline(body, response).catch((err: NodeJS.ErrnoException) => {
    // A cancelled download is no fault.
    if (err.code !== 'ERR_STREAM_PREMATURE_CLOSE')
      response.locals.logger.error({ err }, 'A download broke off');
  });
}

/** As bytes, because a large body is parsed on a thread. */
function bodyOf(request: Request, response: Response): Promise<Uint8Array | undefined> {
  // The parser would first wait for the whole of a body that it is going to refuse.
  if (Number(request.get('content-length')) > LIMITS.bodyBytes) throw tooLarge();
  const held = new HeldBytes(response.locals.caller.id);
  const factor = request.get('content-encoding') ? MAX_COMPRESSION : 1;
  let received = 0;
  let count: (chunk: Buffer) => void;
  return new Promise<Uint8Array | undefined>((resolve, reject) => {
    count = (chunk) => {
      received += chunk.length;
      if (held.tryClaim(Math.min(factor * received, LIMITS.bodyBytes))) return;
      response.setHeader('connection', 'close');
      reject(overdrawn());
    };
    request.on('data', count);
    receive(request, response, (error?: Error & { status?: number }) => {
      if (!error) resolve(request.body as Buffer | undefined);
      else reject(error.status === 413 ? tooLarge() : unreadable(error.status ?? 400, error.message));
    });
  }).finally(() => {
    request.off('data', count);
    held.set(0);
  });
}

function tooLarge(): Refusal {
  const message = `The body size is above the limit of ${LIMITS.bodyBytes / 2 ** 20} MB.`;
  return new Refusal(413, 'LIMIT_EXCEEDED', message);
}
