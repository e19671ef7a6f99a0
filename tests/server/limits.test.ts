import { once } from 'node:events';
import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { getIntrospectionQuery } from 'graphql';
import { useServer } from '../support/server.ts';
import { aliases, saveWordy, times } from '../support/workload.ts';

// Whatever is refused must be refused before it fills this heap. No worker, so that a simulation stays queued.
const server = useServer({ NODE_OPTIONS: '--max-old-space-size=256', KOHORTE_WORKER_THREADS: '0' });

beforeAll(() => saveWordy(server, 100));

const BASE = 'basedOn: "de16-G2-L2-W2"';

const TOO_MUCH = {
  '64 MB': `{ scenarios(first: 100) { nodes { ${aliases(100, 'description')} } } }`,
  '64 MB ': `{ __schema { types { fields { ${times(200, (index) => `${'x'.repeat(990)}${index}: __typename`)} } } } }`,
  'a name': `{ ${'x'.repeat(1_001)}: __typename }`,
  'projections ': `{ scenarios(first: 60, builtIn: true) { nodes { projection { ${times(100, (index) => `a${index}: pyramids { total }`)} } } } }`,
  depth: `{ scenario(id: "de") { ${times(6, () => 'runs { nodes { scenario {')} id ${times(6, () => '} } }')} } }`,
  'depth ': `{ ${'a {'.repeat(5_000)} b ${'}'.repeat(5_000)} }`,
  aliases: `{ ${times(201, (index) => `a${index}: __typename`)} }`,
  fields: `{ ...f0 } ${times(40, (index) => `fragment f${index} on Query { ...f${index + 1} ...f${index + 1} }`)} fragment f40 on Query { __typename }`,
  'fields ': `{ ${times(5_000, () => '__typename')} }`,
  tokens: `{ project(assumptions: { adjustments: [${'{} '.repeat(100_000)}] }) { endYear } }`,
  'tokens ': `${'#\n'.repeat(200_000)} { __typename }`,
  'page size': '{ scenarios(first: 1000000) { totalCount } }',
  horizon: `{ project(assumptions: { ${BASE}, endYear: 2147483647 }) { endYear } }`,
  cells: `{ project(assumptions: { ${BASE}, endYear: 2324 }) { ${times(30, (index) => `a${index}: pyramids { ages labels male female }`)} } }`,
  projections: `{ ${times(200, (index) => `a${index}: project(assumptions: { ${BASE}, endYear: 2324, fertility: { maleShare: 0.${500 + index} } }) { endYear }`)} }`,
};

test.each(Object.entries(TOO_MUCH))('the limit on %s holds over HTTP and WebSocket', async (limit, query) => {
  const refusal = { message: expect.stringContaining(limit.trim()), extensions: { code: 'LIMIT_EXCEEDED' } };
  const answer = await server.send(query);
  expect(answer).toMatchObject({ status: 400, errors: [refusal] });
  expect(answer.data).toBeUndefined();

  const socket = server.socket();
  const errors = await socket
    .iterate({ query })
    .next()
    .then(
      ({ value }) => value.errors,
      (thrown) => thrown,
    );
  await socket.dispose();
  expect(errors[0]).toMatchObject(refusal);
});

test('other requests are answered while one computes', async () => {
  const many = times(
    60,
    (index) =>
      `a${index}: project(assumptions: { ${BASE}, fertility: { maleShare: 0.${300 + index} } }) { endYear }`,
  );
  const counter = 'kohorte_cache_lookups_total{cache="projections",result="miss"}';
  const before = await server.metric(counter);
  let isDone = false;
  const long = server.query(`{ ${many} }`).finally(() => (isDone = true));
  const seen = [];
  const isPartway = (projected: number) => projected > 0 && projected < 60;
  while (!isDone && !seen.some(isPartway)) seen.push((await server.metric(counter)) - before);
  await long;
  expect(seen.filter(isPartway)).not.toEqual([]);
});

