import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { renderGraphiQL } from '@graphql-yoga/render-graphiql';

/** GraphiQL sends its headers only over HTTP. It also keeps them in the browser's storage, for this to read. */
const SOCKET_HEADERS = "() => JSON.parse(localStorage.getItem('graphiql:headers') || '{}')";

/** The page holds all its scripts, so it works offline. A server would stall on rendering its 9 MB. */
export function buildGraphiql(file) {
  const queries = readdirSync('examples/queries')
    .sort()
    .map((name) => readFileSync(`examples/queries/${name}`, 'utf8'));
  const page = renderGraphiQL({
    title: 'Kohorte',
    defaultQuery: queries[0],
    defaultTabs: queries.map((query) => ({ query })),
    subscriptionsProtocol: 'WS',
    connectionParams: SOCKET_HEADERS,
  });
  // The options are written as JSON, which has no functions.
  writeFileSync(file, gzipSync(page.replace(JSON.stringify(SOCKET_HEADERS), SOCKET_HEADERS)));
}
