import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { getIntrospectionQuery } from 'graphql';
import WebSocket from 'ws';
import { SAVED_DASHBOARD } from '../../bench/dashboard-query.ts';
import { generateQueries } from '../support/generate-queries.ts';
import { useServer } from '../support/server.ts';
import { aliases, importHistory, manyZones, times } from '../support/workload.ts';

const server = useServer({
  KOHORTE_API_KEYS: 'north:north:editor,south:south:editor',
  KOHORTE_WORKER_THREADS: '1',
  KOHORTE_DOWNLOAD_IDLE_SECONDS: '2',
});
const [north, south] = [server.as('north'), server.as('south')];

const BASE = 'de16-G2-L2-W2';
const PROJECT = 'query ($a: AssumptionsInput!) { project(assumptions: $a) { population { values } } }';
/** Over a megabyte. */
const LARGE = `projection { ${aliases(8, 'pyramids { male female }')} }`;
/** A body of this size is not read on the event loop. */
const PADDING = ' '.repeat(70_000);

let zones: { basedOn: string; datasetId: string };
let history: string;
let run: string;

beforeAll(async () => {
  [zones, history] = [await manyZones(north, 150), await importHistory(north, 20)];
  run = await north.simulate({ scenarioId: 'de2004-stochastic', paths: 50 });
});

const post = (query: string, variables: object, signal: AbortSignal) =>
  north.request('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query, variables }),
    signal,
  });

async function until(isMet: () => Promise<unknown>) {
  while (!(await isMet())) await setTimeout(20);
}

async function moves(ask: () => Promise<unknown>) {
  const before = await north.metric('kohorte_heavy_requests_total');
  await ask();
  return (await north.metric('kohorte_heavy_requests_total')) - before;
}

const countOf = async (search: string) =>
  (await north.query(`{ scenarios(search: "${search}") { totalCount } }`)).scenarios.totalCount;