test('a message about a large bad value is shortened, and keeps its cause', async () => {
  const { errors } = await server.send(
    'query ($a: AssumptionsInput!) { project(assumptions: $a) { endYear } }',
    {
      a: { basedOn: 'x'.repeat(10_000), colour: 1 },
    },
  );
  expect(errors[0].message).toMatch(/^Variable "\$a" .{1800,2000}Field "colour" is not defined/);
});

test('a GET request is held to the same limits', async () => {
  expect((await server.request(`/graphql?query=${encodeURIComponent(TOO_MUCH.aliases)}`)).status).toBe(400);
});

test('a body that is announced as too large is refused before it is sent', async () => {
  const headers = { 'content-type': 'application/json', 'content-length': 2 ** 30 };
  const upload = request(`${server.url}/graphql`, { method: 'POST', headers });
  upload.write('{');
  const [response] = await once(upload, 'response');
  upload.destroy();
  expect(response.statusCode).toBe(413);
});

test.each([
  ['body size', gzipSync(`"${' '.repeat(2 ** 26)}"`)],
  ['values', gzipSync(`[${'{},'.repeat(10_000_000)}{}]`)],
  ['depth', gzipSync('['.repeat(100_000))],
])('a compressed body is held to the limit on %s', async (limit, body) => {
  const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip' };
  const response = await server.request('/graphql', { method: 'POST', headers, body });
  expect([response.status, await response.text()]).toEqual([413, expect.stringContaining(limit)]);
});

test('a WebSocket message that is too large closes the connection', async () => {
  const query = `${' '.repeat(2 ** 21)}{ __typename }`;
  await expect(server.socket().iterate({ query }).next()).rejects.toMatchObject({ code: 1009 });
});

test('a caller has at most 100 open subscriptions, over all its connections', async () => {
  const { run } = await server.mutate(
    'scenarioSimulate',
    { scenarioId: 'de16-stochastic' },
    'run { id }',
    'SimulateInput',
  );
  const query = `subscription { runUpdated(id: "${run.id}") { status } }`;
  const sockets = [server.socket(), server.socket()];
  const open = Array.from({ length: 100 }, (_, index) => sockets[index % 2].iterate({ query }));
  await Promise.all(open.map((updates) => updates.next()));
  await expect(sockets[0].iterate({ query }).next()).rejects.toMatchObject([
    { message: expect.stringContaining('100 open subscriptions') },
  ]);
  await open[0].return?.();
  expect((await sockets[0].iterate({ query }).next()).value.data).toEqual({
    runUpdated: { status: 'QUEUED' },
  });
  await Promise.all(sockets.map((socket) => socket.dispose()));
});

test('a mutation that was carried out says so, even if the rest of its answer passes a limit', async () => {
  const tooMuch = `projection { ${times(30, (index) => `a${index}: pyramids { ages labels male female }`)} }`;
  const answer = await server.send(
    `mutation { scenarioCreate(input: { name: "Saved", assumptions: { ${BASE}, endYear: 2324 } }) { scenario { name ${tooMuch} } userErrors { code } } }`,
  );
  expect(answer).toMatchObject({
    status: 200,
    data: { scenarioCreate: { scenario: { name: 'Saved', projection: null }, userErrors: [] } },
  });
});

test('real use stays within the limits: introspection, and every pyramid of 30 scenarios', async () => {
  const all = {
    specifiedByUrl: true,
    directiveIsRepeatable: true,
    schemaDescription: true,
    inputValueDeprecation: true,
  };
  expect((await server.query(getIntrospectionQuery(all))).__schema.queryType.name).toBe('Query');
  const { scenarios } = await server.query(
    '{ scenarios(tag: "de16", first: 30) { nodes { projection { pyramids { year labels male female } } } } }',
  );
  expect(scenarios.nodes).toHaveLength(30);
});
