import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import type { RequestHandler } from 'express';

/** As far above this file in dist/ as in src/. */
const EXAMPLES = new URL('../../../examples/queries/', import.meta.url);

/** GraphiQL sends its headers only over HTTP. It also keeps them in the browser's storage, for this to read. */
const SOCKET_HEADERS = "() => JSON.parse(localStorage.getItem('graphiql:headers') || '{}')";

let compressedPage: Promise<Buffer> | undefined;

/** The page holds all its scripts, so it works offline. It is large, and so is loaded on first use. */
async function renderPage(): Promise<Buffer> {
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
  const queries = readdirSync(EXAMPLES)
    .sort()
    .map((file) => readFileSync(new URL(file, EXAMPLES), 'utf8'));
  const options = {
    title: 'Kohorte',
    defaultQuery: queries[0],
    defaultTabs: queries.map((query) => ({ query })),
    subscriptionsProtocol: 'WS' as const,
    connectionParams: SOCKET_HEADERS,
  };
  // The options are written as JSON, which has no functions.
  return promisify(gzip)(renderGraphiQL(options).replace(JSON.stringify(SOCKET_HEADERS), SOCKET_HEADERS));
}

/** Answers a browser that opens /graphql. Other requests pass. */
export const graphiql: RequestHandler = async (request, response, next) => {
  if (!request.get('accept')?.includes('text/html')) return next();
  const page = await (compressedPage ??= renderPage());
  response.type('html').vary('accept').vary('accept-encoding');
  if (request.acceptsEncodings('gzip')) response.set('content-encoding', 'gzip').send(page);
  else response.send(await promisify(gunzip)(page));
};
