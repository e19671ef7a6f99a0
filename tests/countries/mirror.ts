import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { EUROSTAT_TABLES, eurostatJson } from './world.ts';

/** What the mirror would send if all went well. */
export interface Answer {
  readonly status: number;
  readonly headers: Record<string, string | number>;
  readonly body: Buffer;
}

export type Trouble = (response: ServerResponse, answer: Answer) => void;

export const answerWith =
  (status: number, body: string | Buffer = '', headers = {}): Trouble =>
  (response) =>
    response.writeHead(status, headers).end(body);

/** Sends half of what it has promised, and then does `next`. */
const half =
  (next: (response: ServerResponse) => void): Trouble =>
  (response, { status, headers, body }) =>
    response.writeHead(status, headers).write(body.subarray(0, body.length >> 1), () => next(response));

export const truncate = half((response) => setTimeout(() => response.destroy(), 50));
export const stall = half(() => {});
export const hang: Trouble = () => {};
export const reset: Trouble = (response) => response.destroy();

/** Stands in for the UN's site and Eurostat's API, on loopback. Each request first uses up one of `troubles`. */
export async function startMirror(files: Record<string, Buffer>) {
  const troubles: (Trouble | undefined)[] = [];
  const requests: { url: string; headers: IncomingHttpHeaders }[] = [];
  const server = createServer(({ url = '', headers }, response) => {
    requests.push({ url, headers });
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const table = /^\/statistics\/1\.0\/data\/(\w+)$/.exec(pathname)?.[1] ?? '';
    const answer =
      table in EUROSTAT_TABLES
        ? { status: 200, headers: {}, body: Buffer.from(eurostatJson(table, searchParams)) }
        : fileAnswer(files[pathname.slice(1)], headers);
    (troubles.shift() ?? answerWith(answer.status, answer.body, answer.headers))(response, answer);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    troubles,
    requests,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

function fileAnswer(file: Buffer | undefined, headers: IncomingHttpHeaders): Answer {
  if (!file) return { status: 404, headers: {}, body: Buffer.alloc(0) };
  const etag = `"${createHash('sha1').update(file).digest('hex')}"`;
  const from = headers['if-range'] === etag ? Number(/^bytes=(\d+)-$/.exec(headers.range ?? '')?.[1]) : 0;
  if (from >= file.length) return { status: 416, headers: {}, body: Buffer.alloc(0) };
  const range = from > 0 && { 'content-range': `bytes ${from}-${file.length - 1}/${file.length}` };
  return {
    status: range ? 206 : 200,
    headers: { etag, 'content-length': file.length - from, ...range },
    body: file.subarray(from),
  };
}
