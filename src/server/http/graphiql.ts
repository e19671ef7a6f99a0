import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { RequestHandler } from 'express';

/** As far above this file in dist/ as in src/. */
const PAGE = new URL('../../../dist/graphiql.html.gz', import.meta.url);

let compressedPage: Promise<Buffer> | undefined;

/** Answers a browser that opens /graphql. Other requests pass. */
export const graphiql: RequestHandler = async (request, response, next) => {
  if (!request.get('accept')?.includes('text/html')) return next();
  const page = await (compressedPage ??= readFile(PAGE));
  response.type('html').vary('accept').vary('accept-encoding');
  if (request.acceptsEncodings('gzip')) response.set('content-encoding', 'gzip').send(page);
  else response.send(await promisify(gunzip)(page));
};