describe('a heavy request', () => {
  test.each([
    ['many zones', () => north.query(PROJECT, { a: { ...zones, endYear: 2026 } })],
    [
      'a Lee-Carter fit',
      () =>
        north.query(PROJECT, {
          a: { datasetId: history, mortality: { leeCarter: { fromYear: 2001, toYear: 2020 } } },
        }),
    ],
    ['a large answer', () => north.query(`{ scenario(id: "${BASE}") { ${LARGE} } }`)],
    ['a large body', () => north.query(`{ __typename ${PADDING} }`)],
    ['a query that is slow to validate', () => north.query(`{ ${times(300, () => '__typename')} }`)],
    ['a scenario file', () => north.mutate('scenarioImport', { json: '{}' })],
  ])('goes to a thread: %s', async (_, ask) => {
    expect(await moves(ask)).toBe(1);
  });

  test('is no dashboard, list or introspection', async () => {
    const ask = async () => {
      await north.query(SAVED_DASHBOARD, { id: BASE });
      await north.query('{ scenarios(first: 100) { nodes { name isStochastic mortality { name } } } }');
      await north.query(PROJECT, { a: { basedOn: 'de16-stochastic', endYear: 2150 } });
      await north.query(getIntrospectionQuery());
    };
    expect(await moves(ask)).toBe(0);
  });

  test('gets the answer that the event loop would give, for generated queries', async () => {
    const world = {
      scenarios: [BASE, 'de2004-stochastic', 'demo-canton-reference'],
      datasets: ['de', 'demo-canton', history],
      runs: [run],
      assumptions: [{ basedOn: BASE, endYear: 2045 }, { datasetId: history }],
    };
    const queries = generateQueries(world, 7, 2);
    let faultless = 0;
    for (let count = 0; count < 80; count++) {
      const { query, variables } = queries.next().value!;
      const answer = await north.send(query, variables);
      expect([query, answer.status, JSON.stringify(answer.errors ?? [])]).toEqual([
        query,
        200,
        expect.not.stringContaining('INTERNAL_SERVER_ERROR'),
      ]);
      // Which of several faults is found first may differ.
      expect((await north.send(query + PADDING, variables)).data).toEqual(answer.data);
      if (!answer.errors) faultless++;
    }
    expect(faultless).toBeGreaterThan(40);
  });

  test('is answered alike over WebSocket, also as an event', async () => {
    const socket = north.socket();
    const first = async (query: string) => (await socket.iterate({ query }).next()).value.data;
    const expected = (await north.query(`{ run(id: "${run}") { ${LARGE} } }`)).run;
    const ask = async () => {
      expect(await first(`{ run(id: "${run}") { ${LARGE} } }`)).toEqual({ run: expected });
      expect(await first(`subscription { runUpdated(id: "${run}") { ${LARGE} } }`)).toEqual({
        runUpdated: expected,
      });
    };
    expect(await moves(ask)).toBe(2);
    await socket.dispose();
  });

  test.each([
    ['its answer', LARGE],
    ['its text', `${times(200, () => 'id')} projection { a7: pyramids { year } }`],
  ])('can be a persisted query that is heavy for %s', async (_, fields) => {
    const query = `{ scenario(id: "${BASE}") { ${fields} } }`;
    const extensions = JSON.stringify({
      persistedQuery: { version: 1, sha256Hash: createHash('sha256').update(query).digest('hex') },
    });
    const ask = async (more = {}) =>
      (await north.request(`/graphql?${new URLSearchParams({ extensions, ...more })}`)).json();
    const whole = await ask({ query });
    expect(whole.data.scenario.projection.a7).toHaveLength(47);
    expect(await ask()).toEqual(whole);
  });

  test('carries out a mutation once, although its answer moves', async () => {
    const ask = () =>
      north.mutate(
        'scenarioCreate',
        { name: 'Only once', assumptions: { basedOn: BASE } },
        `scenario { ${LARGE} }`,
      );
    expect(await moves(ask)).toBe(1);
    expect(await countOf('Only once')).toBe(1);
  });

  test('answers each of several mutations as of its own time', async () => {
    const id = await north.saveScenario();
    const rename = (name: string, fields = '') =>
      `${name}: scenarioUpdate(input: { id: "${id}", name: "${name}" }) { scenario { versions { nodes { name } } ${fields} } }`;
    const { first, second } = await north.query(`mutation { ${rename('first')} ${rename('second', LARGE)} }`);
    const names = ({ scenario }) => scenario.versions.nodes.map(({ name }) => name);
    expect([names(first), names(second)]).toEqual([
      ['first', 'Test'],
      ['second', 'first', 'Test'],
    ]);
  });

  test('leaves a thread to another team, and stops when its client leaves', async () => {
    const leave = new AbortController();
    const create = (index: number) =>
      `a${index}: scenarioCreate(input: { name: "Abandoned", assumptions: { basedOn: "${zones.basedOn}", datasetId: "${zones.datasetId}", fertility: { maleShare: 0.${500 + index} } } }) { scenario { id } }`;
    const long = Array.from({ length: 5 }, () =>
      post(`mutation { ${times(20, create)} }`, {}, leave.signal).catch(() => 'left'),
    );
    await until(() => countOf('Abandoned'));
    expect(await south.query(`{ __typename ${PADDING} }`)).toEqual({ __typename: 'Query' });
    expect(await north.metric('kohorte_busy_request_threads')).toBe(2);
    leave.abort();
    expect(await Promise.all(long)).toEqual(Array(5).fill('left'));
    await until(async () => (await north.metric('kohorte_busy_request_threads')) === 0);
    // Only the two that had begun saved anything.
    expect(await countOf('Abandoned')).toBeLessThan(40);
    await server.process.waitForLog(({ status }) => status === 499);
  });
});

