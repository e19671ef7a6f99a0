import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { auditServer } from 'graphql-http';
import WebSocket from 'ws';
import { ROOT } from '../support/process.ts';
import { useServer } from '../support/server.ts';

const server = useServer({ KOHORTE_CORS_ORIGINS: 'https://app.example/' });
const PING = '/graphql?query={__typename}';

/** Not fetch, which would not let a test choose the Host. */
async function get(path: string, headers: object, method = 'GET') {
  const [response] = await once(request(server.url + path, { method, headers }).end(), 'response');
  return response.resume();
}

describe('sites', () => {
  test.each([
    'http://localhost:5173',
    'http://127.0.0.1:3000',
    'https://app.localhost',
    'http://[::1]:8080',
    'https://app.example',
  ])('the origin %s may call, with a token', async (origin) => {
    const preflight = await get(
      '/graphql',
      { origin, 'access-control-request-method': 'POST', 'access-control-request-headers': 'authorization' },
      'OPTIONS',
    );
    expect(preflight.headers).toMatchObject({
      'access-control-allow-origin': origin,
      'access-control-allow-headers': 'authorization',
    });
    expect((await get(PING, { origin })).statusCode).toBe(200);
  });

  test.each([
    { origin: 'https://other.example' },
    { origin: 'http://localhost.other.example' },
    { origin: 'http://127.0.0.1.other.example' },
    { origin: 'null' },
    { host: 'other.example' },
    { host: 'other.example', origin: 'http://other.example' },
  ])('%j is refused, also on a WebSocket', async (headers) => {
    const response = await get(PING, headers);
    expect([response.statusCode, response.headers['access-control-allow-origin']]).toEqual([403, undefined]);
    const [error] = await once(
      new WebSocket(`${server.url}/graphql`, 'graphql-transport-ws', { headers }),
      'error',
    );
    expect(error.message).toContain('403');
  });
});

test('the graphql-http audit passes, but for the exceptions that the docs list', async () => {
  const results = await auditServer({ url: `${server.url}/graphql` });
  const exceptions = results.filter(({ status }) => status !== 'ok');
  expect(results.filter(({ name }) => name.startsWith('MUST')).length).toBeGreaterThan(10);
  expect(exceptions.map(({ id, status }) => `${id} ${status}`)).toEqual([
    '572B warn',
    'FDE2 warn',
    '7B9B warn',
  ]);
});

test('a persisted query is registered once, and then served by its hash over GET', async () => {
  const query = '{ dataset(id: "de") { id } }';
  const extensions = {
    persistedQuery: { version: 1, sha256Hash: createHash('sha256').update(query).digest('hex') },
  };
  const ask = async (more = {}) =>
    (
      await server.request(
        `/graphql?${new URLSearchParams({ extensions: JSON.stringify(extensions), ...more })}`,
      )
    ).json();
  expect(await ask()).toMatchObject({ errors: [{ extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } }] });
  await ask({ query });
  expect(await ask()).toEqual({ data: { dataset: { id: 'de' } } });
});

test('an offer to upgrade to HTTP/2 is ignored', async () => {
  const headers = { connection: 'Upgrade', upgrade: 'h2c', 'content-type': 'application/json' };
  const [response] = await once(
    request(`${server.url}/graphql`, { method: 'POST', headers }).end('{"query":"{__typename}"}'),
    'response',
  );
  expect(await json(response)).toEqual({ data: { __typename: 'Query' } });
});

test.each([
  '"x"',
  '{ id: "de" }',
  '{ __typename: "Component", id: "de16-G2" }',
  '{ __typename: "Dataset", id: 1 }',
])('the entity %s is invalid input', async (representation) => {
  const error = await server.error(`{ _entities(representations: [${representation}]) { __typename } }`);
  expect(error).toMatchObject({ code: 'INVALID_INPUT', field: ['representations', '0'] });
});

test('a mutation is not run over GET', async () => {
  expect(
    (await server.request('/graphql?query=mutation{scenarioRun(id:"de16-G2-L2-W2"){run{id}}}')).status,
  ).toBe(405);
});

test('a subscription sent by POST is pointed to WebSocket', async () => {
  expect(await server.send('subscription { runUpdated(id: "any") { status } }')).toMatchObject({
    status: 400,
    errors: [{ message: expect.stringContaining('WebSocket'), extensions: { code: 'BAD_REQUEST' } }],
  });
});

test.each(['gzip', 'br'])('a large answer is compressed with %s', async (encoding) => {
  const response = await get('/graphql?query={scenarios{nodes{description}}}', {
    'accept-encoding': encoding,
  });
  expect(response.headers['content-encoding']).toBe(encoding);
});

test('a body that is not JSON, and an unknown path, get an error in the usual form', async () => {
  const broken = await server.request('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '{',
  });
  expect([broken.status, await broken.json()]).toMatchObject([
    400,
    { errors: [{ extensions: { code: 'BAD_REQUEST' } }] },
  ]);
  const lost = await server.request('/nowhere');
  expect([lost.status, await lost.json()]).toMatchObject([
    404,
    { errors: [{ extensions: { code: 'NOT_FOUND' } }] },
  ]);
});

test.each(['/graphql', '/export/series.csv'])('%s refuses a body that is no object', async (path) => {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: 'null' };
  expect((await server.request(path, init)).status).toBe(400);
});

test("a request's id comes back, and stands in its log line; its time is in the metrics", async () => {
  expect((await get(PING, { 'x-request-id': 'trace-17' })).headers['x-request-id']).toBe('trace-17');
  expect(await server.process.waitForLog(({ requestId }) => requestId === 'trace-17')).toMatchObject({
    path: '/graphql',
    status: 200,
  });
  expect(
    await server.metric('kohorte_http_request_duration_seconds_count{route="/graphql",status="200"}'),
  ).toBeGreaterThan(0);
});

describe('GraphiQL', () => {
  const folder = join(ROOT, 'examples/queries');

  test('a browser gets one page that loads no script, with the examples', async () => {
    const page = await (await server.request('/graphql', { headers: { accept: 'text/html' } })).text();
    expect(/^\s*<script[^>]* src=/m.test(page)).toBe(false);
    expect(page.includes('query Germany')).toBe(true);
  });

  test.each(readdirSync(folder))('the example %s works', async (file) => {
    const data = await server.query(readFileSync(join(folder, file), 'utf8'));
    for (const result of Object.values(data)) expect(result?.userErrors ?? []).toEqual([]);
    expect(Object.values(data)).not.toContain(null);
  });
});