test("a team's replays let another's in, and stop when their client leaves", async () => {
  const PATHS = 10_000;
  const replay = (id: string, ages: number[]) =>
    `{ run(id: "${id}") { forecast { ${ages.map((age) => `a${age}: distribution(indicator: { kind: LIFE_EXPECTANCY, sex: MALE, age: ${age} }) { mean { values } }`).join(' ')} } } }`;
  const large = await north.simulate({ scenarioId: 'de2004-stochastic', paths: PATHS });
  const small = await south.simulate({ scenarioId: 'de2004-stochastic', paths: 10 });
  const before = await north.metric('kohorte_simulated_paths_total');
  const simulated = async () => (await north.metric('kohorte_simulated_paths_total')) - before;

  const leave = new AbortController();
  const ages = Array.from({ length: 32 }, (_, index) => index + 1);
  const long = post(replay(large, ages), {}, leave.signal).catch(() => {});
  await until(simulated);
  await south.query(replay(small, [40]));
  leave.abort();
  await long;
  // It would have to wait for all four replays of the 32, if they went on.
  await north.query(replay(run, [41]));
  expect(await simulated()).toBeLessThan(PATHS);
});

test('a small mutation is carried out although its WebSocket closes right behind it', async () => {
  const query = `mutation { scenarioCreate(input: { name: "Parting", assumptions: { basedOn: "${BASE}" } }) { userErrors { code } } }`;
  for (let count = 0; count < 5; count++) {
    const socket = new WebSocket(`${server.url}/graphql`, 'graphql-transport-ws', {
      headers: { authorization: 'Bearer north' },
    });
    await once(socket, 'open');
    socket.send(JSON.stringify({ type: 'connection_init' }));
    await once(socket, 'message');
    socket.send(JSON.stringify({ type: 'subscribe', id: '1', payload: { query } }));
    socket.close();
  }
  await until(async () => (await countOf('Parting')) === 5);
  expect(await countOf('Parting')).toBe(5);
});

test('unfinished uploads count against their caller', async () => {
  const packed = gzipSync(randomBytes(60_000));
  const headers = {
    authorization: 'Bearer north',
    'content-type': 'application/json',
    'content-encoding': 'gzip',
  };
  const uploads = Array.from({ length: 11 }, () =>
    request(`${server.url}/graphql`, { method: 'POST', headers }).on('error', () => {}),
  );
  for (const upload of uploads) upload.write(packed.subarray(0, -100));
  const [refusal] = await Promise.any(uploads.map((upload) => once(upload, 'response')));
  expect(refusal.statusCode).toBe(429);
  expect(await north.query('{ __typename }')).toEqual({ __typename: 'Query' });
  for (const upload of uploads) upload.destroy();
});

test('unread downloads are capped for their caller, and cut off when they stay idle', async () => {
  const { scenarios } = await north.query('{ scenarios(tag: "de16", first: 25) { nodes { id } } }');
  const large = `/export/life-tables.csv?${scenarios.nodes.map(({ id }) => `scenario=${id}`).join('&')}`;
  const small = `/export/assumptions.csv?scenario=${BASE}`;
  let asked = 0;
  const statusFor = async (client: typeof north) => {
    asked++;
    const response = await client.request(small);
    await response.text();
    return response.status;
  };
  // On one connection, the first answer holds up the others.
  const socket = connect(Number(new URL(server.url).port), '127.0.0.1')
    .pause()
    .on('error', () => {});
  for (const path of [large, ...Array(40).fill(small)])
    socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer north\r\n\r\n`);

  await until(async () => (await statusFor(north)) === 429);
  expect(await statusFor(south)).toBe(200);
  await until(async () => (await statusFor(north)) === 200);
  let received = '';
  await once(socket.on('data', (data) => (received += data)).resume(), 'close');
  expect(received.match(/HTTP\/1\.1 \d+/g)).toEqual(['HTTP/1.1 200']);
  // The server has let go of those that were never sent.
  const unsent = () => server.process.logs().filter(({ path }) => path === '/export/assumptions.csv').length;
  await until(() => Promise.resolve(unsent() >= 40 + asked));
  expect(unsent()).toBe(40 + asked);
});
